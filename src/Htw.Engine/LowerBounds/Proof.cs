using Htw.Engine.Reductions;

namespace Htw.Engine.LowerBounds;

/// <summary>A <see cref="Witness"/> in an atom's numbers, named only if a result needs it.</summary>
internal sealed record Proof(string Kind, int[] Vertices, Step[]? Steps = null, Proof? Inner = null, int? Connectivity = null)
{
    public Witness Name(Hypergraph hypergraph, AtomGraph atom)
    {
        string Of(int vertex) => hypergraph.VertexNames[atom.Original(vertex)];
        return new Witness(Kind, Array.ConvertAll(Vertices, Of))
        {
            Steps = Steps is null ? null : Array.ConvertAll(Steps, step => new MinorStep(step.Operation, Of(step.Vertex), step.Into < 0 ? null : Of(step.Into))),
            Inner = Inner?.Name(hypergraph, atom),
            Connectivity = Connectivity,
        };
    }
}

/// <summary>A <see cref="MinorStep"/> in an atom's numbers. It knows the step before it, so that minors share their past.</summary>
internal sealed class Step(string operation, int vertex, int into, Step? previous)
{
    public string Operation => operation;

    public int Vertex => vertex;

    public int Into => into;

    public Step? Previous => previous;
}
