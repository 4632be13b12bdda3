using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Planning;

/// <summary>
/// The edges that meet a set of vertices at least twice. The busiest vertex's edges are never walked, as each such edge
/// has another vertex in the set; so the bags of a star cost no more than those of a path. Reused from set to set.
/// </summary>
internal sealed class Traces(Incidence graph, Deadline deadline)
{
    private const int MostEdgesPerVertexWhenLate = 64;

    // For the edges in `touched`: how often they meet the set, and their place in Edges plus one. Else zero.
    private readonly int[] counts = new int[graph.EdgeCount];
    private readonly int[] places = new int[graph.EdgeCount];
    private readonly List<int> touched = [];
    private bool sawAll;

    public List<int> Edges { get; } = [];

    /// <summary>Which of <see cref="Edges"/> holds which position of the set.</summary>
    public List<(int Trace, int Position)> Members { get; } = [];

    /// <summary>How many of the set's vertices one of <see cref="Edges"/> holds.</summary>
    public int SizeOf(int edge) => counts[edge];

    /// <summary>False if edges were passed over, which happens only at busy vertices after the deadline.</summary>
    public bool Load(ReadOnlySpan<int> vertices)
    {
        Clear();
        var hub = 0;
        for (var position = 1; position < vertices.Length; position++)
        {
            hub = graph.Degree(vertices[position]) > graph.Degree(vertices[hub]) ? position : hub;
        }

        sawAll = true;
        for (var position = 0; position < vertices.Length; position++)
        {
            var edges = position == hub ? [] : graph.EdgesAt(vertices[position]);
            if (edges.Length > MostEdgesPerVertexWhenLate && deadline.HasPassed)
            {
                sawAll = false;
                edges = edges[..MostEdgesPerVertexWhenLate];
            }

            foreach (var edge in edges)
            {
                Note(edge, position);
            }
        }

        for (var i = 0; i < touched.Count; i++)
        {
            if (graph.EdgesAt(vertices[hub]).BinarySearch(touched[i]) >= 0)
            {
                Note(touched[i], hub);
            }
        }

        KeepThoseMetTwice();
        return sawAll;
    }

    /// <summary>Lists an edge that holds the vertex at <paramref name="position"/>, even if it holds no other.</summary>
    public void AddIfMissing(int edge, int position)
    {
        if (places[edge] == 0)
        {
            touched.Add(edge);
            Edges.Add(edge);
            places[edge] = Edges.Count;
            Members.Add((Edges.Count - 1, position));
        }
        else if (!sawAll && !Members.Contains((places[edge] - 1, position)))
        {
            Members.Add((places[edge] - 1, position));
        }
    }

    private void Note(int edge, int position)
    {
        if (counts[edge]++ == 0)
        {
            touched.Add(edge);
        }

        Members.Add((edge, position));
    }

    private void KeepThoseMetTwice()
    {
        foreach (var edge in touched)
        {
            if (counts[edge] > 1)
            {
                Edges.Add(edge);
                places[edge] = Edges.Count;
            }
        }

        var kept = 0;
        for (var i = 0; i < Members.Count; i++)
        {
            if (places[Members[i].Trace] is > 0 and var place)
            {
                Members[kept++] = (place - 1, Members[i].Position);
            }
        }

        Members.RemoveRange(kept, Members.Count - kept);
    }

    private void Clear()
    {
        foreach (var edge in touched)
        {
            counts[edge] = places[edge] = 0;
        }

        touched.Clear();
        Edges.Clear();
        Members.Clear();
    }
}
