using System.Text;
using Htw.Engine.Results;

namespace Htw.Engine.Tests.Formats;

/// <summary>The sizes of vertices, and the evidence that takes variables out of a model.</summary>
public class SizeTests
{
    private const string Model = "MARKOV\n4\n2 3 5 7\n2\n2 3 1\n2 1 0\n";

    [Theory]
    [InlineData(Model, "3=7 1=3 0=2 2=5")]
    [InlineData("""{"inputs":["ab","b"],"output":[],"size_dict":{"a":3,"b":4.0}}""", "a=3 b=4")]
    [InlineData("""{"einsum":{"ixs":[[1,2]],"iy":[]},"size":{"1":3,"2":5}}""", "1=3 2=5")]
    [InlineData("""{"edges":[["a","b"]],"vertices":["c"],"sizes":{"c":9,"a":1e3}}""", "a=1000 b=2 c=9")]
    public void Sizes_are_read_and_survive_conversion_to_JSON(string text, string sizes)
    {
        var hypergraph = HypergraphReader.Parse(text);
        Assert.Equal(sizes, SizesOf(hypergraph));
        Assert.Equal(sizes, SizesOf(HypergraphReader.Parse(HypergraphWriter.Write(hypergraph, "json"))));
    }

    [Theory]
    [InlineData("json", "{\"edges\":[[\"a\"]],\n\"sizes\":{\"a\":0}}", 2, 14)]
    [InlineData("json", "{\"edges\":[[\"a\"]],\n\"sizes\":{\"a\":-2}}", 2, 14)]
    [InlineData("json", "{\"edges\":[[\"a\"]],\n\"sizes\":{\"a\":2.5}}", 2, 14)]
    [InlineData("json", "{\"edges\":[[\"a\"]],\n\"sizes\":{\"a\":1e30}}", 2, 14)]
    [InlineData("json", "{\"edges\":[[\"a\"]],\n\"sizes\":{\"a\":2,\"a\":3}}", 2, 20)]
    [InlineData("json", "{\"edges\":[[\"a\"]],\n\"sizes\":[2]}", 2, 9)]
    [InlineData("tensor-network", "{\"inputs\":[\"a\"],\n\"size_dict\":{\"a\":null}}", 2, 18)]
    [InlineData("tensor-network", "{\"inputs\":[\"a\"],\n\"size_dict\":{\"a\":[1,2]}}", 2, 18)]
    [InlineData("uai", "MARKOV\n2\n2 0\n1\n2 0 1\n", 3, 3)]
    public void A_bad_size_is_located_and_a_stored_file_that_has_one_stays_readable(string format, string text, int line, int column)
    {
        var fault = Assert.Throws<InvalidInputException>(() => HypergraphReader.Parse(text));
        Assert.Equal((line, column), (fault.Line, fault.Column));

        var stored = HypergraphReader.ReadAsDetected(Encoding.UTF8.GetBytes(text), InputFormat.Named(format)!);
        Assert.Equal(stored.Doubts, stored.Warnings);
        Assert.Equal(fault.Message, Assert.Throws<InvalidInputException>(() => MeasureInput.Of(stored, Measure.Wtw)).Message);
    }

    [Fact]
    public void A_size_for_an_unknown_name_gets_a_warning() => Assert.EndsWith(
        "in no edge: A.", Assert.Single(HypergraphReader.Parse("""{"edges":[["a"]],"sizes":{"A":3}}""").Doubts), StringComparison.Ordinal);

    [Fact]
    public void Inputs_whose_tables_differ_have_different_keys()
    {
        string[] inputs =
        [
            """{"edges":[["a","b"]],"output":["a"]}""",
            """{"inputs":[["a","b"]],"output":["a"]}""",
            """{"inputs":["ab"],"output":["a"],"size_dict":{"a":3}}""",
            """{"inputs":["ab"],"output":["a"],"size_dict":{"b":3}}""",
            """{"edges":[["a","b"]],"output":["a"],"vertices":["c"]}""",
        ];
        var keys = Array.ConvertAll(inputs, input => HypergraphReader.Parse(input).TableKey());
        Assert.Null(keys[0]);
        Assert.Distinct(keys);
        var converted = inputs.Select(input => HypergraphWriter.Write(HypergraphReader.Parse(input), "json"));
        Assert.Equal(keys, converted.Select(json => HypergraphReader.Parse(json).TableKey()));
    }

    [Fact]
    public void A_graph_without_edges_is_read_only_on_request()
    {
        Assert.Throws<InvalidInputException>(() => HypergraphReader.Parse("p tw 3 0\n"));
        Assert.Equal(["1", "2", "3"], HypergraphReader.Parse("p tw 3 0\n", new InputLimits { AllowNoEdges = true }).VertexNames);
    }

    [Theory]
    [InlineData("0", "3=7 1=3 0=2 2=5")]
    [InlineData("1\n0\n", "3=7 1=3 0=2 2=5")]
    [InlineData("1 1 2", "3=7 0=2 2=5")]
    [InlineData("1\n2 1 2 2 4\n", "3=7 0=2")]
    [InlineData("2\n2 1 2 3 0\n1 3 6\n", "1=3 0=2 2=5")]
    public void Evidence_takes_its_variables_out(string evidence, string sizes) => Assert.Equal(sizes, SizesOf(Observe(evidence)));

    [Fact]
    public void An_observed_variable_is_still_in_the_tree_and_the_order_that_are_written()
    {
        var (model, tree) = (Observe("2 0 1 3 6"), new Decomposition([new Bag(0, null, ["1"], []), new Bag(1, 0, ["2"], [])]));
        var order = DecompositionWriter.Write(model, tree, Measure.Wtw, DecompositionFormat.Order);
        var td = DecompositionWriter.Write(model, tree, Measure.Wtw, DecompositionFormat.Td);
        Assert.Equal("0\n3\n2\n1\n", order);
        Assert.StartsWith("s td 4 1 4\nb 1 2\nb 2 3\nb 3 1\nb 4 4\n", td, StringComparison.Ordinal);
        Assert.All([order, td], text => Assert.Equal(3, DecompositionVerifier.Verify(model, text, Measure.Wtw).Log2TotalSize!.Value, 1e-6));
    }

    [Theory]
    [InlineData("", "the number of observed variables")]
    [InlineData("1 4 0", "a variable of the model, from 0 to 3")]
    [InlineData("1 1 3", "a value of variable 1, from 0 to 2")]
    [InlineData("2 1 0 1 1", "was given before")]
    [InlineData("2 1 0 3", "the value of variable 3")]
    [InlineData("1 1 0 3 0", "the end of the evidence")]
    [InlineData("3 0 0 1 0 3 0", "nothing to decompose")]
    public void Evidence_that_does_not_fit_is_refused(string evidence, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidInputException>(() => Observe(evidence)).Message, StringComparison.Ordinal);

    private static Hypergraph Observe(string evidence) =>
        HypergraphReader.WithEvidence(HypergraphReader.Parse(Model), Encoding.UTF8.GetBytes(evidence));

    private static string SizesOf(Hypergraph hypergraph)
    {
        var input = MeasureInput.Of(hypergraph, Measure.Wtw);
        return string.Join(' ', input.VertexNames.Zip(input.Incidence.Sizes!, (name, size) => $"{name}={size}"));
    }
}
