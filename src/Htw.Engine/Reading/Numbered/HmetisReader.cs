namespace Htw.Engine.Reading;

/// <summary>
/// Reads hMETIS: a header <c>EDGES VERTICES [WEIGHTS]</c>, an edge a line, and the weights, which are passed over. Because an
/// edge list can look the same, this also decides between the two.
/// </summary>
internal static class HmetisReader
{
    private const int EdgeWeights = 1;
    private const int VertexWeights = 10;

    // Below this, the first edge of a list can count the lines by chance.
    private const int FewEdges = 100;

    public static InputFormat Format { get; } = new("hmetis", "hMETIS, with or without weights", Fits, Read, "hgr");

    /// <summary>
    /// Also fits a file that is only nearly right, such as one that is cut off, so that it is not taken for an edge list.
    /// </summary>
    private static bool Fits(Input input)
    {
        var lines = new Lines(input, skipsC: false);
        if (ReadHeader(lines) is not var (edges, vertices, weights))
        {
            return false;
        }

        long count = 0;
        var (lowest, highest) = (int.MaxValue, 0);
        for (; lines.NextLine(); count++)
        {
            var beginsWithWeight = weights % 2 == EdgeWeights || (weights >= VertexWeights && count >= edges);
            for (var isWeight = beginsWithWeight; lines.HasWord; isWeight = false)
            {
                var number = Lines.NumberOf(lines.NextWord());
                if (number < 0 && !isWeight)
                {
                    return false;
                }

                (lowest, highest) = isWeight ? (lowest, highest) : (Math.Min(lowest, number), Math.Max(highest, number));
            }
        }

        var isCounted = count == edges + (weights >= VertexWeights ? (long)vertices : 0);
        var isInRange = highest <= vertices;
        var countsTheOtherWay = weights == 0 && count == vertices && count > 1 && highest <= edges;
        return (isCounted && (isInRange || edges == vertices) && (lowest > 0 || edges > 2))
            || countsTheOtherWay
            || (isInRange && lowest > 0 && edges > 2 && (count > 0 || edges > FewEdges));
    }

    private static (int Edges, int Vertices, int Weights)? ReadHeader(Lines lines)
    {
        lines.NextLine();
        var (edges, vertices) = (Lines.NumberOf(lines.NextWord()), Lines.NumberOf(lines.NextWord()));
        var weights = lines.HasWord ? Lines.NumberOf(lines.NextWord()) : 0;
        var isKnown = weights is 0 or EdgeWeights or VertexWeights or EdgeWeights + VertexWeights;
        return edges > 0 && vertices > 0 && isKnown && !lines.HasWord ? (edges, vertices, weights) : null;
    }

    private static Hypergraph Read(Input input)
    {
        var lines = new Lines(input, skipsC: false);
        var (edges, vertices, weights) = ReadHeader(lines) ?? throw input.Fault(input.Start, "expected hMETIS's header 'EDGES VERTICES'.");
        input.RequireCounts(input.Start, vertices, edges);
        var builder = input.NewBuilder();
        bool arePairs;
        try
        {
            arePairs = ReadEdges(input, lines, builder, edges, vertices, weights % 2 == EdgeWeights);
            PassVertexWeights(input, lines, weights >= VertexWeights ? vertices : 0);
        }
        catch (InvalidInputException fault) when (!input.IsFormatGiven)
        {
            var readings =
                $"this is hMETIS with a fault, or an edge list whose first line looks like a header. As hMETIS: {fault.Message}";
            throw input.Ambiguous(input.Start, readings.TrimEnd('.', '?'), "hmetis or edge-list");
        }

        if (!input.IsFormatGiven && weights == 0 && ThirdColumn.Of(builder)?.HoldsWeights(vertices) == true)
        {
            const string Readings = "this is hMETIS whose edges repeat vertices, or a graph with a weight after each pair";
            throw input.Ambiguous(input.Start, Readings, "hmetis, or pairs with a # before this line");
        }

        if (!input.IsFormatGiven && weights < VertexWeights && (arePairs || edges < FewEdges))
        {
            if (arePairs && weights == 0 && edges < Math.Min(vertices, FewEdges))
            {
                throw input.Ambiguous(input.Start, "this is hMETIS, or an edge list whose first line is an edge", "hmetis or edge-list");
            }

            builder.Doubt($"This was read as hMETIS, with a header. If it is an edge list, use {Input.Override} edge-list.");
        }

        input.DeclareCount(builder, vertices);
        builder.PaceVertexCount = vertices;
        return input.Finish(builder);
    }

    /// <summary>Returns whether every edge has two vertices.</summary>
    private static bool ReadEdges(Input input, Lines lines, HypergraphBuilder builder, int edges, int vertices, bool haveWeights)
    {
        var arePairs = true;
        for (var edge = 1; edge <= edges; edge++)
        {
            if (!lines.NextLine())
            {
                throw input.Fault(input.Start, $"the header declares {edges} edges, but the file has {edge - 1}. Is it cut off?");
            }

            if (haveWeights && !HypergraphBuilder.IsNumber(lines.NextWord()))
            {
                throw lines.Unexpected("an edge's weight");
            }

            while (lines.HasWord)
            {
                builder.Put(lines.NextInRange("a vertex's number", "vertex", 1, vertices));
            }

            arePairs &= builder.ArityOf(builder.EndEdge(edge)) == 2;
        }

        return arePairs;
    }

    private static void PassVertexWeights(Input input, Lines lines, int count)
    {
        for (var vertex = 0; vertex < count; vertex++)
        {
            if (!lines.NextLine() || !HypergraphBuilder.IsNumber(lines.NextWord()))
            {
                throw input.Fault(lines.Position, $"expected a weight for each of {count} vertices, but found {vertex}.");
            }

            lines.RequireEnd();
        }

        if (lines.NextLine())
        {
            throw input.Fault(lines.Position, "the file has more lines than its header declares.");
        }
    }
}
