using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Certification.Deciders;

/// <summary>The least cover of a small hypergraph, or of a part of it, whatever the size of its bitsets.</summary>
internal static class Weighing
{
    /// <summary>Returns why the claim holds for a clique, or throws.</summary>
    public static string ProveClique(Incidence clique, Claim claim, Allowance allowance)
    {
        // No edge holds more than the rank, and that settles the cliques of graphs at any size.
        if (!claim.FollowsFrom(new Rational(clique.VertexCount, clique.Rank)))
        {
            var bag = Numbering.Identity(clique.VertexCount);
            var scale = Against(clique, claim, allowance);
            if (scale.Admits(bag))
            {
                throw scale.HasDoubted ? UndecidedException.TooClose() : new RejectionException($"it has a cover too light for {claim}.");
            }
        }

        return clique.VertexCount == 1 ? "Any vertex needs an edge to cover it." : "The clique lies in some bag, and was weighed again.";
    }

    public static IScale Against(Incidence graph, Claim claim, Allowance allowance) => graph.VertexCount <= SetSizes.Largest
        ? SetSizes.Run<Factory, IScale>(graph.VertexCount, new Factory(graph, claim, allowance))
        : throw new UndecidedException($"The set has {graph.VertexCount} vertices, and the check weighs at most {SetSizes.Largest}.");

    private readonly struct Factory(Incidence graph, Claim claim, Allowance allowance) : ISetUser<IScale>
    {
        public IScale With<TSet>()
            where TSet : unmanaged, IBitSet<TSet> => new Scale<TSet>(new Board<TSet>(graph), claim, allowance);
    }
}

/// <summary>A <see cref="Scale{TSet}"/> for lists of vertices.</summary>
internal interface IScale
{
    /// <summary>Whether a bag was admitted only because its packing could not be settled in integers.</summary>
    bool HasDoubted { get; }

    bool Admits(ReadOnlySpan<int> bag);

    /// <summary>The weight of some cover of all vertices: the least, but for a failure of floating point.</summary>
    Rational CoverOfAll();
}
