using Htw.Engine.Budgets;
using Htw.Engine.Separators;

namespace Htw.Engine.Approximation;

/// <summary>What one step leaves: finished bags, in its part's numbers, and a child for each component below them.</summary>
internal sealed record Split(List<int[]> Bags, Part[] Children)
{
    /// <summary>Splits a part at a bag that holds its boundary.</summary>
    public static Split At(Part part, int[] bag, Random random, Deadline deadline)
    {
        var components = new Components(part.Graph, bag);
        var boundaries = new int[components.Count][];
        for (var i = 0; i < boundaries.Length; i++)
        {
            boundaries[i] = components.Boundary(i);
        }

        var traces = DistinctTraces(part, components);
        var (bags, seams) = BagShrinking.Shrink(bag, traces.Keys, part.Seams, boundaries, deadline);
        var tracesAt = traces.SelectMany(trace => trace.Key.Select(v => (Vertex: v, Edge: trace.Value)))
            .ToLookup(at => at.Vertex, at => at.Edge);
        var children = new Part[boundaries.Length];
        for (var i = 0; i < children.Length; i++)
        {
            deadline.ThrowIfPassed();

            // An edge that misses the component still counts where it covers two vertices of its boundary at once.
            var (boundary, label) = (boundaries[i], i);
            var outer = boundary.SelectMany(v => tracesAt[v]).CountBy(e => e).Where(hits => hits.Value > 1
                && components.LabelOfEdge(hits.Key) != label);
            int[] members = [.. boundary, .. components.Vertices(i)], edges = [.. components.Edges(i), .. outer.Select(hits => hits.Key)];
            children[i] = new Part(
                components.Extract(members, edges),
                Array.ConvertAll(members, v => part.Vertices[v]),
                Array.ConvertAll(edges, e => part.Edges[e]),
                boundary.Length,
                Array.ConvertAll(seams[i], seam => Array.ConvertAll(seam, v => Array.BinarySearch(boundary, v))),
                random.Next());
        }

        return new Split(bags, children);
    }

    /// <summary>The edges' traces on the bag that have two vertices or more, each with one edge that leaves it.</summary>
    private static Dictionary<int[], int> DistinctTraces(Part part, Components components)
    {
        var traces = new Dictionary<int[], int>(SequenceComparer.Instance);
        var trace = new List<int>();
        for (var e = 0; e < part.Graph.EdgeCount; e++)
        {
            trace.Clear();
            foreach (var v in part.Graph.Edge(e))
            {
                if (components.LabelOf(v) == Components.Removed)
                {
                    trace.Add(v);
                }
            }

            if (trace.Count > 1)
            {
                trace.Sort();
                traces.TryAdd([.. trace], e);
            }
        }

        return traces;
    }
}
