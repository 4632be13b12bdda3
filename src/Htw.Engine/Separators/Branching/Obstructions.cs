using System.Runtime.InteropServices;

namespace Htw.Engine.Separators.Branching;

/// <summary>
/// The state of a branching search, and what stands in its way. An obstruction is a connected set with a forbidden set of
/// terminals in it, so every separator removes one of its vertices. It is given by those that may still be removed: an
/// empty one is a dead end. The search for one stops as soon as it has it, so the work stays near the terminals.
/// </summary>
internal sealed class Obstructions(SeparatorProblem problem, long work)
{
    private readonly long[] seen = new long[problem.Graph.VertexCount];
    private readonly long[] seenEdges = new long[problem.Graph.EdgeCount];
    private readonly long[] blocked = new long[problem.Graph.VertexCount];
    private readonly int[] parents = new int[problem.Graph.VertexCount];
    private readonly int[] deque = new int[2 * problem.Graph.VertexCount + 1];
    private readonly List<int> met = [];
    private readonly long workBefore = problem.Work;
    private long stamp;
    private long packing = -1;

    /// <summary>How many of the search's choices remove each vertex.</summary>
    public int[] Removals { get; } = new int[problem.Graph.VertexCount];

    /// <summary>The vertices that this branch never removes.</summary>
    public bool[] Kept { get; } = [.. Enumerable.Range(0, problem.Graph.VertexCount).Select(v => !problem.CanRemove(v))];

    /// <summary>The edges that this branch never uses in a cover.</summary>
    public bool[] Banned { get; } = new bool[problem.Graph.EdgeCount];

    /// <summary>Once true, the search must unwind and claim nothing.</summary>
    public bool OutOfWork => work < problem.Work - workBefore;

    public OracleAnswer Outcome(bool solved) => solved ? OracleAnswer.Found(Removed()) : new OracleAnswer(null, IsRefuted: !OutOfWork);

    public int[] Removed() => [.. Enumerable.Range(0, Removals.Length).Where(v => Removals[v] > 0)];

    public void Charge(long amount) => work -= amount;

    /// <summary>An obstruction with few removable vertices, or null if the removed ones are a separator.</summary>
    public List<int>? Find()
    {
        problem.Space.Deadline.ThrowIfPassed();
        packing = -1;
        return Next();
    }

    /// <summary>
    /// The packing bound. Counts, up to <paramref name="enough"/>, obstructions such that no usable edge meets the removable
    /// vertices of two, or of one and <paramref name="paid"/>. Each adds 1 to any cover, integral or fractional.
    /// </summary>
    public int Pack(List<int> paid, int enough)
    {
        packing = ++stamp;
        Block(paid);
        var count = 0;
        for (; count < enough && Next() is { } obstruction; count++)
        {
            problem.Space.Deadline.ThrowIfPassed();
            if (obstruction.Count == 0)
            {
                return enough;
            }

            Block(obstruction);
        }

        return count;
    }

    private void Block(List<int> vertices)
    {
        stamp++;
        foreach (var v in vertices)
        {
            foreach (var e in problem.Graph.EdgesAt(v))
            {
                if (!Banned[e] && seenEdges[e] != stamp)
                {
                    seenEdges[e] = stamp;
                    work -= problem.Graph.Edge(e).Length;
                    foreach (var u in problem.Graph.Edge(e))
                    {
                        blocked[u] = packing;
                    }
                }
            }
        }
    }

    private bool IsOpen(int v) => seen[v] != stamp && Removals[v] == 0 && (Kept[v] || blocked[v] != packing);

    private List<int>? Next()
    {
        stamp++;
        work -= problem.Terminals.Length;
        for (var pass = 0; pass < 2; pass++)
        {
            foreach (var terminal in problem.Terminals)
            {
                if (Kept[terminal] == (pass == 0) && IsOpen(terminal) && Explore(terminal))
                {
                    return Trace();
                }
            }
        }

        return null;
    }

    /// <summary>Visits a component by the number of removable vertices on the way, until the terminals met are forbidden.</summary>
    private bool Explore(int root)
    {
        var graph = problem.Graph;
        int front = graph.VertexCount, back = front;
        met.Clear();
        (seen[root], parents[root], deque[back++]) = (stamp, -1, root);
        while (front < back)
        {
            var v = deque[front++];
            if (problem.TerminalIndex[v] >= 0)
            {
                met.Add(v);
                if (problem.Forbids(met))
                {
                    return true;
                }
            }

            foreach (var e in graph.EdgesAt(v))
            {
                if (seenEdges[e] == stamp)
                {
                    continue;
                }

                seenEdges[e] = stamp;
                work -= graph.Edge(e).Length;
                foreach (var u in graph.Edge(e))
                {
                    if (IsOpen(u))
                    {
                        (seen[u], parents[u]) = (stamp, v);
                        deque[Kept[u] ? --front : back++] = u;
                    }
                }
            }
        }

        return false;
    }

    private List<int> Trace()
    {
        // Terminals that add nothing to the weight would only add branches. The first is the root, and the last is needed.
        for (var i = met.Count - 2; i > 0; i--)
        {
            if (!Kept[met[i]])
            {
                var spared = met[i];
                met.RemoveAt(i);
                if (!problem.Forbids(met))
                {
                    met.Insert(i, spared);
                }
            }
        }

        stamp++;
        var removable = new List<int>();
        foreach (var terminal in CollectionsMarshal.AsSpan(met))
        {
            for (var v = terminal; v >= 0 && seen[v] != stamp; v = parents[v])
            {
                seen[v] = stamp;
                if (!Kept[v])
                {
                    removable.Add(v);
                }
            }
        }

        return removable;
    }
}
