using System.Runtime.InteropServices;

namespace Htw.Engine.Hypergraphs;

/// <summary>
/// For each vertex of a set, the edges that matter to the set: all that hold a second vertex of it, and at least one.
/// A hub may be in thousands of sets, so its edges are not walked each time: those that matter hold another hub, or are
/// found from the set's other vertices. One thread uses it.
/// </summary>
internal sealed class RelevantEdges(Incidence graph)
{
    private const int HubDegree = 200;

    // For each hub, its first edge and those that hold another hub; and its edges for the current set.
    private Dictionary<int, (int[] Lasting, List<int> Current)>? hubs;

    /// <summary>Valid for the vertices of the set last given to <see cref="Focus"/>. No edge comes twice.</summary>
    public ReadOnlySpan<int> At(int vertex) => IsHub(vertex) ? CollectionsMarshal.AsSpan(hubs![vertex].Current) : graph.EdgesAt(vertex);

    public void Focus(ReadOnlySpan<int> vertices)
    {
        foreach (var v in graph.MaxDegree < HubDegree ? [] : vertices)
        {
            if (IsHub(v))
            {
                Collect(v, vertices);
            }
        }
    }

    private bool IsHub(int vertex) => graph.Degree(vertex) >= HubDegree;

    private void Collect(int hub, ReadOnlySpan<int> vertices)
    {
        hubs ??= [];
        if (!hubs.TryGetValue(hub, out var lists))
        {
            bool HoldsAnotherHub(int edge) => graph.Edge(edge).ToArray().Any(v => v != hub && IsHub(v));
            hubs[hub] = lists = ([.. graph.EdgesAt(hub).ToArray().Where((e, i) => i == 0 || HoldsAnotherHub(e))], []);
        }

        lists.Current.Clear();
        if (vertices.Length + lists.Lasting.Length > graph.Degree(hub) / 8)
        {
            lists.Current.AddRange(graph.EdgesAt(hub));
            return;
        }

        var found = new HashSet<int>(lists.Lasting);
        lists.Current.AddRange(lists.Lasting);
        foreach (var v in vertices)
        {
            foreach (var e in IsHub(v) ? [] : graph.EdgesAt(v))
            {
                if (graph.Holds(e, hub) && found.Add(e))
                {
                    lists.Current.Add(e);
                }
            }
        }
    }
}
