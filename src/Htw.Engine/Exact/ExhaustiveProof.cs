using Htw.Engine.Search;

namespace Htw.Engine.Exact;

/// <summary>A search of these vertices ran to its end and found no decomposition.</summary>
internal sealed record ExhaustiveProof(int[] Vertices) : Proof(Vertices)
{
    protected override string Kind => "exhaustive-search";
}
