using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>Finds connected sets whose terminals weigh over half of all terminals. A balanced separator meets every one.</summary>
internal sealed class HeavyTrees
{
    private readonly Incidence graph;
    private readonly int[] terminals;
    private readonly int[] indexOf;
    private readonly CheckBudget budget;

    // How many trees so far hold each vertex. The next one keeps away from them, so that few separators meet them all.
    private readonly int[] uses;
    private readonly int[] parents;
    private readonly bool[] isCrossed;
    private int trees;

    public HeavyTrees(Incidence graph, int[] terminals, Measure measure, CheckBudget budget)
    {
        (this.graph, this.terminals, this.budget) = (graph, terminals, budget);
        (uses, parents, isCrossed) = (new int[graph.VertexCount], new int[graph.VertexCount], new bool[graph.EdgeCount]);
        indexOf = Numbering.Unset(graph.VertexCount);
        for (var index = 0; index < terminals.Length; index++)
        {
            indexOf[terminals[index]] = index;
        }

        var part = Core.Induced(graph, terminals);
        var weight = BagTests.Against(part, new Claim(measure, 1, isStrict: false), budget).CoverOfAll();
        Light = BagTests.Against(part, new Claim(measure, weight / 2, isStrict: true), budget);
    }

    /// <summary>Admits the sets of terminals that weigh at most half.</summary>
    public IBagTest Light { get; }

    /// <summary>A heavy connected set that avoids the <paramref name="separator"/>, or null if that is balanced.</summary>
    public HashSet<int>? Avoiding(List<int> separator)
    {
        Array.Fill(parents, -1);
        Array.Clear(isCrossed);
        separator.ForEach(v => parents[v] = v);
        trees++;
        for (var i = 0; i < terminals.Length; i++)
        {
            var root = terminals[(trees + i) % terminals.Length];
            if (parents[root] < 0 && NearestHeavy(root) is { } indices)
            {
                var tree = new HashSet<int>();
                foreach (var index in indices)
                {
                    for (var v = terminals[index]; tree.Add(v); v = parents[v])
                    {
                        uses[v]++;
                    }
                }

                return tree;
            }
        }

        return null;
    }

    /// <summary>Grows shortest paths through the root's component, until the terminals that they have reached are heavy.</summary>
    private List<int>? NearestHeavy(int root)
    {
        var indices = new List<int>();
        var queue = new PriorityQueue<int, long>();
        parents[root] = root;
        for (queue.Enqueue(root, 0); queue.TryDequeue(out var v, out var distance);)
        {
            if (indexOf[v] >= 0)
            {
                indices.Add(indexOf[v]);
                if (!Light.Admits([.. indices]))
                {
                    return indices;
                }
            }

            budget.Spend(graph.Degree(v));
            foreach (var e in graph.EdgesAt(v))
            {
                foreach (var u in isCrossed[e] ? [] : graph.Edge(e))
                {
                    if (parents[u] < 0)
                    {
                        parents[u] = v;
                        queue.Enqueue(u, distance + 1 + uses[u]);
                    }
                }

                isCrossed[e] = true;
            }
        }

        return null;
    }
}
