using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>
/// Looks for signs that a text which was read as an edge list is in some other format, one that has no signature in
/// <see cref="ForeignText"/>. A strong sign is refused, and a weak one gets a warning. Naming the format skips all this.
/// </summary>
internal sealed class EdgeListSigns
{
    // With fewer lines, the first line of an edge list too often counts them by chance.
    private const int FewLines = 3;
    private const int ManyLines = 10;

    private const string IfEdgeList = $"If each line is an edge, use {Input.Override} edge-list.";

    private static readonly string[] WeightTitles = ["weight", "Weight", "WEIGHT"];
    private static readonly string[] CountedWords = ["nodes", "vertices", "edges", "arcs", "links", "hyperedges", "nets", "terminals"];
    private static readonly string[] SectionWords = [.. CountedWords, "section", "begin", "end", "eof", "rows", "columns", "endata"];

    private readonly Input input;
    private readonly Hypergraph read;

    // The first row's cells as whole numbers, or -1.
    private readonly int[] header = [];

    // These are about the rows after the first.
    private readonly int laterRows;
    private readonly int rowsLikeHeader;
    private readonly int rowsOfWords;
    private readonly int fewestCells = int.MaxValue;
    private readonly int mostCells;
    private readonly int largestNumber = -1;

    // The largest number in the first two columns. Those after them may hold weights.
    private readonly int largestEnd = -1;

    private EdgeListSigns(Input input, Hypergraph read, bool hasTitles)
    {
        (this.input, this.read) = (input, read);
        using var rows = EdgeListReader.RowsOf(input);
        if (rows.Next() && (!hasTitles || rows.Next()))
        {
            RefuseSectionWord(rows);
            header = [.. Enumerable.Range(0, rows.Count).Select(cell => Lines.NumberOf(rows[cell]))];
        }

        for (; rows.Next(); laterRows++)
        {
            RefuseSectionWord(rows);
            var hasWord = false;
            for (var cell = 0; cell < rows.Count; cell++)
            {
                var number = Lines.NumberOf(rows[cell]);
                hasWord |= number < 0 && !HypergraphBuilder.IsNumber(rows[cell]);
                largestNumber = Math.Max(largestNumber, number);
                largestEnd = cell < 2 ? Math.Max(largestEnd, number) : largestEnd;
            }

            rowsOfWords += hasWord ? 1 : 0;
            rowsLikeHeader += rows.Count == header.Length ? 1 : 0;
            (fewestCells, mostCells) = (Math.Min(fewestCells, rows.Count), Math.Max(mostCells, rows.Count));
        }
    }

    /// <summary>Whether all later rows have one length, and the first has another.</summary>
    private bool StandsOut => rowsLikeHeader == 0 && fewestCells == mostCells;

    /// <summary>Throws at a strong sign, and returns the warnings for the weak ones.</summary>
    /// <param name="input">The text.</param>
    /// <param name="read">Its reading as an edge list.</param>
    /// <param name="builder">What built that reading, and still knows of repeated vertices.</param>
    /// <param name="hasTitles">Whether the first row names the columns.</param>
    public static List<string> Judge(Input input, Hypergraph read, HypergraphBuilder builder, bool hasTitles)
    {
        var signs = new EdgeListSigns(input, read, hasTitles);
        signs.RefuseAdjacencyLists();
        string?[] doubts = [signs.JudgeFirstLine(), signs.JudgeRepeats(builder), signs.JudgeWords(), signs.JudgeTitles()];
        return [.. doubts.OfType<string>()];
    }

    /// <summary>Refuses a row such as <c>END</c>, <c>[edges]</c>, <c>*Arcs</c>, <c>EDGE_SECTION</c> or <c>Nodes 3</c>.</summary>
    private void RefuseSectionWord(Rows rows)
    {
        if (rows.Count > 2 || rows[0] is [] or [>= '0' and <= '9', ..] || rows.IsQuoted(0))
        {
            return;
        }

        var word = rows[0].Trim("[]*@$");
        var isSection = rows.Count == 1
            ? Source.IsAnyOf(word, SectionWords) || word.EndsWith("_SECTION")
            : word is "SECTION" || (Source.IsAnyOf(word, CountedWords) && Lines.NumberOf(rows[1]) >= 0);
        if (isSection)
        {
            var cause = $"{Quoting.Quote(rows[0])} looks like a section word of a format that Htw does not read: expected only edges";
            throw input.Fault(rows.StartOf(0), $"{cause}. {IfEdgeList}");
        }
    }

    /// <summary>A header counts the lines below it, or the vertices, and often has another length than those lines.</summary>
    private string? JudgeFirstLine()
    {
        var isTooShort = laterRows < FewLines && !(laterRows > 1 && StandsOut && header.Length == 2 && header.Contains(largestEnd));
        if (isTooShort || (rowsOfWords > 0 && header.Length > 1))
        {
            return null;
        }

        if (IsHeader())
        {
            const string Cause = "this line counts what follows, like the header of a format that Htw does not read: expected only edges";
            throw input.Fault(input.Start, $"{Cause}. If it is a header, put # before it. {IfEdgeList}");
        }

        return MayBeHeader()
            ? "The first line was read as an edge, though it may count what follows. If it is a header, put # before it."
            : null;
    }

    private bool IsHeader() => header switch
    {
        [-1] => false,
        [var count] => (count == laterRows || CountsVertices(count)) && (rowsLikeHeader <= 1 || laterRows >= ManyLines),

        // Words and counts, as in "graph 3 3".
        _ when header.Contains(-1) => header.Contains(laterRows) && (StandsOut || Array.Exists(header, CountsVertices)),

        // The rows, columns and entries of a sparse matrix.
        [var rows, var columns, var entries] when entries == laterRows =>
            Math.Max(rows, columns) >= largestEnd && (rows == columns || (laterRows >= ManyLines && fewestCells == mostCells)),
        [var first, var second, ..] when first == laterRows => IsOtherCount(second),
        [var first, var second, ..] when second == laterRows => IsOtherCount(first),
        _ => false,
    };

    /// <summary>Whether the number beside the count of lines makes the first line a header.</summary>
    private bool IsOtherCount(int number) =>
        StandsOut ? number >= largestEnd : laterRows >= ManyLines && CountsVertices(number);

    private bool MayBeHeader() => header switch
    {
        [-1] => false,
        [var count] => count == laterRows || CountsVertices(count) || StandsOut,

        // PaToH's header, with counts that do not fit because the file is cut off.
        [0 or 1, var cells, _, var pins, ..] when CountsVertices(cells) && pins > largestNumber + 1 => true,
        _ when StandsOut => header.Contains(laterRows) || laterRows >= ManyLines,
        _ => header.AsSpan(0, 2).Contains(laterRows)
            && (laterRows >= ManyLines || Array.Exists(header, number => number != laterRows && CountsVertices(number))),
    };

    /// <summary>The vertices may be numbered from 1 or from 0.</summary>
    private bool CountsVertices(int number) => number > 1 && (number - largestNumber is 0 or 1 || number - largestEnd is 0 or 1);

    /// <summary>An edge has no reason to list a vertex twice, but weights, costs and domain sizes repeat numbers all the time.</summary>
    private string? JudgeRepeats(HypergraphBuilder builder)
    {
        var repeating = Enumerable.Range(0, read.EdgeCount).Where(edge => builder.ArityOf(edge) > read.VerticesOf(edge).Length).ToList();
        if (repeating.Count == 0)
        {
            return null;
        }

        // A pair with a repeat is a graph's loop.
        var longOnes = repeating.Count(edge => builder.ArityOf(edge) > 2);
        if (rowsOfWords == 0 && !header.Contains(-1) && longOnes > 1 && longOnes >= read.EdgeCount / ManyLines)
        {
            var readings = $"{longOnes} lines repeat a number, so some numbers may be weights, or this is a format that Htw does not read";
            throw input.Ambiguous(input.Start, readings, "pairs if only the first two numbers of a line are vertices, or else edge-list");
        }

        return $"Lines that repeat a vertex, which counts once: {repeating.Count}. The first is edge {read.EdgeNames[repeating[0]]}. "
            + "Check that this is a list of an edge a line.";
    }

    private string? JudgeWords() => rowsOfWords > 0 && rowsOfWords * ManyLines <= laterRows
        ? $"Most lines hold only numbers, but the words on {rowsOfWords} of them were read as vertices too. "
            + "If they are notes, put # before them."
        : null;

    private string? JudgeTitles() =>
        Array.Find(WeightTitles, title => read.FindVertex(title) is >= 0 and var v && read.Incidence.Degree(v) == 1) is { } found
            ? $"{Quoting.Quote(found)} was read as a vertex. If it is a column's title, keep only the columns of vertices, with no header."
            : null;

    /// <summary>
    /// In adjacency lists each vertex begins exactly one line. Its neighbours follow: all of them, so that the lists are symmetric, or
    /// only those whose lines come later.
    /// </summary>
    private void RefuseAdjacencyLists()
    {
        if (read.EdgeCount != read.VertexCount || read.EdgeCount < FewLines || read.Rank < 3)
        {
            return;
        }

        var lineOf = new int[read.VertexCount];
        for (var line = 0; line < read.EdgeCount; line++)
        {
            if (read.VerticesOf(line) is not [var head, ..] || lineOf[head] > 0)
            {
                return;
            }

            lineOf[head] = line + 1;
        }

        var (pointDown, areSymmetric) = (true, true);
        for (var line = 0; line < read.EdgeCount && (pointDown || areSymmetric); line++)
        {
            foreach (var neighbour in read.VerticesOf(line)[1..])
            {
                pointDown &= lineOf[neighbour] - 1 > line;
                areSymmetric = areSymmetric && read.Incidence.Holds(lineOf[neighbour] - 1, read.VerticesOf(line)[0]);
            }
        }

        if (pointDown || areSymmetric)
        {
            const string Cause = "these look like adjacency lists, each a vertex and its neighbours: expected the two ends of an edge";
            throw input.Fault(input.Start, $"{Cause} on each line. {IfEdgeList}");
        }
    }
}
