using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Solving;

/// <summary>The <c>auto</c> algorithm.</summary>
internal static class AutoSolver
{
    public static void Run(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
    {
        var tree = new BagTree([[.. Enumerable.Range(0, hypergraph.VertexCount)]], [-1]);
        findings.OfferDecomposition(new CoveredTree(tree, [Cover.Integral([.. Enumerable.Range(0, hypergraph.EdgeCount)])]));
    }
}
