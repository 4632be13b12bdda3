namespace Htw.Engine.Reductions;

/// <summary>
/// How a piece arises from the input as a minor, in the input's numbers: first the steps that made the piece around it, then its
/// own. Each step contracts a vertex into a neighbour.
/// </summary>
internal sealed record Contractions(Contractions? Outer, (int Vertex, int Into)[] Steps)
{
    /// <summary>All steps, the outer ones too, from the last to the first.</summary>
    public IEnumerable<(int Vertex, int Into)> LastFirst()
    {
        for (var level = this; level is not null; level = level.Outer)
        {
            for (var i = level.Steps.Length - 1; i >= 0; i--)
            {
                yield return level.Steps[i];
            }
        }
    }

    /// <summary>Turns a witness about some vertices of the piece into one about the input, with only the steps that lead to them.</summary>
    public Witness Around(Witness inner, Hypergraph hypergraph)
    {
        var needed = inner.Vertices.Select(hypergraph.FindVertex).ToHashSet();
        var (names, steps) = (new List<string>(inner.Vertices), new List<MinorStep>());
        foreach (var (vertex, into) in LastFirst())
        {
            if (needed.Contains(into))
            {
                needed.Add(vertex);
                names.Add(hypergraph.VertexNames[vertex]);
                steps.Add(new MinorStep("contract", names[^1], hypergraph.VertexNames[into]));
            }
        }

        steps.Reverse();
        return steps.Count == 0 ? inner : new Witness("minor", names) { Steps = steps, Inner = inner };
    }
}
