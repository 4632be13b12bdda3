using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Covers;

/// <summary>
/// If a hypergraph is a bipartite graph, or the dual of one, its incidence matrix is totally unimodular. Every set then
/// has an integral least cover (Kőnig), so fhw equals ghw, and the cheaper and stronger tools of ghw serve for both.
/// </summary>
internal static class Bipartite
{
    public static bool HasIntegralCovers(Incidence graph) =>
        (graph.MaxDegree <= 2 && HasTwoColouring(graph, ofEdges: true)) || (graph.Rank <= 2 && HasTwoColouring(graph, ofEdges: false));

    private static bool HasTwoColouring(Incidence graph, bool ofEdges)
    {
        var colours = new int[ofEdges ? graph.EdgeCount : graph.VertexCount];
        var queue = new List<int>();
        for (int start = 0, next = 0; start < colours.Length; start++)
        {
            if (colours[start] == 0)
            {
                colours[start] = 1;
                queue.Add(start);
            }

            for (; next < queue.Count; next++)
            {
                var node = queue[next];
                foreach (var link in ofEdges ? graph.Edge(node) : graph.EdgesAt(node))
                {
                    foreach (var other in ofEdges ? graph.EdgesAt(link) : graph.Edge(link))
                    {
                        if (colours[other] == 0)
                        {
                            colours[other] = -colours[node];
                            queue.Add(other);
                        }
                        else if (other != node && colours[other] == colours[node])
                        {
                            return false;
                        }
                    }
                }
            }
        }

        return true;
    }
}
