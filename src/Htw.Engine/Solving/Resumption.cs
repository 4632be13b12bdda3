using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Search;

namespace Htw.Engine.Solving;

/// <summary>Takes over the bounds of an earlier result.</summary>
internal static class Resumption
{
    public static void Apply(Hypergraph hypergraph, WidthResult earlier, Findings findings)
    {
        var policy = MeasurePolicy.Of(earlier.Measure);
        if (earlier.Decomposition is { } decomposition)
        {
            if (!DecompositionVerifier.Verify(hypergraph, decomposition, earlier.Measure).IsValid)
            {
                throw new InvalidInputException("The result to resume from does not decompose this hypergraph.");
            }

            var numbered = Number(hypergraph, decomposition);
            findings.OfferDecomposition(
                policy is VertexPolicy vertices ? new VertexWeigher(hypergraph.Incidence, vertices).Weigh(numbered.Tree, null) : numbered);
        }

        if (earlier.Witness is { } witness)
        {
            var strict = earlier.Verdict == Verdict.No && earlier.LowerBound == earlier.K;
            findings.OfferLowerBound(policy.ToSearchUnits(earlier.LowerBound), strict, _ => witness);
        }
    }

    private static CoveredTree Number(Hypergraph hypergraph, Decomposition decomposition)
    {
        var bags = decomposition.Bags;
        var indices = bags.Index().ToDictionary(pair => pair.Item.Id, pair => pair.Index);
        var tree = new BagTree(
            [.. bags.Select(bag => bag.Vertices.Select(hypergraph.FindVertex).ToArray())],
            [.. bags.Select(bag => bag.Parent is { } parent ? indices[parent] : -1)]);
        return new CoveredTree(tree, [.. bags.Select(bag => new Cover(
            [.. bag.Cover.Select(share => hypergraph.FindEdge(share.Edge))],
            [.. bag.Cover.Select(share => share.Weight)],
            bag.Cover.Aggregate(default(Rational), (sum, share) => sum + share.Weight)))]);
    }
}
