using Htw.Engine.Results;

namespace Htw.Engine.Verification;

/// <summary>Which vertices each bag holds, and which bags hold each vertex. Bags go by their depth-first positions.</summary>
internal sealed class Occurrences
{
    private readonly int[] bagStarts;
    private readonly int[] bagVertices;
    private readonly int[] vertexStarts;
    private readonly int[] vertexBags;

    public Occurrences(Hypergraph hypergraph, Bag[] bags, FaultList faults)
    {
        var size = 0;
        foreach (var bag in bags)
        {
            size += bag.Vertices.Count;
        }

        bagStarts = new int[bags.Length + 1];
        bagVertices = new int[size];
        vertexStarts = new int[hypergraph.VertexCount + 2];
        var lastBag = new int[hypergraph.VertexCount];
        size = 0;
        for (var position = 0; position < bags.Length; position++)
        {
            var (id, _, names, _) = bags[position];
            for (var i = 0; i < names.Count; i++)
            {
                var vertex = hypergraph.FindVertex(names[i]);
                if (vertex < 0)
                {
                    faults.Add("unknown-vertex", $"Bag {id} holds {names[i]}, which is no vertex of the hypergraph.", id, names[i]);
                }
                else if (lastBag[vertex] != position + 1)
                {
                    lastBag[vertex] = position + 1;
                    bagVertices[size++] = vertex;
                    vertexStarts[vertex + 2]++;
                }
            }

            bagStarts[position + 1] = size;
        }

        for (var i = 2; i < vertexStarts.Length; i++)
        {
            vertexStarts[i] += vertexStarts[i - 1];
        }

        vertexBags = new int[size];
        for (var position = 0; position < bags.Length; position++)
        {
            foreach (var vertex in VerticesAt(position))
            {
                vertexBags[vertexStarts[vertex + 1]++] = position;
            }
        }
    }

    /// <summary>Binary search in an ascending list.</summary>
    public static bool Contains(ReadOnlySpan<int> ascending, int value)
    {
        for (int low = 0, high = ascending.Length; low < high;)
        {
            var middle = (low + high) >>> 1;
            if (ascending[middle] == value)
            {
                return true;
            }

            (low, high) = ascending[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return false;
    }

    public ReadOnlySpan<int> VerticesAt(int position) => bagVertices.AsSpan(bagStarts[position], bagStarts[position + 1] - bagStarts[position]);

    /// <summary>Ascending.</summary>
    public ReadOnlySpan<int> BagsOf(int vertex) => vertexBags.AsSpan(vertexStarts[vertex], vertexStarts[vertex + 1] - vertexStarts[vertex]);

    public bool Holds(int position, int vertex) => Contains(BagsOf(vertex), position);

    public bool HoldsAll(int position, ReadOnlySpan<int> vertices)
    {
        foreach (var vertex in vertices)
        {
            if (!Holds(position, vertex))
            {
                return false;
            }
        }

        return true;
    }
}
