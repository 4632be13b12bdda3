namespace Htw.Engine.Reading;

/// <summary>
/// Reads a graph with the two ends of an edge on each line, and passes over what follows them: the attributes that networkx writes,
/// KONECT's weights and times, or any other columns.
/// </summary>
internal static class PairListReader
{
    // In the order in which they are tried on a line with attributes.
    private const string Separators = ",;| \t";

    private static readonly string[] KonectWeights =
    [
        "unweighted", "positive", "posweighted", "signed", "multisigned", "weighted", "multiweighted", "multiposweighted", "dynamic",
    ];

    private static readonly string[] ValueTitles =
        ["weight", "weights", "time", "timestamp", "sign", "rating", "cost", "length", "distance", "capacity"];

    public static InputFormat Format { get; } =
        new("pairs", "Two vertices a line, then weights or attributes, as in networkx and KONECT", Fits, Read, "networkx", "konect");

    /// <summary>The first word of a header such as <c>% sym unweighted</c>, or null.</summary>
    public static string? KonectKindOf(Source source)
    {
        if (source.Text.AsSpan(0, source.Start).TrimStart() is not ['%', .. var comment] || source.Rest is not [>= '0' and <= '9', ..])
        {
            return null;
        }

        var lines = new Lines(source, skipsC: false, source.Start - comment.Length);
        var kind = lines.NextWord();
        return kind is "sym" or "asym" or "bip" && (!lines.HasWord || Source.IsAnyOf(lines.NextWord(), KonectWeights))
            ? kind.ToString()
            : null;
    }

    private static bool Fits(Input input) =>
        KonectKindOf(input) is not null
        || HasAttributes(input)
        || (MayHaveValues(input) && EdgeListReader.Format.Fits(input) && TableHeader.OfLinks(input) is null && !RuleReader.Fits(input)
            && HasColumnOfValues(input));

    /// <summary>A quick test of the first line, which ends in a number or a column's title.</summary>
    private static bool MayHaveValues(Input input) =>
        input.Line(Rows.StartOf(input)).TrimEnd(Separators) is [.., var last] && (char.IsLetterOrDigit(last) || last == '"');

    private static Hypergraph Read(Input input)
    {
        var builder = input.NewBuilder();
        if (HasAttributes(input))
        {
            ReadLinesWithAttributes(input, builder);
        }
        else
        {
            ReadRows(input, builder);
        }

        NearTwins.DoubtUnseen(builder);
        NearTwins.DoubtCells(builder);
        return input.Finish(builder);
    }

    /// <summary>Whether the third column holds numbers that are no vertices: by its title, or because the vertices are words.</summary>
    private static bool HasColumnOfValues(Input input)
    {
        using var rows = EdgeListReader.RowsOf(input);
        if (!rows.Next() || rows.Count < 3)
        {
            return false;
        }

        if (IsHeader(rows))
        {
            // In a list of words, "time" may be a vertex. Then no number stands below it.
            var isWeight = rows[2].Equals("weight", StringComparison.OrdinalIgnoreCase);
            var (numbers, others) = (0, 0);
            while (rows.Next())
            {
                _ = HypergraphBuilder.IsNumber(rows[2]) || (isWeight && rows.Count == 2) ? numbers++ : others++;
            }

            return numbers > others;
        }

        var (isTitled, columns, count) = (HasTitlesInComment(input, rows.Count), rows.Count, 0);
        for (var hasRow = true; hasRow; hasRow = rows.Next(), count++)
        {
            var hasNumberedEnd = HypergraphBuilder.IsNumber(rows[0]) || HypergraphBuilder.IsNumber(rows[1]);

            // The edge list knows fractions and negative numbers for weights by itself.
            var isCount = HypergraphBuilder.IsNumber(rows[2]) && !EdgeListShape.IsWeight(rows[2]);
            if (rows.Count != columns || !isCount || (hasNumberedEnd && !isTitled))
            {
                return false;
            }
        }

        return count > (isTitled ? 0 : 1);
    }

    private static bool IsHeader(Rows rows) => Source.IsAnyOf(rows[2], ValueTitles);

    /// <summary>SNAP names its columns in the last comment, as in <c># FromNodeId ToNodeId Sign</c>.</summary>
    private static bool HasTitlesInComment(Input input, int columns)
    {
        var comments = input.Text.AsSpan(0, input.Start).TrimEnd();
        var titles = comments[(comments.LastIndexOfAny('\n', '\r') + 1)..].TrimStart("#%/ ").ToString()
            .Split([.. Separators, '\u00A0'], StringSplitOptions.RemoveEmptyEntries);
        return titles.Length == columns && Source.IsAnyOf(titles[2], ValueTitles);
    }

    private static void ReadRows(Input input, HypergraphBuilder builder)
    {
        TableRules.Refuse(input, input.Start);
        using var rows = EdgeListReader.RowsOf(input);
        var hasRow = rows.Next();
        var hasMoreColumns = false;
        for (hasRow = hasRow && (!IsHeader(rows) || rows.Next()); hasRow; hasRow = rows.Next())
        {
            for (var cell = 0; cell < 2; cell++)
            {
                builder.Put(rows[cell].IsEmpty ? throw input.Fault(rows.StartOf(cell), "expected two vertices on this line.") : rows[cell]);
            }

            builder.EndEdge();
            input.RequireCounts(rows.StartOf(0), builder);
            hasMoreColumns |= rows.Count > 2;
        }

        if (hasMoreColumns && !input.IsFormatGiven)
        {
            builder.Doubt("Column 3 holds weights or times. It and any after it were left out. "
                + $"If they are vertices, use {Input.Override} edge-list.");
        }
    }

    /// <summary>Whether the first line is names and a Python dictionary, such as <c>a b {'weight': 3}</c>.</summary>
    private static bool HasAttributes(Input input) =>
        input.Line(input.Start) is [.., '}'] line && StartOfAttributes(line) is > 0 and var length
        && (TrySplit(line[..length], out _, out var second) ? second is not ("=" or ":=" or ":") : !line[..length].ContainsAny("=:("));

    private static void ReadLinesWithAttributes(Input input, HypergraphBuilder builder)
    {
        for (var at = input.Start; at < input.Text.Length; at = input.SkipComments(input.EndOfLine(at)))
        {
            var line = input.Line(at);
            var length = StartOfAttributes(line);
            var isCutOff = length >= 0 && !line[length..].Contains('}');
            if (!TrySplit(length < 0 ? line : line[..length], out var first, out var second) || isCutOff)
            {
                const string Expected = "expected two vertices and their edge's attributes in braces, as networkx writes them.";
                throw input.Fault(at, $"{Expected} If names hold spaces, write the file with a tab as its delimiter.");
            }

            input.RequireNameLength(at, Math.Max(first.Length, second.Length));
            builder.Put(first);
            builder.Put(second);
            builder.EndEdge();
            input.RequireCounts(at, builder);
        }
    }

    private static int StartOfAttributes(ReadOnlySpan<char> line) =>
        line.IndexOf('{') is > 0 and var brace && line[brace..] is [_, '}' or '\'' or '"', ..] ? brace : -1;

    /// <summary>
    /// Splits a line into exactly two names. A name may be in double quotes, or be a tuple in parentheses, as the nodes of a grid are.
    /// </summary>
    private static bool TrySplit(ReadOnlySpan<char> ends, out ReadOnlySpan<char> first, out ReadOnlySpan<char> second)
    {
        foreach (var separator in Separators)
        {
            ends = ends.TrimEnd().TrimEnd(separator).TrimEnd();
            if (NextSeparator(ends, separator) is > 0 and var at)
            {
                first = ends[..at].TrimEnd();
                second = ends[(at + 1)..].TrimStart();
                if (NextSeparator(second, separator) < 0)
                {
                    first = first is ['"', _, .., '"'] ? first[1..^1] : first;
                    second = second is ['"', _, .., '"'] ? second[1..^1] : second;
                    return true;
                }
            }
        }

        first = second = [];
        return false;
    }

    private static int NextSeparator(ReadOnlySpan<char> text, char separator)
    {
        var (depth, inQuotes) = (0, false);
        for (var at = 0; at < text.Length; at++)
        {
            var c = text[at];
            inQuotes ^= c == '"';
            depth += inQuotes ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth == 0 && !inQuotes && (separator == Rows.Spaces ? Source.IsSpace(c) : c == separator))
            {
                return at;
            }
        }

        return -1;
    }
}
