using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// Where every vertex is in two edges, the hypergraph is the dual of a graph, with a node for each edge and a link for
/// each vertex. If that graph is (k+1)-connected with over 2k nodes, then ghw exceeds k. For a bag covered by k nodes
/// leaves the other nodes connected, so point the bag at the side of the tree that holds their links. Two neighbouring
/// bags that point at each other would both miss one node, whose links on the two sides are in no bag together.
/// </summary>
internal sealed class Connectivity : IQuickRule
{
    public void Apply(AtomBounds bounds)
    {
        var graph = bounds.Graph;
        if (!bounds.Policy.Allows(Rules.StrictBrambles) || graph.MaxDegree != 2)
        {
            return;
        }

        // The first tree may be wider than need be, and no graph is better connected than its least degree.
        var k = Math.Min(bounds.Goal.Whole, (graph.EdgeCount - 1) / 2);
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            k = Math.Min(k, graph.Edge(e).Length - 1);
        }

        if (k >= bounds.Lower.Floor() && ProvesAbove(graph, k, bounds.Deadline))
        {
            bounds.Refute(Threshold.AtMost(k), new ConnectivityProof(Numbering.Identity(graph.VertexCount), k + 1));
        }
    }

    public static bool ProvesAbove(Incidence graph, int k, Deadline deadline)
    {
        if (k < 1 || graph.MaxDegree != 2 || graph.Size != 2 * graph.VertexCount || graph.EdgeCount < Math.Max(2 * k + 1, k + 2))
        {
            return false;
        }

        var links = new List<int>[graph.EdgeCount];
        var marks = Numbering.Unset(links.Length);
        for (var node = 0; node < links.Length; node++)
        {
            links[node] = [];
            foreach (var v in graph.Edge(node))
            {
                var other = graph.EdgesAt(v)[0] + graph.EdgesAt(v)[1] - node;
                if (marks[other] != node)
                {
                    marks[other] = node;
                    links[node].Add(other);
                }
            }

            if (links[node].Count <= k)
            {
                return false;
            }
        }

        // A cut of k nodes spares one of any k+1, and parts that one from some other node (Even).
        for (var source = 0; source <= k; source++)
        {
            Array.Fill(marks, 0);
            links[source].ForEach(node => marks[node] = 1);
            for (var target = source + 1; target < links.Length; target++)
            {
                deadline.ThrowIfPassed();
                if (marks[target] == 0 && links[target].FindAll(node => marks[node] == 1).Count <= k
                    && !HasDisjointPaths(links, source, target, k + 1))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Augmenting paths, with each node split in two: 2·node is its entry and 2·node + 1 its exit.</summary>
    private static bool HasDisjointPaths(List<int>[] links, int source, int target, int count)
    {
        var feeder = Numbering.Unset(links.Length);
        var previous = new int[2 * links.Length];
        var queue = new List<int>();
        void Visit(int state, int from)
        {
            if (previous[state] < 0)
            {
                previous[state] = from;
                queue.Add(state);
            }
        }

        for (var found = 0; found < count; found++)
        {
            Array.Fill(previous, -1);
            queue.Clear();
            Visit(2 * source + 1, 2 * source + 1);
            previous[2 * source] = 2 * source;
            for (var next = 0; next < queue.Count && previous[2 * target] < 0; next++)
            {
                var (state, node) = (queue[next], queue[next] / 2);
                if (state % 2 == 0)
                {
                    Visit(2 * (feeder[node] < 0 ? node : feeder[node]) + 1, state);
                    continue;
                }

                links[node].ForEach(other => Visit(2 * other, state));
                if (feeder[node] >= 0)
                {
                    Visit(2 * node, state);
                }
            }

            if (previous[2 * target] < 0)
            {
                return false;
            }

            for (var exit = previous[2 * target]; exit != 2 * source + 1;)
            {
                var entry = previous[exit];
                exit = previous[entry];
                feeder[entry / 2] = exit / 2 == entry / 2 ? -1 : exit / 2;
            }
        }

        return true;
    }
}

/// <summary>It takes <paramref name="Connectivity"/> edges to disconnect the others.</summary>
internal sealed record ConnectivityProof(int[] Vertices, int Connectivity) : Proof(Vertices)
{
    protected override string Kind => "connectivity";

    public override Witness Name(Func<int, string> nameOf) => base.Name(nameOf) with { Connectivity = Connectivity };
}
