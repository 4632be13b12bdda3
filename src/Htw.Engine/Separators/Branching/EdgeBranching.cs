namespace Htw.Engine.Separators.Branching;

/// <summary>
/// The exact search for integral covers. To remove more never hurts, so a separator may as well be all that k edges
/// cover. One of them meets any given obstruction: try each such edge, and ban it from the branches that follow.
/// </summary>
internal sealed class EdgeBranching(SeparatorProblem problem, long work)
{
    private readonly Obstructions state = new(problem, work);
    private readonly int[] bans = new int[problem.Graph.VertexCount];
    private readonly FlowBound? flowBound = problem is CutProblem cut ? new(cut) : null;

    public OracleAnswer Run() => state.Outcome(Search(problem.Space.K.Floor()));

    private bool Search(int budget)
    {
        SearchLimitException.ThrowIfTooDeep();
        if (state.Find() is not { } obstruction)
        {
            return true;
        }

        if (budget == 0 || obstruction.Count == 0 || state.Pack(obstruction, budget) == budget)
        {
            return false;
        }

        var edges = EdgesMeeting(obstruction);
        if (budget == 1)
        {
            return SearchLast(edges);
        }

        if (flowBound?.Refutes(budget, state) == true)
        {
            return false;
        }

        var tried = 0;
        for (; tried < edges.Count && !state.OutOfWork; tried++)
        {
            Remove(edges[tried], 1);
            if (Search(budget - 1))
            {
                return true;
            }

            Remove(edges[tried], -1);
            Ban(edges[tried], 1);
        }

        while (tried > 0)
        {
            Ban(edges[--tried], -1);
        }

        return false;
    }

    /// <summary>The last edge must meet every obstruction, so each failure narrows the choice: along a path, by half.</summary>
    private bool SearchLast(List<int> edges)
    {
        while (edges.Count > 0 && !state.OutOfWork)
        {
            var edge = edges[edges.Count / 2];
            Remove(edge, 1);
            if (state.Find() is not { } obstruction)
            {
                return true;
            }

            Remove(edge, -1);
            edges = [.. edges.Intersect(EdgesMeeting(obstruction))];
        }

        return false;
    }

    private List<int> EdgesMeeting(List<int> obstruction)
    {
        var edges = new List<int>();
        foreach (var v in obstruction)
        {
            foreach (var e in problem.Graph.EdgesAt(v))
            {
                if (!state.Banned[e])
                {
                    // Banned for the moment only, to list each edge once.
                    state.Banned[e] = true;
                    edges.Add(e);
                }
            }
        }

        edges.ForEach(e => state.Banned[e] = false);
        return edges;
    }

    private void Remove(int edge, int change)
    {
        foreach (var v in problem.Graph.Edge(edge))
        {
            state.Removals[v] += problem.CanRemove(v) ? change : 0;
        }
    }

    private void Ban(int edge, int change)
    {
        state.Banned[edge] = change > 0;
        foreach (var v in problem.Graph.Edge(edge))
        {
            state.Kept[v] = (bans[v] += change) == problem.Graph.Degree(v) || !problem.CanRemove(v);
        }
    }
}
