using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.LowerBounds;

/// <summary>
/// The dual of a (k+1)-connected graph with over 2k nodes has a ghw above k. Proof: a bag that k nodes cover leaves the other
/// nodes connected, so point it at the side of the tree that holds their links. Two neighbouring bags that point at each
/// other would both miss one node, whose links on the two sides are in no bag together.
/// </summary>
internal sealed class ConnectivityCheck
{
    // Node v is entered at 2v and left at 2v + 1. Arc a is undone by arc a ^ 1, and the even arcs start with room for one path.
    private readonly List<int> heads = [];
    private readonly List<int>[] arcsFrom;
    private readonly bool[] isFlipped;
    private readonly int[] reachedBy;
    private readonly List<int> queue = [];

    private ConnectivityCheck(Incidence links)
    {
        arcsFrom = Array.ConvertAll(new int[2 * links.VertexCount], _ => new List<int>());
        for (var node = 0; node < links.VertexCount; node++)
        {
            AddArc(2 * node, 2 * node + 1);
            foreach (var link in links.EdgesAt(node))
            {
                AddArc(2 * node + 1, 2 * Shapes.Across(links, link, node));
            }
        }

        isFlipped = new bool[heads.Count];
        reachedBy = new int[arcsFrom.Length];
    }

    /// <summary>Returns the bound on ghw, which is the connectivity.</summary>
    public static int ValueOf(Incidence graph, int? claimed, CheckBudget budget)
    {
        var links = Shapes.Dual(Shapes.WithoutNestedEdges(graph, budget))
            ?? throw new RejectionException("a vertex is in over two edges.");
        var connectivity = claimed is > 0 ? claimed.Value : throw new RejectionException("it needs a connectivity of at least 1.");
        if (links.VertexCount <= Math.Max(connectivity, 2L * (connectivity - 1)))
        {
            throw new RejectionException($"{links.VertexCount} edges are too few for a connectivity of {connectivity}.");
        }

        // A smaller cut spares one of these sources, and separates it from some node that is not its neighbour.
        ConnectivityCheck? flow = null;
        var marks = new int[links.VertexCount];
        for (var source = 0; source < connectivity; source++)
        {
            Array.Fill(marks, -1);
            foreach (var link in links.EdgesAt(source))
            {
                marks[Shapes.Across(links, link, source)] = source;
            }

            for (var target = source + 1; target < links.VertexCount; target++)
            {
                budget.Spend(links.Degree(target));
                if (marks[target] < 0 && CommonNeighbours(links, target, marks) < connectivity
                    && !(flow ??= new ConnectivityCheck(links)).HasDisjointPaths(source, target, connectivity, budget))
                {
                    throw new RejectionException($"fewer than {connectivity} edges disconnect the others.");
                }
            }
        }

        return connectivity;
    }

    /// <summary>The source's neighbours have marks. Each is counted once, however many links lead to it.</summary>
    private static int CommonNeighbours(Incidence links, int target, int[] marks)
    {
        var count = 0;
        foreach (var link in links.EdgesAt(target))
        {
            if (Shapes.Across(links, link, target) is var node && marks[node] >= 0 && marks[node] != target)
            {
                marks[node] = target;
                count++;
            }
        }

        return count;
    }

    private void AddArc(int from, int to)
    {
        arcsFrom[from].Add(heads.Count);
        heads.Add(to);
        arcsFrom[to].Add(heads.Count);
        heads.Add(from);
    }

    private bool HasDisjointPaths(int source, int target, int count, CheckBudget budget)
    {
        var (start, end) = (2 * source + 1, 2 * target);
        Array.Clear(isFlipped);
        for (var found = 0; found < count; found++)
        {
            budget.Spend(heads.Count);
            if (!Reaches(start, end))
            {
                return false;
            }

            for (var at = end; at != start; at = heads[reachedBy[at] ^ 1])
            {
                isFlipped[reachedBy[at]] = isFlipped[reachedBy[at] ^ 1] = !isFlipped[reachedBy[at]];
            }
        }

        return true;
    }

    private bool Reaches(int start, int end)
    {
        Array.Fill(reachedBy, -1);
        reachedBy[start] = 0;
        queue.Clear();
        queue.Add(start);
        for (var next = 0; next < queue.Count && reachedBy[end] < 0; next++)
        {
            foreach (var arc in arcsFrom[queue[next]])
            {
                var hasRoom = int.IsEvenInteger(arc) != isFlipped[arc];
                if (hasRoom && reachedBy[heads[arc]] < 0)
                {
                    reachedBy[heads[arc]] = arc;
                    queue.Add(heads[arc]);
                }
            }
        }

        return reachedBy[end] >= 0;
    }
}
