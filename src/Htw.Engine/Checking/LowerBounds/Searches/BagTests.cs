using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>Makes a <see cref="BagTest{TSet}"/> with bitsets of the right size, and uses one to check a clique.</summary>
internal static class BagTests
{
    /// <summary>Returns why the claim holds for a clique, or throws.</summary>
    public static string ProveClique(Incidence clique, Claim claim, CheckBudget budget)
    {
        // No edge holds more than the rank, and that settles the cliques of graphs at any size.
        if (!claim.FollowsFrom(new Rational(clique.VertexCount, clique.Rank)))
        {
            var bag = Numbering.Identity(clique.VertexCount);
            var bagTest = Against(clique, claim, budget);
            if (bagTest.Admits(bag))
            {
                throw bagTest.WasTooClose
                    ? UndecidedException.TooClose()
                    : new RejectionException($"it has a cover too light for {claim}.");
            }
        }

        return clique.VertexCount == 1 ? "Any vertex needs an edge to cover it." : "The clique lies in some bag, and was weighed again.";
    }

    public static IBagTest Against(Incidence graph, Claim claim, CheckBudget budget) => graph.VertexCount <= SetSizes.Largest
        ? SetSizes.Run<BagTestFactory, IBagTest>(graph.VertexCount, new BagTestFactory(graph, claim, budget))
        : throw new UndecidedException($"The set has {graph.VertexCount} vertices, and the check weighs at most {SetSizes.Largest}.");

    private readonly struct BagTestFactory(Incidence graph, Claim claim, CheckBudget budget) : ISetUser<IBagTest>
    {
        public IBagTest With<TSet>()
            where TSet : unmanaged, IBitSet<TSet> => new BagTest<TSet>(new BitSetCore<TSet>(graph), claim, budget);
    }
}

/// <summary>A <see cref="BagTest{TSet}"/> for lists of vertices.</summary>
internal interface IBagTest
{
    /// <summary>Whether a bag was admitted only because its packing could not be settled in integers.</summary>
    bool WasTooClose { get; }

    bool Admits(ReadOnlySpan<int> bag);

    /// <summary>The weight of some cover of all vertices: the least, but for a failure of floating point.</summary>
    Rational CoverOfAll();
}
