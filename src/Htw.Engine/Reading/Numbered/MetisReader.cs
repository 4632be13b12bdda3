namespace Htw.Engine.Reading;

/// <summary>
/// Reads a graph in the format of METIS, Chaco and KaHIP. After the header <c>VERTICES EDGES [WEIGHTS [WEIGHTS-PER-VERTEX]]</c>, line
/// i lists the neighbours of vertex i, and is blank if there are none. So each edge stands twice, which tells this format from hMETIS
/// and from an edge list.
/// </summary>
internal sealed class MetisReader
{
    // Below this, an edge list can be symmetric by chance, so the header's count of edges must be right too.
    private const int FewVertices = 5;

    private readonly Input input;
    private readonly int vertices;
    private readonly int edges;
    private readonly int wordsBeforeNeighbours;
    private readonly bool hasEdgeWeights;
    private readonly int endOfHeader;

    private MetisReader(Input input)
    {
        this.input = input;
        var lines = new Lines(input, skipsC: false, input.Start);
        lines.NextLine();
        (vertices, edges) = (Lines.NumberOf(lines.NextWord()), Lines.NumberOf(lines.NextWord()));

        // The three digits say whether there are vertex sizes, vertex weights and edge weights.
        var digits = lines.HasWord ? Lines.NumberOf(lines.NextWord()) : 0;
        var weightsPerVertex = lines.HasWord ? Lines.NumberOf(lines.NextWord()) : 1;
        HasHeader = vertices > 0 && edges >= 0 && digits is 0 or 1 or 10 or 11 or 100 or 101 or 110 or 111
            && weightsPerVertex >= 0 && !lines.HasWord;
        wordsBeforeNeighbours = digits / 100 + digits / 10 % 10 * Math.Max(1, weightsPerVertex);
        hasEdgeWeights = digits % 10 == 1;
        endOfHeader = lines.Position;
    }

    public static InputFormat Format { get; } = new(
        "metis", "A METIS graph: each vertex's neighbours on a line", input => new MetisReader(input).Fits(),
        input => new MetisReader(input).Read(), "chaco", "kahip");

    private bool HasHeader { get; }

    private bool Fits() => HasHeader && (IsConvincing(Survey(skipsBlankLines: false)) || IsConvincing(Survey(skipsBlankLines: true)));

    private bool IsConvincing(Tally tally)
    {
        if (tally.Fault is not null || tally.Neighbours == 0)
        {
            return false;
        }

        // A symmetric matrix with its diagonal is a usual hMETIS file, with as many edges as vertices.
        if (tally.Loops > 0 && edges == vertices)
        {
            return false;
        }

        var isCounted = tally.Neighbours == 2L * edges || tally.Neighbours + tally.Loops == 2L * edges;
        var isWhole = tally.Lines == vertices && vertices >= FewVertices;
        return tally.IsSymmetric
            ? (isCounted && tally.Neighbours > tally.Loops) || (isWhole && edges != vertices)
            : isWhole && edges > vertices && tally.Loops == 0 && (isCounted || tally.Neighbours == edges);
    }

    private Hypergraph Read()
    {
        if (!HasHeader)
        {
            throw input.Fault(input.Start, "expected METIS's header 'VERTICES EDGES'.");
        }

        input.RequireCounts(input.Start, vertices, edges);
        var skipsBlankLines = !IsConvincing(Survey(skipsBlankLines: false)) && IsConvincing(Survey(skipsBlankLines: true));
        var arcs = new List<(int From, int To)>();
        var tally = Survey(skipsBlankLines, arcs);
        if (tally.Fault is var (at, cause))
        {
            throw input.Fault(at, cause);
        }

        if (tally.Lines < vertices && !tally.IsSymmetric)
        {
            throw input.Fault(input.Start, $"the header declares {vertices} vertices, but the file has {tally.Lines}. Is it cut off?");
        }

        var builder = Build(arcs, tally.IsSymmetric);
        if (builder.EdgeCount != edges)
        {
            builder.Warn($"The header declares {edges} edges, but the file has {builder.EdgeCount}.");
        }

        if (!input.IsFormatGiven && edges == vertices && tally.Lines == vertices)
        {
            builder.Doubt($"This was read as a METIS graph. If each line is an edge, as in hMETIS, use {Input.Override} hmetis.");
        }

        input.DeclareCount(builder, vertices);
        builder.PaceVertexCount = vertices;
        return input.Finish(builder);
    }

    /// <summary>Takes each edge from the line of its lower end, or from the other line if only that one lists it.</summary>
    private HypergraphBuilder Build(List<(int From, int To)> arcs, bool isSymmetric)
    {
        var builder = input.NewBuilder();
        var listed = isSymmetric ? null : arcs.ToHashSet();
        var oneSided = 0;
        foreach (var (from, to) in arcs)
        {
            var isOneSided = listed?.Contains((to, from)) == false;
            oneSided += isOneSided ? 1 : 0;
            if (from <= to || isOneSided)
            {
                builder.Put(from);
                builder.Put(to);
                builder.EndEdge(builder.EdgeCount + 1);
                input.RequireCounts(input.Start, builder);
            }
        }

        if (oneSided > 0)
        {
            builder.Warn($"Edges that only one of their two ends lists were kept: {oneSided}.");
        }

        return builder;
    }

    /// <summary>Walks the lines after the header. Some editors leave a blank line after each, which then stands for no vertex.</summary>
    private Tally Survey(bool skipsBlankLines, List<(int From, int To)>? arcs = null)
    {
        var tally = new Tally();
        var lines = new Lines(input, skipsC: false, endOfHeader);
        while (tally.Fault is null && lines.NextLineOrBlank())
        {
            if (lines.HasWord && tally.Lines == vertices)
            {
                tally.Fault = (lines.Position, $"the header declares {vertices} vertices, but the file has more lines.");
            }
            else if (lines.HasWord || (!skipsBlankLines && tally.Lines < vertices))
            {
                SurveyLine(lines, ++tally.Lines, tally, arcs);
            }
        }

        return tally;
    }

    private void SurveyLine(Lines lines, int vertex, Tally tally, List<(int From, int To)>? arcs)
    {
        for (var word = 0; lines.HasWord; word++)
        {
            var isWeight = word < wordsBeforeNeighbours || (hasEdgeWeights && (word - wordsBeforeNeighbours) % 2 == 1);
            var text = lines.NextWord();
            var number = Lines.NumberOf(text);
            if (isWeight ? number < 0 && !HypergraphBuilder.IsNumber(text) : number < 1 || number > vertices)
            {
                tally.Fault = (lines.WordStart, isWeight ? "expected a weight." : $"expected a neighbour, from 1 to {vertices}.");
                return;
            }

            if (!isWeight && hasEdgeWeights && !lines.HasWord)
            {
                tally.Fault = (lines.Position, "expected the weight of the edge to this neighbour.");
            }
            else if (!isWeight)
            {
                tally.Add(vertex, number);
                arcs?.Add((vertex, number));
            }
        }
    }

    /// <summary>What a walk over the lines has found.</summary>
    private sealed class Tally
    {
        // The hashes of the pairs that point up, less those of the pairs that point down.
        private ulong balance;

        public int Lines { get; set; }

        public long Neighbours { get; private set; }

        public long Loops { get; private set; }

        public (int At, string Cause)? Fault { get; set; }

        /// <summary>Whether u lists v as often as v lists u, unless 64-bit hashes cancel by chance.</summary>
        public bool IsSymmetric => balance == 0;

        public void Add(int from, int to)
        {
            const ulong Multiplier = 0x9E3779B97F4A7C15;
            var hash = (((ulong)Math.Min(from, to) << 32) | (uint)Math.Max(from, to)) * Multiplier;
            hash = (hash ^ (hash >> 32)) * Multiplier;
            hash ^= hash >> 29;
            balance += from < to ? hash : from > to ? 0 - hash : 0;
            Loops += from == to ? 1 : 0;
            Neighbours++;
        }
    }
}
