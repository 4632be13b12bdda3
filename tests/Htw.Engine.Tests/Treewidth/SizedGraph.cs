using System.Numerics;
using CsCheck;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Reductions;
using Htw.Engine.Results;
using Htw.Engine.Search;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Treewidth;

/// <summary>A small input for tw or wtw, with its width from the definition.</summary>
internal sealed record SizedGraph(int[][] Edges, Measure Measure, int Seed)
{
    // Among them are equal products (2 × 6 = 3 × 4), and products that no double tells apart (n² and n² - 1).
    private static readonly long[][] Palettes =
    [
        [2], [2, 3], [1, 2, 3, 4, 6], [2, 2, 2, 81], [(1L << 40) - 1, 1L << 40, (1L << 40) + 1], [1, long.MaxValue, long.MaxValue - 1],
    ];

    public Hypergraph Hypergraph => field ??= Build();

    public Incidence Graph => Hypergraph.Incidence;

    public MeasurePolicy Policy => MeasurePolicy.Of(Measure);

    public Rational Width => WidthOf(Graph);

    public static Gen<SizedGraph> Of(Gen<int[][]> edges, Measure measure) => Gen.Select(edges, Gen.Int, (e, seed) => new SizedGraph(e, measure, seed));

    /// <summary>In the units of a result.</summary>
    public static Rational WidthOf(Incidence graph) => BruteForce.Width(graph, bag => graph.Sizes is { } sizes
        ? new Rational(BruteForce.Members(bag).Aggregate(BigInteger.One, (product, v) => product * sizes[v]), 1)
        : int.PopCount(bag) - 1);

    /// <summary>The whole of a connected input as one atom that starts from a single bag.</summary>
    public (AtomBounds Bounds, Findings Findings) AsAtom()
    {
        var (query, all) = (new WidthQuery { Measure = Measure }, Numbering.Identity(Graph.VertexCount));
        var findings = new Findings(Hypergraph, query, null);
        var atom = new AtomGraph(Graph, all, new BagTree([all], [-1]), [], null);
        return (new AtomBounds(atom, query, findings, new SearchLimits(Deadline.Never), () => { }), findings);
    }

    /// <summary>The solver takes such vertices out before any tactic runs.</summary>
    public bool HasUnitVertex => Graph.Sizes?.Contains(1) == true;

    private Hypergraph Build()
    {
        var (plain, random) = (RandomHypergraphs.Build(Edges), new Random(Seed));
        var palette = Palettes[random.Next(Palettes.Length)];
        return MeasureInput.Of(plain.WithSizes(plain.VertexNames.ToDictionary(name => name, _ => palette[random.Next(palette.Length)])), Measure);
    }
}
