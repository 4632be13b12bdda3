using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

/// <summary>Each kind of witness for tw and wtw, alone, against brute force.</summary>
public class TableWitnessTests
{
    public static TheoryData<Measure> Measures => [Measure.Tw, Measure.Wtw];

    [Theory]
    [MemberData(nameof(Measures))]
    public void The_second_search_confirms_the_width_and_nothing_above_it(Measure measure) => TableSamples.Sized.ForAll(1000, sample =>
    {
        var (hypergraph, witness) = (sample.Hypergraph, new Witness("exhaustive-search", sample.Hypergraph.VertexNames));
        var width = TableSamples.Width(hypergraph, measure);
        Assert.True(Proves(hypergraph, measure, width, witness));
        Assert.Equal(LowerBoundStatus.Rejected, LowerBoundChecker.Check(hypergraph, measure, width, strict: true, witness).Status);
    });

    [Theory]
    [MemberData(nameof(Measures))]
    public void A_clique_proves_its_weight_and_other_sets_prove_nothing(Measure measure) => TableSamples.Sized.ForAll(300, sample =>
    {
        var (hypergraph, random) = sample;
        int[] set = [.. TableSamples.Around(hypergraph, 0).Where(v => v == 0 || random.Next(3) > 0)];
        var (witness, weight) = (new Witness("clique", hypergraph.NamesOf(set)), TableSamples.Weight(hypergraph, measure, set));
        Assert.Equal(set.All(v => TableSamples.Around(hypergraph, v).IsSupersetOf(set)), Proves(hypergraph, measure, weight, witness));
        Assert.False(Proves(hypergraph, measure, weight + 1, witness));
    });

    [Theory]
    [MemberData(nameof(Measures))]
    public void The_least_neighbourhood_proves_its_weight(Measure measure) => TableSamples.Sized.ForAll(300, sample =>
    {
        var (hypergraph, witness) = (sample.Hypergraph, new Witness("least-neighbourhood", sample.Hypergraph.VertexNames));
        var least = Enumerable.Range(0, hypergraph.VertexCount)
            .Min(v => TableSamples.Weight(hypergraph, measure, TableSamples.Around(hypergraph, v)));
        Assert.True(least <= TableSamples.Width(hypergraph, measure));
        Assert.True(Proves(hypergraph, measure, least, witness));
        Assert.False(Proves(hypergraph, measure, least + 1, witness));
    });

    [Theory]
    [MemberData(nameof(Measures))]
    public void No_minor_proves_more_than_the_width(Measure measure)
    {
        var tight = 0;
        TableSamples.Sized.ForAll(600, sample =>
        {
            var (hypergraph, random) = sample;
            var (left, steps) = (hypergraph.VertexNames.OrderBy(_ => random.Next()).ToList(), new List<MinorStep>());
            for (var count = random.Next(1, 4); count > 0 && left.Count > 1; count--, left.RemoveAt(0))
            {
                var operation = random.GetItems(["contract", "contract", "contract", "delete", "merge"], 1)[0];
                steps.Add(new MinorStep(operation, left[0], left[random.Next(1, left.Count)]));
            }

            var witness = new Witness("minor", hypergraph.VertexNames) { Steps = steps, Inner = new("exhaustive-search", left) };
            var width = TableSamples.Width(hypergraph, measure);
            Assert.False(Proves(hypergraph, measure, width + 1, witness));
            tight += Proves(hypergraph, measure, width, witness) ? 1 : 0;
        });
        Assert.True(tight > 20, $"Only {tight} minors kept the width.");
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void No_routing_proves_more_than_the_width(Measure measure)
    {
        var useful = 0;
        TableSamples.Sized.ForAll(300, sample =>
        {
            var (hypergraph, random) = sample;
            var all = Enumerable.Range(0, hypergraph.VertexCount).ToArray();
            var witness = new Witness("routing", hypergraph.VertexNames)
            {
                Weights = [.. all.Select(_ => random.Next(2, 4))],
                Shares = [.. all.Select(_ => random.Next(2, 4))],
                Trees = [.. all.Select(root => Walk(hypergraph, root, [root]))],
            };
            Assert.False(Proves(hypergraph, measure, TableSamples.Width(hypergraph, measure) + 1, witness));
            useful += Proves(hypergraph, measure, measure == Measure.Tw ? 1 : 2, witness) ? 1 : 0;
        });
        Assert.True(useful > 20, $"Only {useful} routings proved anything.");
    }

    [Theory]
    [InlineData("chordless-cycle")]
    [InlineData("connectivity")]
    [InlineData("bipartite")]
    [InlineData("hypertree-search")]
    [InlineData("no-balanced-separator")]
    public void A_witness_about_covers_is_rejected(string kind)
    {
        var square = HypergraphReader.Parse("R(a,b), S(b,c), T(c,d), U(d,a).");
        var witness = new Witness(kind, square.VertexNames) { Inner = new("exhaustive-search", square.VertexNames) };
        Assert.Equal(LowerBoundStatus.Rejected, LowerBoundChecker.Check(square, Measure.Tw, 2, strict: false, witness).Status);
    }

    [Fact]
    public void Products_that_a_double_cannot_tell_apart_are_compared_exactly()
    {
        const long Large = 1L << 60;
        var sizes = new Dictionary<string, long> { ["a"] = Large, ["b"] = Large + 1, ["c"] = Large + 2, ["d"] = Large + 4 };
        var square = HypergraphReader.Parse("R(a,b), S(b,c), T(c,d), U(d,a).").WithSizes(sizes);
        var width = new Rational((System.Numerics.BigInteger)Large * (Large + 2) * (Large + 4), 1);
        var witness = new Witness("exhaustive-search", square.VertexNames);
        Assert.True(Proves(square, Measure.Wtw, width, witness));
        Assert.False(Proves(square, Measure.Wtw, width + 1, witness));
    }

    private static bool Proves(Hypergraph hypergraph, Measure measure, Rational bound, Witness witness) =>
        LowerBoundChecker.Check(hypergraph, measure, bound, strict: false, witness).Status == LowerBoundStatus.Confirmed;

    /// <summary>A tree in which each vertex takes all its neighbours that are still free.</summary>
    private static List<int> Walk(Hypergraph hypergraph, int root, HashSet<int> seen) =>
    [
        root,
        .. TableSamples.Around(hypergraph, root).Where(seen.Add).ToList().SelectMany(child => Walk(hypergraph, child, seen).Append(-1)),
    ];
}
