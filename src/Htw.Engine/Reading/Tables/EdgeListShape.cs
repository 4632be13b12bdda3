using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>
/// What the rows of an edge list look like as a whole. Nearly any table can be read as one, so this finds its header and
/// its columns of weights, and tells it from the other things that it may be.
/// </summary>
internal sealed class EdgeListShape
{
    private const int FewestTellingRows = 3;

    private readonly Input input;
    private readonly char separator;
    private readonly string[] firstRow;
    private readonly int rowCount;
    private readonly List<string> warnings = [];

    // Each holds of all rows after the first.
    private readonly bool areNumbers = true;
    private readonly bool areEven = true;
    private readonly bool beginAsFirst = true;
    private readonly bool beginWithCount = true;
    private readonly bool endWithZero = true;
    private readonly bool areNumbersOrComments = true;

    // The first column that holds a fraction or a negative number.
    private readonly int firstWeight = int.MaxValue;

    public EdgeListShape(Input input, int start, char separator)
    {
        (this.input, this.separator) = (input, separator);
        using var rows = new Rows(input, start, separator);
        firstRow = rows.Next() ? [.. Enumerable.Range(0, rows.Count).Select(cell => rows[cell].ToString())] : [""];
        firstWeight = Array.FindIndex(firstRow, cell => IsWeight(cell)) is >= 0 and var column ? column : firstWeight;
        for (rowCount = 1; rows.Next(); rowCount++)
        {
            var isNumbers = true;
            for (var cell = 0; cell < rows.Count; cell++)
            {
                var isWhole = Lines.NumberOf(rows[cell]) >= 0;
                firstWeight = !isWhole && IsWeight(rows[cell]) ? Math.Min(firstWeight, cell) : firstWeight;
                isNumbers &= isWhole || HypergraphBuilder.IsNumber(rows[cell]) || (cell == 0 && rows[0] is "e");
            }

            areNumbers &= isNumbers && rows[0] is not "e";
            areNumbersOrComments &= isNumbers || rows[0] is "c";
            areEven &= rows.Count == firstRow.Length;
            beginAsFirst &= rows[0].SequenceEqual(firstRow[0]);
            beginWithCount &= Lines.NumberOf(rows[0]) == rowCount + 1;
            endWithZero &= rows[rows.Count - 1] is "0";
        }

        RefuseOtherFormats();
        FindColumns();
    }

    public bool HasHeader { get; private set; }

    /// <summary>The first cell that is no vertex.</summary>
    public int EndCell { get; private set; } = int.MaxValue;

    /// <summary>The hypergraph with the warnings that its shape earns, unless another reading is as likely.</summary>
    public Hypergraph Judge(Hypergraph read)
    {
        var doubts = new List<string>();
        var arePairs = areEven && firstRow.Length == 2;
        var isKnown = input.IsFormatGiven || EndCell < int.MaxValue;
        if (!isKnown && areEven && firstRow.Length > 2 && read.VertexCount == 2 && read.FindVertex("0") >= 0 && read.FindVertex("1") >= 0)
        {
            throw input.Fault(input.Start, "this is a matrix of 0 and 1: expected each edge's vertices on a line, and not its row.");
        }

        if (!isKnown && read.Rank == 1)
        {
            const string Expected = "expected edges such as R(a,b), or an edge a line, but no line has two vertices";
            throw input.Fault(input.Start, $"{Expected}. If that is meant, use {Input.Override} edge-list.");
        }

        if (!isKnown && arePairs && read.EdgeCount > 1 && IsApart(read, column: 0) && Repeats(read, column: 0))
        {
            const string Readings = "each row is an edge of two vertices, or an edge's name and one of its vertices";
            doubts.Add(separator == Rows.Spaces
                ? $"Each line was read as an edge. If it is an edge's name and one of its vertices, use {Input.Override} csv."
                : throw input.Ambiguous(input.Start, Readings, "edge-list or csv, or add the header edge,vertex"));
        }
        else if (!isKnown && arePairs && separator != Rows.Spaces)
        {
            doubts.Add($"Each row was read as an edge. If it is an edge's name and one of its vertices, use {Input.Override} csv.");
        }

        if (!isKnown && read.EdgeCount > 1 && firstRow.Length > 2)
        {
            DoubtColumns(read, doubts);
        }

        if (!isKnown && !HasHeader && rowCount >= FewestTellingRows
            && read.VerticesOf(0).ToArray().All(v => read.Incidence.Degree(v) == 1))
        {
            doubts.Add(
                "The first line was read as an edge, though it shares no vertex with the rest. If it is a header, put # before it.");
        }

        if (!isKnown && separator == '\t')
        {
            doubts.Add("Only tabs were taken to separate vertices, so that a name may hold spaces.");
        }

        return read.WithNotes(warnings, doubts);
    }

    /// <summary>Whether the cell is a fraction or a negative number, and so a weight and no vertex.</summary>
    public static bool IsWeight(ReadOnlySpan<char> cell) => cell.ContainsAny('.', '-') && HypergraphBuilder.IsNumber(cell);

    private static int VertexAt(Hypergraph read, int edge, int column) =>
        read.VerticesOf(edge) is var vertices && column < vertices.Length ? vertices[column] : -1;

    private static bool Repeats(Hypergraph read, int column) =>
        Enumerable.Range(0, read.EdgeCount).Any(edge => read.Incidence.Degree(VertexAt(read, edge, column)) > 1);

    /// <summary>Whether the column's vertices stand in no other column.</summary>
    private static bool IsApart(Hypergraph read, int column)
    {
        var uses = new int[read.VertexCount];
        for (var edge = 0; edge < read.EdgeCount; edge++)
        {
            if (VertexAt(read, edge, column) is not (>= 0 and var vertex))
            {
                return false;
            }

            uses[vertex]++;
        }

        return Enumerable.Range(0, read.VertexCount).All(vertex => uses[vertex] == 0 || uses[vertex] == read.Incidence.Degree(vertex));
    }

    private void DoubtColumns(Hypergraph read, List<string> doubts)
    {
        var last = firstRow.Length - 1;
        var hasRepeats = read.Incidence.Size < read.EdgeCount * firstRow.Length;
        if (areEven && (hasRepeats || IsApart(read, last)))
        {
            doubts.Add("The last column was read as vertices. If it holds weights, times or labels, cut it off.");
        }
        else if (areEven && last == 2 && IsApart(read, 1))
        {
            doubts.Add("The middle column was read as vertices. If it holds the predicates of triples, cut it out.");
        }

        if (rowCount >= FewestTellingRows && ((beginWithCount && firstRow[0] == "1") || (IsApart(read, 0) && !Repeats(read, 0))))
        {
            doubts.Add("The first column was read as vertices. If it names or numbers the edges, cut it off.");
        }
    }

    private void RefuseOtherFormats()
    {
        var beginsWithNumbers = firstRow.Length > 1 && Array.TrueForAll(firstRow[1..], cell => HypergraphBuilder.IsNumber(cell));
        var cause = firstRow switch
        {
            _ when input.IsFormatGiven => null,
            ["c", ..] when beginAsFirst => "every line is a comment of the PACE format: expected a header and edges",
            ["c", ..] when areNumbersOrComments => "expected a header such as 'p htd VERTICES EDGES' after this comment",
            ["P", _, _, _] when Lines.NumberOf(firstRow[^1]) >= 0 => "expected a header in lower case, such as 'p cnf 3 2'",
            ["e", ..] when beginsWithNumbers && areNumbersOrComments =>
                "expected the header 'p edge VERTICES EDGES' before the first edge",
            ["1", _, _, ..] when beginWithCount && firstRow.AsSpan(1).Contains("1") =>
                "expected the header 'p htd VERTICES EDGES' before these edges",
            [.., "0"] when endWithZero && firstWeight < int.MaxValue =>
                "expected the header 'p cnf VARIABLES CLAUSES' before these clauses",
            [var title, _, ..] when TableHeader.IsEdgeTitle(title) && separator != Rows.Spaces =>
                $"beside the column {Quoting.Quote(title)}, expected one column vertex, and a row for each vertex of an edge",
            _ => null,
        };
        if (cause is not null)
        {
            throw input.Fault(input.Start, $"{cause}. If each line is an edge, use {Input.Override} edge-list.");
        }
    }

    private void FindColumns()
    {
        HasHeader = areNumbers && rowCount > 1 && !Array.Exists(firstRow, cell => HypergraphBuilder.IsNumber(cell));
        if (HasHeader)
        {
            warnings.Add($"The first line, {Quoting.Quote(string.Join(separator, firstRow))}, was taken for a header, and left out.");
        }

        if (firstWeight is >= 2 and < int.MaxValue)
        {
            EndCell = areEven ? firstWeight : throw input.Fault(
                input.Start, $"column {firstWeight + 1} holds weights, but the lines differ in length: expected vertices alone.");
            warnings.Add($"Column {firstWeight + 1} holds weights, as it has fractions or signs. It and any after it were left out.");
        }
    }
}
