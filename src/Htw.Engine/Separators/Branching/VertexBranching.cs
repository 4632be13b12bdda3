using System.Runtime.InteropServices;

namespace Htw.Engine.Separators.Branching;

/// <summary>
/// The exact search for fractional covers, where a separator need not be a union of edges. A vertex of an obstruction is
/// either removed, if the cover can afford it, or kept for good.
/// </summary>
internal sealed class VertexBranching(SeparatorProblem problem, long work)
{
    private const int WorkPerCover = 200;

    private readonly Obstructions state = new(problem, work);
    private readonly List<int> removed = [];

    public OracleAnswer Run() => state.Outcome(Search());

    private bool Search()
    {
        SearchLimitException.ThrowIfTooDeep();
        var tooMany = (problem.Space.K - problem.Space.Weight(CollectionsMarshal.AsSpan(removed))).Floor() + 1;
        var kept = new List<int>();
        while (!state.OutOfWork)
        {
            if (state.Find() is not { } obstruction)
            {
                return true;
            }

            if (obstruction.Count == 0 || state.Pack(removed, tooMany) == tooMany)
            {
                break;
            }

            // Vertices that cost too much are kept at once. After a real branch, a smaller obstruction may turn up.
            foreach (var v in obstruction)
            {
                var affordable = Affords(v);
                if (affordable && SearchWith(v))
                {
                    return true;
                }

                state.Kept[v] = true;
                kept.Add(v);
                if (affordable)
                {
                    break;
                }
            }
        }

        kept.ForEach(v => state.Kept[v] = false);
        return false;
    }

    private bool Affords(int vertex)
    {
        state.Charge(WorkPerCover);
        problem.Space.Deadline.ThrowIfPassed();
        return problem.Space.Affords([.. removed, vertex]);
    }

    /// <summary>A vertex that lies in every edge at the removed one is covered with it, and goes too.</summary>
    private bool SearchWith(int vertex)
    {
        var (graph, before) = (problem.Graph, removed.Count);
        foreach (var u in graph.Edge(graph.EdgesAt(vertex)[0]))
        {
            if (!state.Kept[u] && state.Removals[u] == 0 && LiesInAll(u, graph.EdgesAt(vertex)))
            {
                state.Removals[u] = 1;
                removed.Add(u);
            }
        }

        if (Search())
        {
            return true;
        }

        foreach (var u in CollectionsMarshal.AsSpan(removed)[before..])
        {
            state.Removals[u] = 0;
        }

        removed.RemoveRange(before, removed.Count - before);
        return false;
    }

    private bool LiesInAll(int vertex, ReadOnlySpan<int> edges)
    {
        foreach (var e in edges)
        {
            if (problem.Graph.EdgesAt(vertex).BinarySearch(e) < 0)
            {
                return false;
            }
        }

        return true;
    }
}
