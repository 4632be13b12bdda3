using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Cuts;

/// <summary>
/// A graph whose nodes have a cost, which a cut pays, and a mass, which it balances. At first it is a hypergraph's incidence
/// graph: to cut an edge's node costs what one vertex does, as the edge covers all that it parts. An edge of two is only an arc.
/// </summary>
internal sealed class CutGraph
{
    private readonly int[] starts;
    private readonly int[] targets;
    private readonly int[] strengths;

    private CutGraph(int[] starts, int[] targets, int[] strengths, int[] costs, int[] masses)
    {
        (this.starts, this.targets, this.strengths, Costs, Masses) = (starts, targets, strengths, costs, masses);
        foreach (var mass in masses)
        {
            Mass += mass;
        }
    }

    public int[] Costs { get; }

    public int[] Masses { get; }

    public long Mass { get; }

    public int NodeCount => Costs.Length;

    public int ArcCount => starts[^1];

    /// <summary>The vertices keep their numbers, and the larger edges follow them. If the cut counts vertices, an edge costs half of its own.</summary>
    public static CutGraph Of(Incidence graph, int[] masses, bool countsVertices)
    {
        const int FullStrength = 64;
        var nodeOf = new int[graph.EdgeCount];
        var count = graph.VertexCount;
        for (var e = 0; e < nodeOf.Length; e++)
        {
            nodeOf[e] = graph.Edge(e).Length > 2 ? count++ : -1;
        }

        var (starts, targets, strengths) = (new IntList([0]), default(IntList), default(IntList));
        void Link(int target, int edge)
        {
            targets.Add(target);
            strengths.Add(1 + FullStrength / graph.Edge(edge).Length);
        }

        for (var v = 0; v < graph.VertexCount; v++)
        {
            foreach (var e in graph.EdgesAt(v))
            {
                if (graph.Edge(e) is { Length: > 1 } edge)
                {
                    Link(nodeOf[e] >= 0 ? nodeOf[e] : edge[0] + edge[1] - v, e);
                }
            }

            starts.Add(targets.Count);
        }

        for (var e = 0; e < nodeOf.Length; e++)
        {
            if (nodeOf[e] >= 0)
            {
                foreach (var v in graph.Edge(e))
                {
                    Link(v, e);
                }

                starts.Add(targets.Count);
            }
        }

        var costs = new int[count];
        Array.Fill(costs, 1);
        for (var e = 0; countsVertices && e < nodeOf.Length; e++)
        {
            if (nodeOf[e] >= 0)
            {
                costs[nodeOf[e]] = graph.Edge(e).Length / 2;
            }
        }

        Array.Resize(ref masses, count);
        return new CutGraph(starts.Span.ToArray(), targets.Span.ToArray(), strengths.Span.ToArray(), costs, masses);
    }

    public ReadOnlySpan<int> Neighbours(int node) => targets.AsSpan(starts[node]..starts[node + 1]);

    /// <summary>
    /// Each node joins the group to which it is tied most strongly for its cost. <paramref name="groups"/> maps the nodes.
    /// </summary>
    public CutGraph Coarsen(int mostCost, SeededRandom random, out int[] groups)
    {
        groups = Numbering.Unset(NodeCount);
        var order = Numbering.Identity(NodeCount);
        random.Shuffle(order);
        var (costs, count) = (new int[NodeCount], 0);
        foreach (var node in order)
        {
            if (groups[node] >= 0)
            {
                continue;
            }

            var (partner, best) = (node, 0.0);
            for (var arc = starts[node]; arc < starts[node + 1]; arc++)
            {
                var other = targets[arc];
                var cost = groups[other] < 0 ? Costs[other] : costs[groups[other]];
                var rating = (double)strengths[arc] / cost;
                (partner, best) = rating > best && cost + Costs[node] <= mostCost ? (other, rating) : (partner, best);
            }

            if (groups[partner] < 0)
            {
                costs[groups[partner] = count++] = Costs[partner];
            }

            costs[groups[node] = groups[partner]] += partner == node ? 0 : Costs[node];
        }

        return Contract(groups, costs[..count]);
    }

    private CutGraph Contract(int[] groups, int[] costs)
    {
        var (first, next, masses) = (Numbering.Unset(costs.Length), new int[NodeCount], new int[costs.Length]);
        for (var node = 0; node < NodeCount; node++)
        {
            (next[node], first[groups[node]]) = (first[groups[node]], node);
            masses[groups[node]] += Masses[node];
        }

        var (newStarts, newTargets, newStrengths) = (new int[costs.Length + 1], new int[ArcCount], new int[ArcCount]);
        var (arcTo, count) = (Numbering.Unset(costs.Length), 0);
        for (var group = 0; group < costs.Length; group++)
        {
            for (var node = first[group]; node >= 0; node = next[node])
            {
                for (var arc = starts[node]; arc < starts[node + 1]; arc++)
                {
                    var other = groups[targets[arc]];
                    if (other == group)
                    {
                        continue;
                    }

                    if (arcTo[other] < newStarts[group])
                    {
                        newTargets[arcTo[other] = count++] = other;
                    }

                    newStrengths[arcTo[other]] += strengths[arc];
                }
            }

            newStarts[group + 1] = count;
        }

        return new CutGraph(newStarts, newTargets, newStrengths, costs, masses);
    }
}
