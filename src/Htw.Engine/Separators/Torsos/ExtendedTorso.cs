using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Separators.Torsos;

/// <summary>
/// The torso of a set, which keeps who separates whom, extended by the edges that meet the set, which keep the covers
/// (Definition 4 of the paper). Vertices are numbered by their index in the set.
/// </summary>
internal sealed class ExtendedTorso
{
    private const int BytesPerNeighbour = 64;

    public ExtendedTorso(Incidence graph, int[] members, long memoryLimitBytes, Deadline deadline)
    {
        var outside = new Components(graph, members);
        var edges = new HashSet<int>();
        foreach (var v in members)
        {
            edges.UnionWith(graph.EdgesAt(v).ToArray());
        }

        Traces = outside.Extract(members, [.. edges]);
        Neighbours = [.. members.Select(_ => new HashSet<int>())];
        var indices = members.Index().ToDictionary(member => member.Item, member => member.Index);
        var cliques = Enumerable.Range(0, Traces.EdgeCount).Select(e => Traces.Edge(e).ToArray())
            .Concat(Enumerable.Range(0, outside.Count).Select(i => Array.ConvertAll(outside.Boundary(i), v => indices[v])));
        var room = memoryLimitBytes / BytesPerNeighbour;
        foreach (var clique in cliques)
        {
            foreach (var v in clique)
            {
                deadline.ThrowIfPassed();
                room -= clique.Count(u => u != v && Neighbours[v].Add(u));
                if (room < 0)
                {
                    throw new SearchLimitException("The torso of the treewidth-reduction oracle outgrew the memory limit.");
                }
            }
        }
    }

    /// <summary>The torso: two vertices are neighbours if a path joins them whose inner vertices lie outside the set.</summary>
    public HashSet<int>[] Neighbours { get; }

    /// <summary>The extension: a node for each edge that meets the set, adjacent to its trace.</summary>
    public Incidence Traces { get; }
}
