using System.Text.Json;
using System.Xml.Linq;

namespace Htw.Engine.Tests.Formats;

public class ExportTests
{
    private static readonly string[] Names = ["<script>&amp;", "q\"}{, \\", "ü\n😀"];
    private static readonly Rational Third = new(1, 3);

    // Three vertices, in each of three edges.
    private static readonly Hypergraph Awkward = Names.Aggregate(new HypergraphBuilder(), (builder, name) => builder.AddEdge(name, Names))
        .Build();

    private static readonly Decomposition Thirds =
        new([new(0, null, Names, [.. Names.Select(name => new CoverEdge(name, Third))]), new(1, 0, [Names[0]], [new(Names[1], 1)])]);

    [Theory]
    [InlineData(DecompositionFormat.Json)]
    [InlineData(DecompositionFormat.Pace)]
    [InlineData(DecompositionFormat.Gml)]
    public void An_export_reads_back_with_its_names_and_exact_width(DecompositionFormat format)
    {
        var result = DecompositionVerifier.Verify(Awkward, DecompositionWriter.Write(Awkward, Thirds, Measure.Fhw, format));
        Assert.Empty(result.Faults);
        Assert.Equal((Measure.Fhw, (Rational)1), (result.Measure, result.Width));
    }

    [Fact]
    public void Names_stay_text_in_a_picture()
    {
        var svg = XDocument.Parse(DecompositionWriter.Write(Awkward, Thirds, Measure.Fhw, DecompositionFormat.Svg));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
        Assert.Contains("<script>&amp;, q\"}{, \\", svg.Root!.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void Dot_escapes_quotes_backslashes_and_entities() => Assert.Contains(
        """label="<script>&amp;amp;, q\"}{, \\,""", DecompositionWriter.Write(Awkward, Thirds, Measure.Fhw, DecompositionFormat.Dot),
            StringComparison.Ordinal);

    [Fact]
    public void Pace_output_keeps_the_numbers_of_a_pace_input()
    {
        var hypergraph = HypergraphReader.Parse("p htd 4 2\n2 4 2\n1 2 1");
        var tree = new Decomposition([new(0, null, ["4", "2"], [new("2", 1)]), new(1, 0, ["2", "1"], [new("1", 1)])]);
        Assert.Equal("s htd 2 1 4 2\nb 1 4 2\nb 2 2 1\n1 2\nw 1 2 1\nw 2 1 1\n",
            DecompositionWriter.Write(hypergraph, tree, Measure.Ghw, DecompositionFormat.Pace));
    }

    [Fact]
    public void The_header_htd_is_not_written_without_the_special_condition()
    {
        var hypergraph = HypergraphReader.Parse("R(a,b)");
        var tree = new Decomposition([new(0, null, ["a"], [new("R", 1)]), new(1, 0, ["a", "b"], [new("R", 1)])]);
        Assert.StartsWith(
            "s ghtd ", DecompositionWriter.Write(hypergraph, tree, Measure.Ghw, DecompositionFormat.Pace), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, "\"3/2\"")]
    [InlineData("1.50", "1.50")]
    public void A_result_reads_back_whole_and_echoes_k(string? givenK, string writtenK)
    {
        var result = new WidthResult
        {
            Measure = Measure.Fhw,
            Algorithm = Algorithm.Approx3,
            K = new Rational(3, 2),
            Verdict = Verdict.Yes,
            LowerBound = Third,
            UpperBound = 1,
            Decomposition = Thirds,
            Witness = new("minor", Names)
            {
                Steps = [new("contract", "a", "b"), new("delete", "c")],
                Inner = new("connectivity", ["b"]) { Connectivity = 2 }
            },
            Warnings = ["a warning"],
            Elapsed = TimeSpan.FromTicks(1234567),
        };
        var json = ResultJson.Serialize(result, givenK);
        using var document = JsonDocument.Parse(json);
        Assert.Equal(writtenK, document.RootElement.GetProperty("k").GetRawText());
        Assert.Equal("1/3", document.RootElement.GetProperty("exact").GetProperty("lowerBound").GetString());
        Assert.Equal(json, ResultJson.Serialize(ResultJson.Parse(json), givenK));
        Assert.Equal(result.Witness.Steps, ResultJson.Parse(json).Witness!.Steps);
    }

    [Fact]
    public void Json_strings_are_escaped_as_the_default_encoder_does()
    {
        var text = string.Concat(Enumerable.Range(0, 0x200).Select(c => (char)c)) + "😀\uD800";
        Assert.Equal(JsonSerializer.Serialize(text), ResultJson.ToText(writer => writer.WriteStringValue(text)));
    }

    [Fact]
    public void Every_spelling_reads_back_and_an_unknown_one_gets_the_choices()
    {
        Assert.All(Enum.GetValues<Measure>(), value => Assert.Equal(value, Spelling.ParseMeasure(value.ToString())));
        Assert.All(Enum.GetValues<Algorithm>(), value => Assert.Equal(value, Spelling.ParseAlgorithm(value.ToString())));
        Assert.All(Enum.GetValues<Verdict>(), value => Assert.Equal(value, Spelling.ParseVerdict(value.ToString())));
        Assert.All(Enum.GetValues<DecompositionFormat>(), value => Assert.Equal(value, Spelling.ParseFormat(value.ToString())));
        Assert.Equal("treewidth-reduction", Spelling.Of(SeparatorOracle.TreewidthReduction));
        Assert.Equal("measure must be ghw, fhw, hw, tw or wtw, but is 'pw'.",
            Assert.Throws<InvalidInputException>(() => Spelling.ParseMeasure("pw")).Message);
    }
}
