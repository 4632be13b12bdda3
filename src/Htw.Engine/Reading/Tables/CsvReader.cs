using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads a table with a row for each vertex of each edge, as a spreadsheet or a database saves it.</summary>
internal static class CsvReader
{
    public static InputFormat Format { get; } =
        new("csv", "CSV or TSV with the columns edge and vertex", input => TableHeader.OfIncidences(input) is not null, Read, "tsv");

    private static Hypergraph Read(Input input)
    {
        var (start, titled) = (Rows.StartOf(input), TableHeader.OfIncidences(input));
        var header = titled ?? new TableHeader(start, TableHeader.SeparatorAt(input, start), First: 0, Second: 1);
        TableRules.Refuse(input, header.Start);
        using var rows = new Rows(input, header.Start, header.Separator);
        var incidences = new IncidenceList(input);
        var hasRow = rows.Next();
        var (edgeTitle, vertexTitle, width) = (rows[header.First].ToString(), rows[header.Second].ToString(), rows.Count);
        var (rowsLikeFirst, emptyCells) = (0, 0);
        for (hasRow = titled is null ? hasRow : rows.Next(); hasRow; hasRow = rows.Next())
        {
            RequireCells(input, rows, header, width);
            var edge = rows[header.First];
            var vertex = rows[header.Second];
            rowsLikeFirst += edge.SequenceEqual(edgeTitle) ? 1 : 0;
            emptyCells += vertex.IsEmpty ? 1 : 0;

            // Files that were joined repeat their header.
            if (!vertex.IsEmpty && (titled is null || !edge.SequenceEqual(edgeTitle) || !vertex.SequenceEqual(vertexTitle)))
            {
                incidences.Edges.Add(edge);
                incidences.Vertices.Add(vertex);
                incidences.EndPair(rows.StartOf(0));
            }
        }

        var builder = incidences.ToBuilder();
        if (emptyCells > 0)
        {
            builder.Warn($"Rows with no vertex were left out: {emptyCells}.");
        }

        if (titled is null && rowsLikeFirst == 1)
        {
            builder.Doubt($"The first row, of {Quoting.Quote(edgeTitle)}, was read as data. If it is a header, write it as edge,vertex.");
        }

        if (incidences.Edges.Length == builder.EdgeCount && builder.Vertices.Characters.ContainsAny(TableHeader.Separators + " "))
        {
            builder.Doubt("Each cell was read as one vertex, though some look like lists: give each vertex of an edge its own row.");
        }

        header.DoubtTitle(input, builder);
        NearTwins.DoubtUnseen(builder);
        NearTwins.DoubtCells(builder);
        return NearTwins.DoubtEdges(input.Finish(builder), joinsRows: true);
    }

    private static void RequireCells(Input input, Rows rows, TableHeader header, int width)
    {
        if (rows[header.First].IsEmpty)
        {
            throw input.Fault(rows.StartOf(header.First), "expected an edge's name in each row, but this cell is empty.");
        }

        if (rows.Count > width)
        {
            throw input.Fault(rows.StartOf(width), $"this row has more than the {width} cells of the first: expected one vertex in each.");
        }

        if (rows.Count == 1 && !rows.IsQuoted(0) && rows[0].ContainsAny(TableHeader.Separators + "\uFF0C"))
        {
            throw input.Fault(rows.StartOf(0), "this row has another separator than the first.");
        }
    }
}
