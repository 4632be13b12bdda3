namespace Htw.Engine.Separators;

/// <summary>Puts back the vertices of a separator that it does not need. Its cover can only get lighter.</summary>
internal static class Trimming
{
    /// <summary>Unless <paramref name="mayJoin"/>, components stay apart; with it, no vertex of the result can be spared.</summary>
    public static int[] Trim(SeparatorProblem problem, int[] separator, bool mayJoin)
    {
        var graph = problem.Graph;
        var components = new Components(graph, separator);
        var terminals = problem.TerminalsByComponent(components);

        // A vertex that is put back is a new component, into which those next to it are joined.
        var leaders = Enumerable.Range(0, components.Count + separator.Length).ToArray();
        var edgeLabels = new Dictionary<int, int>();
        var needed = new List<int>();
        var adjacent = new HashSet<int>();
        for (var i = 0; i < separator.Length; i++)
        {
            problem.Space.Deadline.ThrowIfPassed();
            var (v, own) = (separator[i], components.Count + i);
            adjacent.Clear();
            foreach (var e in graph.EdgesAt(v))
            {
                if (edgeLabels.GetValueOrDefault(e, components.LabelOfEdge(e)) is >= 0 and var label)
                {
                    adjacent.Add(Leader(leaders, label));
                }
            }

            if (adjacent.Count > 1 && !mayJoin)
            {
                needed.Add(v);
                continue;
            }

            List<int> joined = problem.TerminalIndex[v] < 0 ? [] : [v];
            foreach (var label in adjacent)
            {
                joined.AddRange(terminals.GetValueOrDefault(label) ?? []);
            }

            if (problem.Forbids(joined))
            {
                needed.Add(v);
                continue;
            }

            terminals[own] = joined;
            foreach (var label in adjacent)
            {
                leaders[label] = own;
            }

            foreach (var e in graph.EdgesAt(v))
            {
                edgeLabels[e] = own;
            }
        }

        return [.. needed];
    }

    private static int Leader(int[] leaders, int label)
    {
        while (leaders[label] != label)
        {
            label = leaders[label] = leaders[leaders[label]];
        }

        return label;
    }
}
