namespace Htw.Engine.Planning;

/// <summary>The order in which a query's constants narrow its atoms: breadth first from the atom that has the most of them.</summary>
internal static class ConstantReach
{
    /// <summary>Each narrowed atom is one more WITH query to plan, and far from the constants little is left of their effect.</summary>
    private const int MostAtoms = 64;

    /// <summary>Atoms, each with a neighbour that holds constants or comes earlier in the list.</summary>
    public static List<(int Edge, int Source)> Of(JoinQuery query)
    {
        var graph = query.Incidence;
        var starts = new List<(int FewerConstants, double Rows, int Edge)>();
        for (var edge = 0; edge < query.Atoms.Length; edge++)
        {
            var constants = query.Atoms[edge].Arguments.Count(term => term.Kind is not (TermKind.Variable or TermKind.Wildcard));
            if (constants > 0)
            {
                starts.Add((-constants, query.Rows[edge], edge));
            }
        }

        starts.Sort((a, b) => a.CompareTo(b));
        var reach = new List<(int Edge, int Source)>();
        var seen = new HashSet<int>();
        var pending = new Queue<int>();
        foreach (var (_, _, start) in starts)
        {
            if (seen.Add(start))
            {
                pending.Enqueue(start);
            }

            while (pending.TryDequeue(out var source) && reach.Count < MostAtoms)
            {
                foreach (var vertex in graph.Edge(source))
                {
                    foreach (var edge in graph.EdgesAt(vertex))
                    {
                        if (reach.Count < MostAtoms && seen.Add(edge))
                        {
                            reach.Add((edge, source));
                            pending.Enqueue(edge);
                        }
                    }
                }
            }
        }

        return reach;
    }
}
