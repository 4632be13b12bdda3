using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>Vertices of which every two share an edge lie in one bag, so an atom that is a clique is as wide as that bag.</summary>
internal sealed class Clique : IQuickRule
{
    public void Apply(AtomBounds bounds)
    {
        var graph = bounds.Graph;
        if (bounds.Atom.FirstTree.Bags.Length > 1 || !IsClique(graph, bounds.Deadline))
        {
            return;
        }

        var all = Numbering.Identity(graph.VertexCount);
        var weight = bounds.NewWeigher(new SeededRandom(0)).Least(all);
        if (weight < bounds.Upper)
        {
            bounds.Offer(bounds.Atom.FirstTree, Threshold.AtMost(weight));
        }

        bounds.Refute(Threshold.Below(weight), new CliqueProof(all));
    }

    private static bool IsClique(Incidence graph, Deadline deadline)
    {
        var seenBy = Numbering.Unset(graph.VertexCount);
        for (var v = 0; v < graph.VertexCount; v++)
        {
            deadline.ThrowIfPassed();
            foreach (var e in graph.EdgesAt(v))
            {
                foreach (var u in graph.Edge(e))
                {
                    seenBy[u] = v;
                }
            }

            if (seenBy.AsSpan().ContainsAnyExcept(v))
            {
                return false;
            }
        }

        return true;
    }

    private sealed record CliqueProof(int[] Vertices) : Proof(Vertices)
    {
        protected override string Kind => "clique";
    }
}
