using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads a table with a row for each vertex of each edge, as a spreadsheet or a database saves it.</summary>
internal static class CsvReader
{
    private const string Separators = ",;\t|";
    private const int MostTitleLines = 10;
    private const int LongestHeader = 4096;

    private static readonly string[] EdgeTitles =
        ["edge", "hyperedge", "net", "relation", "table", "atom", "constraint", "clause", "factor", "tensor", "group", "set"];

    private static readonly string[] VertexTitles =
        ["vertex", "vertice", "node", "variable", "var", "attribute", "column", "member", "element", "item", "pin", "cell", "index"];

    public static InputFormat Format { get; } =
        new("csv", "CSV or TSV with the columns edge and vertex", input => FindHeader(input) is not null, Read, "tsv");

    /// <summary>Whether a column of this title names edges.</summary>
    public static bool IsEdgeTitle(ReadOnlySpan<char> title) => RankOf(title, EdgeTitles) < EdgeTitles.Length;

    /// <summary>The separator of the line at this offset, or <see cref="Rows.Spaces"/>.</summary>
    public static char SeparatorAt(Source source, int at)
    {
        var (inQuotes, separator) = (false, Rows.Spaces);
        foreach (var c in source.Line(at).TrimStart())
        {
            inQuotes ^= c == '"';
            if (!inQuotes && c is '#' or '%' && separator == Rows.Spaces)
            {
                break;
            }

            // A tab may pad the cells of another separator.
            separator = !inQuotes && separator is Rows.Spaces or '\t' && Separators.Contains(c) ? c : separator;
        }

        return separator;
    }

    /// <summary>The title's position among these, whatever its case, an ending such as <c>_id</c> or a plural; else their number.</summary>
    private static int RankOf(ReadOnlySpan<char> title, string[] titles)
    {
        title = title.Trim().Trim('"').Trim();
        foreach (var ending in (ReadOnlySpan<string>)["s", "id", "name", "label"])
        {
            title = title.EndsWith(ending, StringComparison.OrdinalIgnoreCase) ? title[..^ending.Length].TrimEnd().TrimEnd("_-.") : title;
        }

        var rank = 0;
        while (rank < titles.Length && !title.Equals(titles[rank], StringComparison.OrdinalIgnoreCase))
        {
            rank++;
        }

        return rank;
    }

    /// <summary>The first line that has a title for edges and one for vertices, and is not inside an atom's parentheses.</summary>
    private static Header? FindHeader(Input input)
    {
        var depth = 0;
        var at = input.Rest is ['.', ..] ? input.Text.Length : Rows.StartOf(input);
        for (var line = 0; line <= MostTitleLines && at < input.Text.Length; line++)
        {
            var text = input.Line(at);
            if (text.Length > LongestHeader)
            {
                return null;
            }

            var separator = SeparatorAt(input, at);
            var mayBeHeader = depth == 0 && (line == 0 || separator != Rows.Spaces);
            if (mayBeHeader && (HeaderOf(text.ToString(), at, separator) ?? HeaderOf(text.ToString(), at, '\t')) is { } header)
            {
                return header;
            }

            depth += text.Count('(') - text.Count(')');
            at = input.Text.AsSpan(0, input.SkipComments(input.EndOfLine(at))).TrimEnd("\t ").Length;
        }

        return null;
    }

    private static Header? HeaderOf(string line, int at, char separator)
    {
        var titles = separator == Rows.Spaces ? line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) : line.Split(separator);
        int Best(string[] known) => Enumerable.Range(0, titles.Length)
            .Where(column => RankOf(titles[column], known) < known.Length)
            .OrderBy(column => RankOf(titles[column], known))
            .FirstOrDefault(-1);

        var isAtom = line.Contains('(') && Array.Exists(titles, title => title.AsSpan().Count('(') != title.AsSpan().Count(')'));
        var isProse = separator == Rows.Spaces && titles.Length != 2;
        return !isAtom && !isProse && Best(EdgeTitles) is >= 0 and var edge && Best(VertexTitles) is >= 0 and var vertex
            ? new Header(at, separator, edge, vertex, IsKnown: true)
            : null;
    }

    private static Hypergraph Read(Input input)
    {
        var start = Rows.StartOf(input);
        var header = FindHeader(input) ?? new Header(start, SeparatorAt(input, start), Edge: 0, Vertex: 1, IsKnown: false);
        using var rows = new Rows(input, header.Start, header.Separator);
        var incidences = new IncidenceList(input);
        var hasRow = rows.Next();
        var (edgeTitle, vertexTitle, width) = (rows[header.Edge].ToString(), rows[header.Vertex].ToString(), rows.Count);
        var (rowCount, edgesOfFirstName, emptyCells) = (0, 0, 0);
        for (hasRow = header.IsKnown ? rows.Next() : hasRow; hasRow; hasRow = rows.Next())
        {
            RequireCells(input, rows, header, width);
            var edge = rows[header.Edge];
            var vertex = rows[header.Vertex];
            edgesOfFirstName += edge.SequenceEqual(edgeTitle) ? 1 : 0;
            if (vertex.IsEmpty)
            {
                emptyCells++;
            }
            else if (!header.IsKnown || !edge.SequenceEqual(edgeTitle) || !vertex.SequenceEqual(vertexTitle))
            {
                incidences.Add(rows.StartOf(0), incidences.Edges.Intern(edge), incidences.Vertices.Intern(vertex));
                rowCount++;
            }
        }

        var builder = incidences.ToBuilder();
        if (emptyCells > 0)
        {
            builder.Warn($"Rows with no vertex were left out: {emptyCells}.");
        }

        if (header.Start > start && input.Text.AsSpan(start..header.Start).ContainsAnyExcept(Separators + " \"\r\n"))
        {
            builder.Doubt("The lines above the header were skipped.");
        }

        if (!header.IsKnown && edgesOfFirstName == 1)
        {
            builder.Doubt($"The first row, of edge {Quoting.Quote(edgeTitle)}, was read as data. If it is a header, write it as edge,vertex.");
        }

        if (rowCount == builder.EdgeCount && builder.Vertices.Characters.ContainsAny(Separators + " "))
        {
            builder.Doubt("Each cell was read as one vertex, though some look like lists: give each vertex of an edge its own row.");
        }

        NearTwins.DoubtUnseen(builder);
        NearTwins.DoubtNumbers(builder);
        return input.Finish(builder);
    }

    private static void RequireCells(Input input, Rows rows, Header header, int width)
    {
        if (rows[header.Edge].IsEmpty)
        {
            throw input.Fault(rows.StartOf(header.Edge), "expected an edge's name in each row, but this cell is empty.");
        }

        if (rows.Count > width)
        {
            throw input.Fault(rows.StartOf(width), $"this row has more than the {width} cells of the first: expected one vertex in each row.");
        }

        if (rows.Count == 1 && !rows.IsQuoted(0) && rows[0].ContainsAny(Separators + "\uFF0C"))
        {
            throw input.Fault(rows.StartOf(0), "this row has another separator than the first.");
        }
    }

    /// <summary>Where the first row begins, its separator, the columns of edge and vertex, and whether their titles say so.</summary>
    private sealed record Header(int Start, char Separator, int Edge, int Vertex, bool IsKnown);
}
