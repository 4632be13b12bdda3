using Htw.Engine.Checking.Decompositions;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

/// <summary>The formats td and order: what is written, and how <c>verify</c> judges them.</summary>
public class TreeAndOrderTests
{
    private const string Model = "MARKOV\n4\n2 3 5 7\n2\n2 3 1\n2 1 0\n";

    private static readonly Hypergraph Path = HypergraphReader.Parse("R(a,b), S(b,c).");

    [Theory]
    [InlineData(Measure.Tw)]
    [InlineData(Measure.Wtw)]
    public void An_order_and_its_tree_weigh_what_elimination_builds(Measure measure) => TableSamples.Sized.ForAll(300, sample =>
    {
        var (hypergraph, random) = sample;
        int[] order = [.. Enumerable.Range(0, hypergraph.VertexCount).OrderBy(_ => random.Next())];
        var tables = TableSamples.Tables(hypergraph, order);
        var width = tables.Max(table => TableSamples.Weight(hypergraph, measure, table));
        var total = tables.Sum(table => TableSamples.Weight(hypergraph, Measure.Wtw, table).ToDouble());

        var ofOrder = DecompositionVerifier.Verify(hypergraph, string.Join('\n', hypergraph.NamesOf(order)), measure);
        Assert.Equal(width, ofOrder.Width);
        Assert.Equal(Math.Log2(total), ofOrder.Log2TotalSize!.Value, tolerance: 1e-9);

        var tree = new Decomposition(OrderCheck.ToBags(hypergraph, order));
        VerificationResult Written(DecompositionFormat format) =>
            DecompositionVerifier.Verify(hypergraph, DecompositionWriter.Write(hypergraph, tree, measure, format), measure);
        var (ofTree, again) = (Written(DecompositionFormat.Td), Written(DecompositionFormat.Order));
        Assert.Equal(width, ofTree.Width);
        Assert.True(again.Width <= width);
        Assert.Equal(again.Log2TotalSize!.Value, Written(DecompositionFormat.Json).Log2TotalSize!.Value, tolerance: 1e-6);
    });

    [Theory]
    [InlineData("p tw 4 1\n4 2\n", "4 2", "s td 3 2 4\nb 1 4 2\nb 2 1\nb 3 3\n1 2\n1 3\n", "1 3 2 4")]
    [InlineData(Model, "3 1 0", "s td 2 3 4\nb 1 4 2 1\nb 2 3\n1 2\n", "2 0 1 3")]
    [InlineData("[[2,0],[0,1]]", "2 0 1", "s td 1 3 3\nb 1 3 1 2\n", "1 0 2")]
    [InlineData("[[900,7]]", "900 7", "s td 1 2 2\nb 1 1 2\nc vertex 1 900\nc vertex 2 7\n", "7 900")]
    [InlineData("""{"edges":[["b"]],"vertices":["a"]}""", "b", "s td 2 1 2\nb 1 1\nb 2 2\n1 2\nc vertex 1 b\nc vertex 2 a\n", "a b")]
    public void Both_formats_have_every_declared_vertex_under_its_own_number(string input, string bag, string td, string order)
    {
        var (hypergraph, tree) = (HypergraphReader.Parse(input), new Decomposition([new Bag(0, null, bag.Split(' '), [])]));
        var lines = order.Replace(' ', '\n') + "\n";
        Assert.Equal(td, DecompositionWriter.Write(hypergraph, tree, Measure.Ghw, DecompositionFormat.Td));
        Assert.Equal(lines, DecompositionWriter.Write(hypergraph, tree, Measure.Ghw, DecompositionFormat.Order));
        Assert.All([Measure.Ghw, Measure.Fhw, Measure.Tw, Measure.Wtw], measure =>
        {
            Assert.Empty(DecompositionVerifier.Verify(hypergraph, td, measure).Faults);
            Assert.Empty(DecompositionVerifier.Verify(hypergraph, lines, measure).Faults);
        });
    }

    [Fact]
    public void Awkward_names_come_back_from_an_order()
    {
        string[] names = ["/* open", "two\nlines", " padded ", "\"quoted\"", "# hash", "{", "s td", "4"];
        var hypergraph = new HypergraphBuilder().AddEdge("R", names).Build();
        Assert.All(names, first =>
        {
            var tree = new Decomposition([new Bag(0, null, [.. names.Except([first]), first], [])]);
            var order = DecompositionWriter.Write(hypergraph, tree, Measure.Tw, DecompositionFormat.Order);
            Assert.Empty(DecompositionVerifier.Verify(hypergraph, order).Faults);
        });
    }

    [Theory]
    [InlineData("3 0 1 2")]
    [InlineData("4 3 0 1 2")]
    [InlineData("# daoopt\r\n4\r\n3 0 1 2\r\n")]
    [InlineData("4\n3\n0\n1\n2\n")]
    public void An_order_may_stand_on_one_line_and_after_its_length(string order)
    {
        var result = DecompositionVerifier.Verify(HypergraphReader.Parse(Model), order);
        Assert.Equal((true, Measure.Wtw, 21), (result.IsValid, result.Measure, result.Width));
    }

    [Theory]
    [InlineData("a\nb", "vertex-missing")]
    [InlineData("a\nb\nc\na", "vertex-repeated")]
    [InlineData("a\nb\nc\nx", "unknown-vertex")]
    [InlineData("s td 2 2 3\nb 1 1 2\nb 2 3\n1 2", "edge-in-no-bag")]
    [InlineData("s td 1 2 3\nb 1 1 2 3", "wrong-claim")]
    public void A_fault_is_named(string text, string kind) =>
        Assert.Equal(kind, Assert.Single(DecompositionVerifier.Verify(Path, text, Measure.Tw).Faults).Kind);

    [Fact]
    public void For_tw_an_isolated_vertex_needs_a_bag()
    {
        var (graph, tree) = (HypergraphReader.Parse("p tw 3 1\n1 2\n"), "s td 1 2 3\nb 1 1 2\n");
        Assert.True(DecompositionVerifier.Verify(graph, tree, Measure.Ghw).IsValid);
        var result = DecompositionVerifier.Verify(graph, tree, Measure.Tw);
        Assert.Equal("3", result.Faults[0].Vertex);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void For_wtw_the_output_of_a_tensor_network_shares_a_bag_and_goes_last()
    {
        var network = HypergraphReader.Parse("ab,bc,cd->ac");
        const string Apart = "s td 3 2 4\nb 1 1 2\nb 2 2 3\nb 3 3 4\n1 2\n2 3\n";
        Assert.True(DecompositionVerifier.Verify(network, Apart, Measure.Tw).IsValid);
        Assert.Equal("{a, c}", Assert.Single(DecompositionVerifier.Verify(network, Apart, Measure.Wtw).Faults).Edge);

        var tree = new Decomposition([new Bag(0, null, ["c", "d"], []), new Bag(1, 0, ["a", "b", "c"], [])]);
        Assert.Equal("d\nb\nc\na\n", DecompositionWriter.Write(network, tree, Measure.Wtw, DecompositionFormat.Order));
    }

    [Theory]
    [InlineData(""" "verdict":"optimal","lowerBound":2.584962500721156,"exact":{"lowerBound":"6","upperBound":"6"} """, true)]
    [InlineData(""" "verdict":"optimal","lowerBound":2.584963,"upperBound":2.584963,"log2TotalSize":3.17 """, true)]
    [InlineData(""" "verdict":"no","k":2.58 """, true)]
    [InlineData(""" "verdict":"yes","k":2.59,"lowerBound":2 """, true)]
    [InlineData(""" "verdict":"no","k":2.59 """, false)]
    [InlineData(""" "verdict":"yes","k":2.58,"lowerBound":2 """, false)]
    [InlineData(""" "lowerBound":6,"exact":{"lowerBound":"6"} """, false)]
    [InlineData(""" "lowerBound":2.6 """, false)]
    [InlineData(""" "lowerBound":2,"upperBound":2.5 """, false)]
    [InlineData(""" "lowerBound":2,"log2TotalSize":2.9 """, false)]
    [InlineData(""" "verdict":"approximate","algorithm":"approx4","k":1,"lowerBound":1 """, false)]
    public void The_claims_of_wtw_are_logarithms(string claims, bool hold)
    {
        var hypergraph = HypergraphReader.Parse("""{"edges":[["a","b"]],"sizes":{"a":2,"b":3}}""");
        const string Evidence = """ "witness":{"kind":"clique","vertices":["a","b"]},"bags":[{"id":0,"vertices":["a","b"]}] """;
        var check = ResultVerifier.Verify(hypergraph, $$"""{"measure":"wtw",{{claims}},{{Evidence}}}""");
        Assert.Equal(hold, check is { IsValid: true, LowerBoundCheck.Status: LowerBoundStatus.Confirmed });
    }

    [Fact]
    public void A_table_of_thousands_of_digits_survives_JSON()
    {
        var entries = new Rational(System.Numerics.BigInteger.Pow(3, 9000), 1);
        var result = new WidthResult
        {
            Measure = Measure.Wtw,
            Algorithm = Algorithm.Auto,
            Verdict = Verdict.Unknown,
            LowerBound = entries,
            Log2TotalSize = 14265.5,
        };
        var read = ResultJson.Parse(ResultJson.Serialize(result));
        Assert.Equal((entries, 14265.5), (read.LowerBound, read.Log2TotalSize));
    }
}
