namespace Htw.Engine.Measures;

/// <summary>The reductions and lower bounds that hold for some measures only. A new measure gets none until it lists them.</summary>
[Flags]
internal enum Rules
{
    None = 0,

    /// <summary>Vertices that are in the same edges weigh no more than one of them, which can stand for all.</summary>
    FreeTwins = 1,

    /// <summary>A bag weighs at least as much as any packing of it: the chordless cycle, routing and least neighbourhood.</summary>
    Packings = 2,

    /// <summary>Contracting two vertices, or merging the edges at one, does not raise the width.</summary>
    HypergraphMinors = 4,

    /// <summary>On the dual of a graph, the width is the graph's strict bramble number: the dual search and connectivity.</summary>
    StrictBrambles = 8,

    /// <summary>
    /// Only the primal graph matters, and contracting one of its edges does not raise the width: safe separators, graph minors,
    /// and routing with the load on vertices.
    /// </summary>
    GraphMinors = 16,
}
