using System.Diagnostics;
using Htw.Engine.Checking.LowerBounds;
using Htw.Engine.Covers;
using Htw.Engine.Results;

namespace Htw.Engine.Search;

/// <summary>The one way out of the engine: names the evidence, has it verified, and derives the verdict from it.</summary>
internal static class ResultAssembler
{
    public static WidthResult Assemble(Hypergraph hypergraph, WidthQuery query, Evidence evidence, long start)
    {
        var tree = evidence.Decomposition?.Invoke();
        var upper = tree?.Width;
        if (upper is { } width && evidence.Refutes(width))
        {
            throw new InvalidOperationException($"The lower bound {evidence.Lower} contradicts a decomposition of width {width}.");
        }

        var lowerBound = query.Policy.ToResultUnits(evidence.Lower);
        Rational? upperBound = upper is null ? null : query.Policy.ToResultUnits(upper.Value);
        var decomposition = tree is null ? null : Name(hypergraph, tree);
        if (decomposition is not null)
        {
            DecompositionVerifier.Require(hypergraph, decomposition, query.Measure, upperBound!.Value);
        }

        var witness = evidence.Witness(hypergraph);
        WitnessCheck.Require(hypergraph, new Claim(query.Measure, lowerBound, evidence.LowerIsStrict), witness);
        return new WidthResult
        {
            Measure = query.Measure,
            Algorithm = query.Algorithm,
            K = query.K,
            Verdict = VerdictOf(query, evidence, upper),
            LowerBound = lowerBound,
            UpperBound = upperBound,
            Log2TotalSize = tree is not null && !query.Policy.HasCovers ? TreeOrder.Log2Total(hypergraph, tree.Tree) : null,
            Decomposition = decomposition,
            Witness = witness,
            InputFormat = hypergraph.Format,
            Warnings = [.. hypergraph.Warnings, .. evidence.Warnings],
            Elapsed = Stopwatch.GetElapsedTime(start),
        };
    }

    /// <summary>Names the tree's vertices and edges, and numbers its nodes from the root down.</summary>
    public static Decomposition Name(Hypergraph hypergraph, CoveredTree covered)
    {
        var (members, parents) = covered.Tree;
        var order = covered.Tree.TopDown();
        var ids = new int[order.Length];
        var bags = new Bag[order.Length];
        for (var id = 0; id < order.Length; id++)
        {
            var node = order[id];
            ids[node] = id;
            int? parent = parents[node] < 0 ? null : ids[parents[node]];
            bags[id] = new Bag(id, parent, hypergraph.NamesOf(members[node]), Name(hypergraph, covered.Covers[node]));
        }

        return new Decomposition(bags);
    }

    public static CoverEdge[] Name(Hypergraph hypergraph, Cover cover)
    {
        var named = new CoverEdge[cover.Edges.Length];
        for (var i = 0; i < named.Length; i++)
        {
            named[i] = new CoverEdge(hypergraph.EdgeNames[cover.Edges[i]], cover.Weights[i]);
        }

        return named;
    }

    private static Verdict VerdictOf(WidthQuery query, Evidence evidence, Rational? upper) => query.SearchLimit switch
    {
        null when upper is null => Verdict.Unknown,
        null => upper == evidence.Lower ? Verdict.Optimal : Verdict.Bounded,
        { } k when upper <= k => Verdict.Yes,
        { } k when evidence.Refutes(k) => Verdict.No,
        { } k when upper <= query.Policy.Guarantee(query.Algorithm, k) => Verdict.Approximate,
        _ => Verdict.Unknown,
    };
}
