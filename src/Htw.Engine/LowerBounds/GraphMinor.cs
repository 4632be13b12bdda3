using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// A graph made from an atom's primal graph by contracting edges, which raises neither tw nor wtw: in a decomposition, the vertex
/// that stays takes the other's place too, with the smaller of the two sizes. Immutable.
/// </summary>
/// <param name="Graph">The minor, in numbers of its own.</param>
/// <param name="Vertices">The atom's number of each vertex.</param>
/// <param name="LastStep">Null for the atom itself.</param>
internal sealed record GraphMinor(Incidence Graph, int[] Vertices, NumberedStep? LastStep)
{
    public static GraphMinor Of(Incidence atom) => new(atom, Numbering.Identity(atom.VertexCount), null);

    /// <summary>The minor after further contractions, which are in this one's numbers.</summary>
    public GraphMinor After(ReadOnlySpan<(int Vertex, int Into)> contractions)
    {
        var (numbers, step) = (new int[Graph.VertexCount], LastStep);
        foreach (var (vertex, into) in contractions)
        {
            (numbers[vertex], step) = (-1, NumberedStep.Contract(Vertices[vertex], Vertices[into], step));
        }

        var kept = Array.FindAll(Numbering.Identity(numbers.Length), v => numbers[v] == 0);
        for (var i = 0; i < kept.Length; i++)
        {
            numbers[kept[i]] = i;
        }

        for (var i = contractions.Length - 1; i >= 0; i--)
        {
            numbers[contractions[i].Vertex] = numbers[contractions[i].Into];
        }

        return new GraphMinor(Quotient(numbers, kept.Length), Numbering.Apply(Vertices, kept), step);
    }

    /// <summary>A proof about the atom, from one about this minor's <see cref="Vertices"/>.</summary>
    public Proof Prove(Proof inner)
    {
        var steps = new List<NumberedStep>();
        for (var step = LastStep; step is not null; step = step.Previous)
        {
            steps.Add(step);
        }

        steps.Reverse();
        return steps.Count == 0 ? inner : new MinorProof(Numbering.Identity(Vertices.Length + steps.Count), [.. steps], inner);
    }

    /// <summary>The graph on the classes of vertices, with an edge for each pair of classes that touch.</summary>
    private Incidence Quotient(int[] classes, int count)
    {
        var (first, next) = (Numbering.Unset(count), new int[classes.Length]);
        for (var v = 0; v < classes.Length; v++)
        {
            (next[v], first[classes[v]]) = (first[classes[v]], v);
        }

        var (seen, ends, sizes) = (new Marks(count), default(IntList), new long[count]);
        for (var own = 0; own < count; own++)
        {
            seen.Clear();
            sizes[own] = long.MaxValue;
            for (var v = first[own]; v >= 0; v = next[v])
            {
                sizes[own] = Math.Min(sizes[own], Graph.Sizes?[v] ?? 0);
                foreach (var e in Graph.EdgesAt(v))
                {
                    foreach (var u in Graph.Edge(e))
                    {
                        if (classes[u] > own && seen.Add(classes[u]))
                        {
                            ends.Add(own);
                            ends.Add(classes[u]);
                        }
                    }
                }
            }
        }

        var quotient = new Incidence(count, Array.ConvertAll(Numbering.Identity(ends.Count / 2 + 1), e => 2 * e), ends.Span.ToArray());
        return Graph.Sizes is null ? quotient : quotient.WithSizes(sizes);
    }
}
