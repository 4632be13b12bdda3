using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.LowerBounds;

/// <summary>The hypergraph that a witness speaks of: the input, a part of it or a minor. Its vertices keep the input's names.</summary>
/// <param name="input">The input.</param>
/// <param name="graph">The core itself.</param>
/// <param name="numberOf">For each vertex of the input its number here, or -1. Null if the core is the input.</param>
internal sealed class Core(Hypergraph input, Incidence graph, int[]? numberOf)
{
    public Incidence Graph => graph;

    public static Core Of(Hypergraph input) => new(input, input.Incidence, null);

    /// <summary>
    /// The sub-hypergraph induced by distinct <paramref name="vertices"/>, which are numbered by their indices in that list.
    /// </summary>
    public static Incidence Induced(Incidence graph, ReadOnlySpan<int> vertices)
    {
        var sizes = new int[graph.EdgeCount];
        foreach (var v in vertices)
        {
            foreach (var e in graph.EdgesAt(v))
            {
                sizes[e]++;
            }
        }

        var traces = new int[]?[graph.EdgeCount];
        var edges = new List<int[]>();
        for (var index = 0; index < vertices.Length; index++)
        {
            foreach (var e in graph.EdgesAt(vertices[index]))
            {
                if (traces[e] is not { } trace)
                {
                    edges.Add(traces[e] = trace = new int[sizes[e]]);
                }

                trace[^sizes[e]--] = index;
            }
        }

        var induced = new Incidence(vertices.Length, edges);
        return graph.Sizes is null ? induced : induced.WithSizesOf(graph, vertices.ToArray());
    }

    /// <summary>The vertex's number, or -1.</summary>
    public int Find(string? name) => name is not null && input.FindVertex(name) is >= 0 and var v ? numberOf?[v] ?? v : -1;

    /// <summary>The numbers of a witness's vertices.</summary>
    public int[] Number(IReadOnlyList<string>? names)
    {
        if (names is null or [])
        {
            throw new RejectionException("it has no vertices.");
        }

        var vertices = new int[names.Count];
        var seen = new bool[graph.VertexCount];
        for (var i = 0; i < vertices.Length; i++)
        {
            var v = vertices[i] = Find(names[i]);
            if (v < 0 || seen[v])
            {
                throw new RejectionException($"vertices[{i}], {Quoting.Quote(names[i])}, is {(v < 0 ? "unknown or gone" : "repeated")}.");
            }

            seen[v] = true;
        }

        return vertices;
    }

    /// <summary>Deletes all other vertices, which raises no width.</summary>
    public Core RestrictTo(int[] vertices) => Become(Induced(graph, vertices), vertices);

    /// <summary>The core whose graph is <paramref name="next"/>, with the names of these <paramref name="vertices"/> in turn.</summary>
    public Core Become(Incidence next, ReadOnlySpan<int> vertices)
    {
        var renumbered = Numbering.Unset(graph.VertexCount);
        for (var index = 0; index < vertices.Length; index++)
        {
            renumbered[vertices[index]] = index;
        }

        return new Core(input, next, numberOf is null ? renumbered : Array.ConvertAll(numberOf, v => v < 0 ? -1 : renumbered[v]));
    }
}
