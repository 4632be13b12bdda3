using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Results;
using Htw.Engine.Search;
using Htw.Engine.Sets;

namespace Htw.Engine.LowerBounds;

/// <summary>Vertices of which every two share an edge lie in one bag, so an atom that is a clique is as wide as that bag.</summary>
internal sealed class Clique : IQuickRule
{
    // A cover that takes longer is left to the exact search, which shares its time with the other tactics.
    private const long MostSteps = 200_000_000;

    public void Apply(AtomBounds bounds)
    {
        var graph = bounds.Graph;
        if (bounds.Atom.FirstTree.Bags.Length > 1 || !IsClique(graph, bounds.Deadline))
        {
            return;
        }

        var all = Numbering.Identity(graph.VertexCount);
        if (bounds.Policy is CoverPolicy)
        {
            // No edge covers more vertices than the rank.
            bounds.Refute(Threshold.Below(new Rational(graph.VertexCount, graph.Rank)), new CliqueProof(all));
        }

        if (bounds.IsSettled || TryWeigh(bounds, all) is not { } weight)
        {
            return;
        }

        if (weight < bounds.Upper)
        {
            bounds.Offer(bounds.Atom.FirstTree, Threshold.AtMost(weight));
        }

        bounds.Refute(Threshold.Below(weight), new CliqueProof(all));
    }

    private static Rational? TryWeigh(AtomBounds bounds, int[] all)
    {
        // The exact search takes no larger atom, so nothing else could settle it.
        var deadline = all.Length > SetSizes.Largest ? bounds.Deadline : bounds.Deadline.WithinPolls(MostSteps / CoverSolver.StepsPerPoll);
        try
        {
            return bounds.Policy.NewWeigher(bounds.Graph, deadline, new SeededRandom(0)).Least(all);
        }
        catch (OperationCanceledException) when (!bounds.Deadline.HasPassed)
        {
            return null;
        }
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
