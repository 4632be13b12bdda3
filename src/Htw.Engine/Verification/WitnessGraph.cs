namespace Htw.Engine.Verification;

/// <summary>A plain, changeable copy of the part of a hypergraph that a witness speaks of.</summary>
internal sealed class WitnessGraph(Hypergraph hypergraph)
{
    private readonly HashSet<int>?[] members = new HashSet<int>?[hypergraph.EdgeCount];

    // Null for a vertex that is gone; null as a whole before the first restriction.
    private HashSet<int>?[]? edgesAt;

    /// <summary>Deletes all other vertices, and returns the numbers of these. Null if one is unknown, gone or repeated.</summary>
    public int[]? RestrictTo(IReadOnlyList<string> names)
    {
        var vertices = new int[names.Count];
        var kept = new HashSet<int>?[hypergraph.VertexCount];
        for (var i = 0; i < vertices.Length; i++)
        {
            var v = vertices[i] = hypergraph.FindVertex(names[i]);
            if (v < 0 || kept[v] is not null || (kept[v] = edgesAt is null ? [.. hypergraph.Incidence.EdgesAt(v)] : edgesAt[v]) is null)
            {
                return null;
            }
        }

        edgesAt = kept;
        Array.Clear(members);
        foreach (var v in vertices)
        {
            foreach (var e in kept[v]!)
            {
                (members[e] ??= []).Add(v);
            }
        }

        return vertices;
    }

    public HashSet<int> Neighbours(int vertex)
    {
        var neighbours = new HashSet<int>();
        foreach (var e in edgesAt![vertex]!)
        {
            neighbours.UnionWith(members[e]!);
        }

        neighbours.Remove(vertex);
        return neighbours;
    }

    /// <summary>False if the step is not legal.</summary>
    public bool TryApply(MinorStep step)
    {
        var v = hypergraph.FindVertex(step.Vertex);
        if (v < 0 || edgesAt![v] is not { } edges)
        {
            return false;
        }

        var neighbours = Neighbours(v);
        var into = step.Into is null ? -1 : hypergraph.FindVertex(step.Into);
        if (!(step.Operation is "delete" or "merge" || (step.Operation == "contract" && neighbours.Contains(into))))
        {
            return false;
        }

        edgesAt[v] = null;
        var first = -1;
        foreach (var e in edges)
        {
            members[e]!.Remove(v);
            first = first < 0 ? e : first;
            if (step.Operation == "contract")
            {
                Put(into, e);
            }
            else if (step.Operation == "merge" && e != first)
            {
                foreach (var u in members[e]!)
                {
                    edgesAt[u]!.Remove(e);
                    Put(u, first);
                }

                members[e] = null;
            }
        }

        return true;
    }

    /// <summary>A node for each maximal edge and a link for each vertex; null if a vertex is in more than two.</summary>
    public List<HashSet<int>>? Dual()
    {
        var links = new List<HashSet<int>>();
        var ends = new List<int>?[edgesAt!.Length];
        foreach (var edge in MaximalEdges())
        {
            links.Add([]);
            foreach (var v in edge)
            {
                var nodes = ends[v] ??= [];
                nodes.Add(links.Count - 1);
                if (nodes.Count > 2)
                {
                    return null;
                }

                if (nodes.Count == 2)
                {
                    links[nodes[0]].Add(nodes[1]);
                    links[nodes[1]].Add(nodes[0]);
                }
            }
        }

        return links;
    }

    /// <summary>The hypergraph as a graph; null if an edge has more than two vertices.</summary>
    public List<HashSet<int>>? Primal() => Array.Exists(members, edge => edge?.Count > 2)
        ? null
        : [.. Enumerable.Range(0, edgesAt!.Length).Select(v => edgesAt[v] is null ? [] : Neighbours(v))];

    private void Put(int vertex, int edge)
    {
        members[edge]!.Add(vertex);
        edgesAt![vertex]!.Add(edge);
    }

    private List<HashSet<int>> MaximalEdges()
    {
        var maximal = new List<HashSet<int>>();
        for (var e = 0; e < members.Length; e++)
        {
            if (members[e] is { Count: > 0 } edge && !IsInsideAnother(e, edge))
            {
                maximal.Add(edge);
            }
        }

        return maximal;
    }

    private bool IsInsideAnother(int e, HashSet<int> edge)
    {
        HashSet<int>? candidates = null;
        foreach (var v in edge)
        {
            var edges = edgesAt![v]!;
            candidates = candidates?.Count <= edges.Count ? candidates : edges;
        }

        foreach (var other in candidates!)
        {
            if ((members[other]!.Count > edge.Count || other < e) && edge.IsSubsetOf(members[other]!))
            {
                return true;
            }
        }

        return false;
    }
}
