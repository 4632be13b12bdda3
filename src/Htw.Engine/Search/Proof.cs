namespace Htw.Engine.Search;

/// <summary>A <see cref="Witness"/> in an atom's numbers, named only if a result needs it. Each kind is a type, beside its rule.</summary>
internal abstract record Proof(int[] Vertices)
{
    /// <summary>The witness's <see cref="Witness.Kind"/>.</summary>
    protected abstract string Kind { get; }

    public virtual Witness Name(Func<int, string> nameOf) => new(Kind, Array.ConvertAll(Vertices, nameOf.Invoke));
}

/// <summary>The atom has integral least covers, so <paramref name="Inner"/>, which is about ghw, holds for fhw.</summary>
internal sealed record BipartiteProof(int[] Vertices, Proof Inner) : Proof(Vertices)
{
    protected override string Kind => "bipartite";

    public override Witness Name(Func<int, string> nameOf) => base.Name(nameOf) with { Inner = Inner.Name(nameOf) };
}
