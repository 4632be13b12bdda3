using System.Runtime.CompilerServices;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Engine.Hypertrees;

/// <summary>
/// Looks for a hypertree decomposition of width k along a generalized one. Each component gets a cover of its guide's
/// next bag that reaches as little as possible past that bag. What it does reach must be carried down; where that makes
/// the next bag too wide, the block search finds the component a new guide. It proves nothing when it fails.
/// </summary>
internal sealed class GuidedDescent<TSet>(Incidence incidence, DenseGraph<TSet> graph, int k, SearchLimits limits, SeededRandom random)
    where TSet : unmanaged, IBitSet<TSet>
{
    private const int CoversPerBag = 4;

    private readonly CoverBranching<TSet> branching = new();
    private readonly Restrictor restrictor = new(incidence);
    private readonly TSet[] allowed = new TSet[graph.Edges.Length];
    private SetTable<TSet> givenUp = new();
    private long steps;
    private long stepLimit;
    private long guideBudget;

    public int K => k;

    public ComponentTable<TSet> Table { get; } = new(graph);

    public long Steps => steps + 3 * branching.Steps;

    /// <summary>One attempt, from a random root of <paramref name="generalized"/>.</summary>
    public bool Run(BagTree generalized, long budget)
    {
        (stepLimit, guideBudget, givenUp) = (Steps + budget, budget / 4, new SetTable<TSet>());
        var root = generalized.Bags[random.Next(generalized.Bags.Length)];
        return Solve(graph.All, default, Guide.Of(generalized.RootedAt(root), graph.VertexCount));
    }

    private bool Solve(TSet component, TSet boundary, Guide guide)
    {
        limits.Deadline.ThrowIfPassed();
        if (Table.Lookup(component) is { } known)
        {
            return known;
        }

        if (Steps > stepLimit || givenUp.Find(component) >= 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return false;
        }

        if (Follow(component, boundary, guide)
            || (!boundary.IsEmpty && Steps <= stepLimit && NewGuide(component, boundary) is { } other
                && Follow(component, boundary, other)))
        {
            return true;
        }

        givenUp.Add(component);
        return false;
    }

    private bool Follow(TSet component, TSet boundary, Guide guide)
    {
        var bag = boundary | (guide.NextBag(component) & component);
        for (var attempt = 0; attempt < CoversPerBag && Steps <= stepLimit; attempt++)
        {
            if (CoverOf(bag, component - bag, attempt) is not { } cover)
            {
                return false;
            }

            var rest = component - Table.Union(cover);
            while (!rest.IsEmpty && graph.Component(rest.First, rest, out var around) is var child && Solve(child, around, guide))
            {
                rest -= child;
            }

            steps += 300;
            if (rest.IsEmpty)
            {
                Table.Record(component, cover);
                return true;
            }
        }

        return false;
    }

    /// <summary>At most k edges that cover the bag: at first with the least reach <paramref name="below"/> it, later at random.</summary>
    private int[]? CoverOf(TSet bag, TSet below, int attempt)
    {
        var edges = graph.Edges;
        for (var reach = attempt == 0 ? 0 : 1; ; reach = 2 * reach + 1)
        {
            var count = 0;
            var union = default(TSet);
            var skipped = false;
            foreach (var edge in edges)
            {
                if (edge.Intersects(bag))
                {
                    var take = (edge & below).Count <= reach && (attempt == 0 || reach > incidence.Rank || random.Next(4) > 0);
                    skipped |= !take;
                    if (take)
                    {
                        var index = random.Next(++count);
                        (allowed[count - 1], allowed[index], union) = (allowed[index], edge, union | edge);
                    }
                }
            }

            steps += 5 * edges.Length;
            if (bag.IsSubsetOf(union) && branching.AtMost(allowed.AsSpan(0, count), bag, k, guideBudget) == true)
            {
                return Holders(branching.Chosen, below, attempt);
            }

            if (!skipped)
            {
                return null;
            }
        }
    }

    private int[] Holders(ReadOnlySpan<TSet> pieces, TSet below, int attempt)
    {
        var cover = new List<int>();
        foreach (var piece in pieces)
        {
            var (best, least) = (-1, double.PositiveInfinity);
            foreach (var e in incidence.EdgesAt(piece.First))
            {
                if (piece.IsSubsetOf(graph.Edges[e])
                    && (graph.Edges[e] & below).Count + (1 + attempt) * random.NextDouble() is var reach && reach < least)
                {
                    (best, least) = (e, reach);
                }
            }

            if (!cover.Contains(best))
            {
                cover.Add(best);
            }
        }

        return [.. cover];
    }

    /// <summary>
    /// A generalized decomposition of the component below its neighbours. Without one there is no hypertree decomposition
    /// either.
    /// </summary>
    private Guide? NewGuide(TSet component, TSet boundary)
    {
        var vertices = (component | boundary).ToArray();
        int[] clique = [.. Enumerable.Range(0, vertices.Length).Where(i => boundary.Contains(vertices[i]))];
        var part = restrictor.To(vertices).Graph;
        var (outcome, tree, spent) = TorsoSearch.Run(part, [clique], MeasurePolicy.Ghw, Threshold.AtMost(k), limits, guideBudget);
        steps += spent + 200 * vertices.Length;
        if (outcome == SearchOutcome.Refuted)
        {
            Table.Record(component, null);
        }

        return tree is null ? null : Guide.Of(tree.RootedAt(clique).Renumbered(vertices), graph.VertexCount);
    }

    /// <summary>A rooted decomposition: its bags from the top down, and each vertex's first one.</summary>
    private sealed record Guide(TSet[] Bags, int[] FirstBag)
    {
        public static Guide Of(BagTree tree, int vertexCount)
        {
            var order = tree.TopDown();
            var guide = new Guide(new TSet[order.Length], new int[vertexCount]);
            for (var i = order.Length - 1; i >= 0; i--)
            {
                guide.Bags[i] = BitSets.From<TSet>(tree.Bags[order[i]]);
                foreach (var v in tree.Bags[order[i]])
                {
                    guide.FirstBag[v] = i;
                }
            }

            return guide;
        }

        public TSet NextBag(TSet component)
        {
            var first = int.MaxValue;
            foreach (var v in component)
            {
                first = Math.Min(first, FirstBag[v]);
            }

            return Bags[first];
        }
    }
}
