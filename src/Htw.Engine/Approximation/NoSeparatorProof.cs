using Htw.Engine.Search;

namespace Htw.Engine.Approximation;

/// <summary>A heavy set that has no balanced separator within the refuted width.</summary>
internal sealed record NoSeparatorProof(int[] Vertices) : Proof(Vertices)
{
    protected override string Kind => "no-balanced-separator";
}
