using System.Text.Json.Nodes;
using CsCheck;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

/// <summary>A result passes only if all that it says is true.</summary>
public class ClaimTests
{
    private const string Tree = """ "decomposition":{"bags":[{"id":0,"vertices":["a","b","c"],"cover":["R","S"]}]} """;
    private const string Clique = """ "witness":{"kind":"clique","vertices":["a","b","c"]} """;

    private static readonly Hypergraph Triangle = HypergraphReader.Parse("R(a,b), S(b,c), T(c,a).");
    private static readonly string[] Verdicts = ["optimal", "bounded", "yes", "approximate", "no", "unknown"];
    private static readonly string[] Algorithms = ["auto", "approx3", "approx4", "approx6"];

    [Theory]
    [InlineData("'verdict':'optimal','lowerBound':1,'upperBound':1,'exact':{'lowerBound':'2','upperBound':'2'},TREE,CLIQUE")]
    [InlineData("'verdict':'optimal','lowerBound':2,'upperBound':1.9999999,'exact':{'upperBound':'2'},TREE,CLIQUE")]
    [InlineData("'verdict':'bounded','lowerBound':2,'upperBound':2,TREE,CLIQUE")]
    [InlineData("'verdict':'approximate','algorithm':'approx3','k':'1/10','lowerBound':1,TREE,CLIQUE")]
    [InlineData("'verdict':'approximate','algorithm':'auto','k':1,'lowerBound':1,TREE,CLIQUE")]
    [InlineData("'verdict':'unknown','k':1,'lowerBound':1,'upperBound':1,CLIQUE")]
    [InlineData("'verdict':'yes','k':1,TREE")]
    [InlineData("'verdict':'yes',TREE")]
    [InlineData("'verdict':'no','lowerBound':1,CLIQUE")]
    [InlineData("'verdict':'no','k':2,TREE,'witness':{'kind':'hunch','vertices':[]}")]
    [InlineData("'verdict':'optimal',TREE")]
    [InlineData("'upperBound':1,TREE")]
    [InlineData("'upperBound':1,'upperBound':2,TREE")]
    [InlineData("'exact':{'lowerBound':'3'},TREE")]
    [InlineData("'verdict':'no','result':{'measure':'ghw','verdict':'yes','k':2,TREE}")]
    [InlineData("'request':{'k':1},'result':{'measure':'ghw','verdict':'yes','k':2,TREE}")]
    public void A_false_or_contradictory_result_does_not_pass(string fields) => Assert.False(Passes(Triangle, ResultWith(fields)));

    [Theory]
    [InlineData("'verdict':'yes','k':2,TREE")]
    [InlineData("'verdict':'no','k':1,CLIQUE")]
    [InlineData("'verdict':'optimal',TREE,CLIQUE")]
    [InlineData("'verdict':'approximate','algorithm':'approx3','k':1,'lowerBound':1,TREE,CLIQUE")]
    [InlineData("'verdict':'bounded','lowerBound':1.666667,'exact':{'lowerBound':'5/3'},'upperBound':3,TREE,CLIQUE")]
    [InlineData("'verdict':'yes','request':{'measure':'ghw','k':'2'},'result':{'measure':'ghw','verdict':'yes','k':2,TREE}")]
    public void A_true_result_passes_with_few_fields(string fields) => Assert.True(Passes(Triangle, ResultWith(fields)));

    [Fact]
    public void No_change_that_makes_a_true_result_false_passes() => Gen.Select(Samples.Mixed, Gen.Int).ForAll(60, test =>
    {
        var (hypergraph, random) = (RandomHypergraphs.Build(test.Item1), new Random(test.Item2));
        Measure[] measures = [Measure.Ghw, Measure.Fhw, Measure.Hw];
        var widths = measures.ToDictionary(Spelling.Of, measure => Samples.Width(hypergraph, measure));
        var query = new WidthQuery { Measure = measures[random.Next(3)], K = random.Next(3) is > 0 and var k ? k : null, Threads = 1 };
        query = query.Measure != Measure.Hw && random.Next(2) == 0 ? query with { Algorithm = Algorithm.Approx3 } : query;
        var honest = ResultJson.Serialize(WidthSolver.Solve(hypergraph, query));
        Assert.True(Passes(hypergraph, honest), honest);
        for (var round = 0; round < 40; round++)
        {
            var result = JsonNode.Parse(honest)!;
            for (var changes = random.Next(1, 3); changes > 0; changes--)
            {
                Change(result, random);
            }

            var text = result.ToJsonString();
            Assert.True(IsTrue(result, widths[(string)result["measure"]!]) || !Passes(hypergraph, text), text);
        }
    });

    private static string ResultWith(string fields) =>
        $"{{'measure':'ghw',{fields}}}".Replace('\'', '"').Replace("TREE", Tree).Replace("CLIQUE", Clique);

    /// <summary>Whether <c>htw verify --certify</c> would exit with 0.</summary>
    private static bool Passes(Hypergraph hypergraph, string text)
    {
        try
        {
            return ResultVerifier.Verify(hypergraph, text) is { IsValid: true, LowerBoundCheck.Status: not LowerBoundStatus.Rejected };
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private static void Change(JsonNode result, Random random)
    {
        var (halves, bound) = (random.Next(9), random.Next(2) == 0 ? "lowerBound" : "upperBound");
        var (owner, field, value) = random.Next(8) switch
        {
            0 => (result, bound, (JsonNode?)(halves / 2.0)),
            1 => (result["exact"]!, bound, $"{halves}/2"),
            2 => (result, "k", $"{halves}/4"),
            3 => (result, "verdict", Verdicts[random.Next(Verdicts.Length)]),
            4 => (result, "algorithm", Algorithms[random.Next(Algorithms.Length)]),
            5 => (result, "measure", random.Next(2) == 0 ? "fhw" : "hw"),
            6 => (result, random.Next(2) == 0 ? "decomposition" : "k", null),
            _ => (result, bound, halves / 2.0),
        };
        owner[field] = value;

        // Half of the changes to a decimal keep its two spellings in step.
        if (owner == result && field == bound && random.Next(2) == 0)
        {
            result["exact"]![bound] = $"{halves}/2";
        }
    }

    private static bool IsTrue(JsonNode result, Rational width)
    {
        static Rational? Number(JsonNode? node) => Rational.TryParse(node?.ToString(), out var number) ? number : null;
        var slack = new Rational(1, 1_000_000_000);
        var (k, exact) = (Number(result["k"]), result["exact"]!);
        var weights = result["decomposition"]?["bags"]!.AsArray()
            .Select(bag => bag!["cover"]!.AsArray().Aggregate((Rational)0, (sum, part) => sum + Number(part!["exact"])!.Value));
        var treeWidth = weights?.Max();
        var factor = (string)result["algorithm"]! is ['a', 'p', .., var digit] ? digit - '0' : 1;
        var isVerdictTrue = (string)result["verdict"]! switch
        {
            "optimal" => treeWidth == width,
            "yes" => treeWidth <= k,
            "no" => width > k,
            "approximate" => treeWidth > k && treeWidth <= factor * k + ((string)result["measure"]! == "fhw" ? 1 : 0),
            _ => true,
        };
        return isVerdictTrue && !(Number(result["lowerBound"]) > width + slack || Number(exact["lowerBound"]) > width
            || Number(result["upperBound"]) < width - slack || Number(exact["upperBound"]) < width);
    }
}
