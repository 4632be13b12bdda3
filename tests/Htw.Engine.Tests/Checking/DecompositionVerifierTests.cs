using CsCheck;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

public class DecompositionVerifierTests
{
    private static readonly Hypergraph Path3 = HypergraphReader.Parse("R(a,b), S(b,c), T(c,d)");

    [Theory]
    [InlineData("{R} {a,b}|{S} {b,c}|{T} {c,d}", "")]
    [InlineData("{R} {a,b}|{T} {c,d}", "edge-in-no-bag - - S")]
    [InlineData("{R} {a,b}|{T} {c,d}|{S} {b,c}", "vertex-not-connected 2 b -")]
    [InlineData("{R} {a,b}|{S} {b,c,d}", "vertex-not-covered 1 d -")]
    [InlineData("{R,X} {a,b,z}|{S} {b,c}", "unknown-vertex 0 z -|vertex-in-no-bag - d -|edge-in-no-bag - - T|unknown-edge 0 - X")]
    [InlineData("{R,S} {a,b}|{S} {b,c}|{T} {c,d}", "special-condition 0 c S")]
    public void Each_fault_names_its_bag_and_its_vertex_or_edge(string pathOfBags, string faults)
    {
        var items = pathOfBags.Split('|')
            .Select((label, i) => $"node [ id {i} label \"{label}\" ] " + (i > 0 ? $"edge [ source {i - 1} target {i} ]" : ""));
        var result = DecompositionVerifier.Verify(Path3, $"graph [ {string.Join("\n", items)} ]", Measure.Hw);
        Assert.Equal(
            faults, string.Join("|", result.Faults.Select(f => $"{f.Kind} {f.Bag?.ToString() ?? "-"} {f.Vertex ?? "-"} {f.Edge ?? "-"}")));
    }

    [Theory]
    [InlineData(1, null, null)]
    [InlineData(1, null, 7)]
    [InlineData(1, 1, 0)]
    [InlineData(0, null, 0)]
    public void Parents_that_form_no_tree_are_a_fault(int secondId, int? firstParent, int? secondParent)
    {
        var tree = new Decomposition(
            [new(0, firstParent, ["a", "b"], [new("R", 1)]), new(secondId, secondParent, ["b", "c", "d"], [new("S", 1), new("T", 1)])]);
        Assert.Equal(
            "not-a-tree", DecompositionVerifier.Verify(Path3, tree, Measure.Hw).Faults.Select(fault => fault.Kind).Distinct().Single());
    }

    [Theory]
    [InlineData("0.5", "0.5", Measure.Fhw, true)]
    [InlineData("0.5", "0.5", Measure.Ghw, false)]
    [InlineData("0.5", "0.49999999999999999999", Measure.Fhw, false)]
    [InlineData("0.3333333", "0.6666666", Measure.Fhw, true)]
    [InlineData("0.50000000000000000001", "0.49999999999999999999", Measure.Fhw, true)]
    [InlineData("0.33", "0.66", Measure.Fhw, false)]
    [InlineData("2", "-1", Measure.Fhw, false)]
    public void Weights_add_up_exactly_once_rounded_fractions_are_restored(string first, string second, Measure measure, bool valid)
    {
        var json = $$"""{"bags":[{"id":0,"vertices":["a"],"cover":[{"edge":"R","weight":{{first}}},{"edge":"S","weight":{{second}}}]}]}""";
        Assert.Equal(valid, DecompositionVerifier.Verify(HypergraphReader.Parse("R(a), S(a)"), json, measure).IsValid);
    }

    [Fact]
    public void The_verdict_equals_the_definition_on_random_trees()
    {
        var (ghds, hds) = (0, 0);
        Gen.Select(RandomHypergraphs.Edges(maxVertices: 5, maxEdges: 4, maxRank: 3), Gen.Int).ForAll(6000, pair =>
        {
            var hypergraph = RandomHypergraphs.Build(pair.Item1);
            var random = new Random(pair.Item2);
            var edges = hypergraph.EdgeNames.Index()
                .ToDictionary(edge => edge.Item, edge => hypergraph.NamesOf(hypergraph.VerticesOf(edge.Index)));
            var bags = Enumerable.Range(0, random.Next(1, 6)).Select(id =>
            {
                var cover = hypergraph.EdgeNames.Where(_ => random.Next(3) > 0).ToList();
                var vertices = hypergraph.VertexNames.Where(
                    v => cover.Exists(e => edges[e].Contains(v)) ? random.Next(6) > 0 : random.Next(30) == 0);
                return new Bag(id, id == 0 ? null : random.Next(id), [.. vertices], cover.ConvertAll(e => new CoverEdge(e, 1)));
            }).ToArray();

            bool IsBelow(Bag bag, Bag top) => bag.Id == top.Id || (bag.Parent is { } parent && IsBelow(bags[parent], top));
            IEnumerable<string> Covered(Bag bag) => bag.Cover.SelectMany(part => edges[part.Edge]);
            var isGhd = edges.Values.All(edge => bags.Any(bag => !edge.Except(bag.Vertices).Any()))
                && bags.All(bag => !bag.Vertices.Except(Covered(bag)).Any())
                && hypergraph.VertexNames.All(
                    v => bags.Count(bag => bag.Vertices.Contains(v) && !(bag.Parent is { } p && bags[p].Vertices.Contains(v))) == 1);
            IEnumerable<string> Below(Bag top) => bags.Where(bag => IsBelow(bag, top)).SelectMany(bag => bag.Vertices);
            var isHd = isGhd && bags.All(top => !Covered(top).Except(top.Vertices).Intersect(Below(top)).Any());

            var shuffled = new Decomposition([.. bags.OrderBy(_ => random.Next())]);
            Assert.Equal(isGhd, DecompositionVerifier.Verify(hypergraph, shuffled, Measure.Ghw).IsValid);
            Assert.Equal(isHd, DecompositionVerifier.Verify(hypergraph, shuffled, Measure.Hw).IsValid);
            (ghds, hds) = (ghds + (isGhd ? 1 : 0), hds + (isHd ? 1 : 0));
        });
        Assert.True(hds > 300 && ghds > hds + 300, $"Too few valid cases: {ghds} and {hds}.");
    }

    [Fact]
    public void Vertices_scattered_over_many_bags_cost_no_search_of_them_all()
    {
        const int Count = 200_000;
        var pairs = Enumerable.Range(0, Count).Aggregate(new HypergraphBuilder(), (builder, _) => builder.AddEdge("R", "a", "b")).Build();
        var bags = Enumerable.Range(0, Count).Select(id => new Bag(id, id == 0 ? null : id - 1, [id % 2 == 0 ? "a" : "b"], [new("R", 1)]));
        Assert.Equal("vertex-not-connected", DecompositionVerifier.Verify(pairs, new Decomposition([.. bags]), Measure.Hw).Faults[0].Kind);
    }

    [Fact]
    public void A_deep_tree_under_one_huge_edge_is_verified()
    {
        string[] vertices = [.. Enumerable.Range(0, 100_000).Select(v => $"v{v}")];
        var bags = vertices.Select((v, id) => new Bag(id, id == 0 ? null : id - 1, id == 0 ? vertices : [], [new("R", 1)]));
        Assert.True(DecompositionVerifier.Verify(
            new HypergraphBuilder().AddEdge("R", vertices).Build(), new Decomposition([.. bags]), Measure.Hw).IsValid);
    }

    [Fact]
    public void The_engines_gate_throws_on_an_invalid_decomposition() => Assert.Throws<InvalidOperationException>(
        () => DecompositionVerifier.Require(Path3, new Decomposition([new(0, null, ["a", "b"], [new("R", 1)])]), Measure.Ghw, 1));

    [SkippableFact]
    public void The_pace_validators_cases_get_their_verdicts()
    {
        var corpus = Environment.GetEnvironmentVariable("HTW_CORPUS");
        Skip.If(string.IsNullOrEmpty(corpus), "HTW_CORPUS is not set.");
        var files = Directory.GetFiles(Path.Combine(corpus, "decompositions"), "*htd", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var input = Path.ChangeExtension(file, File.Exists(Path.ChangeExtension(file, "hgr")) ? "hgr" : "edge");
            bool IsValid() =>
                DecompositionVerifier.VerifyFile(HypergraphReader.Read(File.ReadAllBytes(input)), File.ReadAllBytes(file)).IsValid;
            var valid = false;
            Assert.True(Record.Exception(() => valid = IsValid()) is null or InvalidInputException);
            Assert.Equal(Directory.GetParent(file)!.Name == "valid", valid);
        });
    }
}
