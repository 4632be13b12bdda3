using Htw.Engine.Hypergraphs;

namespace Htw.Engine;

/// <summary>Collects named edges into a <see cref="Hypergraph"/>. Not safe for several threads at once.</summary>
public sealed class HypergraphBuilder
{
    private readonly Dictionary<string, int> vertexNumbers = [];
    private readonly List<string> vertexNames = [];
    private readonly List<int> lastEdgeOfVertex = [];
    private readonly Dictionary<string, int> usesOfName = [];
    private readonly List<string> edgeNames = [];
    private readonly List<int[]> edges = [];
    private readonly List<int> members = [];

    /// <summary>Adds an edge. A vertex listed twice counts once, and a repeated name is numbered.</summary>
    public HypergraphBuilder AddEdge(string name, params IEnumerable<string> vertices)
    {
        members.Clear();
        foreach (var vertex in vertices)
        {
            if (!vertexNumbers.TryGetValue(vertex, out var number))
            {
                vertexNumbers[vertex] = number = vertexNames.Count;
                vertexNames.Add(vertex);
                lastEdgeOfVertex.Add(-1);
            }

            if (lastEdgeOfVertex[number] != edges.Count)
            {
                lastEdgeOfVertex[number] = edges.Count;
                members.Add(number);
            }
        }

        edges.Add([.. members]);
        edgeNames.Add(Unique(name));
        return this;
    }

    /// <summary>The hypergraph of the edges added so far.</summary>
    /// <exception cref="InvalidInputException">There is no vertex.</exception>
    public Hypergraph Build() => vertexNames.Count == 0
        ? throw new InvalidInputException("The hypergraph is empty: expected at least one edge with a vertex.")
        : new Hypergraph(new Incidence(vertexNames.Count, edges), [.. vertexNames], [.. edgeNames], []);

    private string Unique(string name)
    {
        var unique = name;
        while (!usesOfName.TryAdd(unique, 1))
        {
            unique = $"{name}#{++usesOfName[name]}";
        }

        return unique;
    }
}
