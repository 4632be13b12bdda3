using System.Text.Json.Nodes;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

public class StoredResultTests
{
    /// <summary>Its ghw is 2, and its hw is 3.</summary>
    internal const string Ring = "A(a,b,x), B(b,c,y), C(c,d), D(d,e,x), E(e,f,y), F(f,g,x), G(g,h,y), H(h,a).";

    private const string Triangle = "R(a,b), S(b,c), T(c,a).";

    // The form and the witness of version 0.1.0, without the decomposition that a `no` may have.
    private const string ReleasedNo = """
        {"measure":"hw","algorithm":"auto","k":2,"verdict":"no","lowerBound":3,"upperBound":null,
         "exact":{"lowerBound":"3","upperBound":null},"decomposition":null,
         "witness":{"kind":"exhaustive-search","vertices":["a","b","x","c","y","d","e","f","g","h"]},"warnings":[],"seconds":0.001}
        """;

    [Fact]
    public void A_released_result_for_hw_above_ghw_is_confirmed()
    {
        var verification = ResultVerifier.Verify(HypergraphReader.Parse(Ring), ReleasedNo);
        Assert.Equal((true, LowerBoundStatus.Confirmed), (verification.IsValid, verification.LowerBoundCheck.Status));
        var json = JsonNode.Parse(ResultJson.ToText(writer => ResultJson.WriteVerification(writer, verification)))!;
        Assert.Equal("confirmed", (string?)json["lowerBoundCheck"]!["status"]);
        Assert.Null(json["width"]);
    }

    [Theory]
    [InlineData("\"k\":2", "\"k\":3")]
    [InlineData("\"lowerBound\":3", "\"lowerBound\":4")]
    [InlineData("\"lowerBound\":\"3\"", "\"lowerBound\":\"4\"")]
    [InlineData("\"hw\"", "\"ghw\"")]
    [InlineData("\"x\",", "")]
    [InlineData("\"x\"", "\"z\"")]
    [InlineData("\"witness\"", "\"rumour\"")]
    public void A_result_that_claims_more_than_its_witness_proves_is_rejected(string honest, string forged) => Assert.Equal(
        LowerBoundStatus.Rejected,
        ResultVerifier.Verify(HypergraphReader.Parse(Ring), ReleasedNo.Replace(honest, forged)).LowerBoundCheck.Status);

    [Theory]
    [InlineData("\"vertices\":[\"a\",", "\"vertices\":[[],", 3, 52)]
    [InlineData("\"kind\":\"exhaustive-search\",", "", 3, 12)]
    [InlineData("\"kind\":", "\"weights\":[1.5],\"kind\":", 3, 24)]
    [InlineData("\"kind\":", "\"inner\":7,\"kind\":", 3, 21)]
    [InlineData("\"no\"", "\"maybe\"", 1, 52)]
    [InlineData("\"witness\":", "\"witness\"", 3, 11)]
    public void A_malformed_result_gets_a_located_error(string honest, string malformed, int line, int column)
    {
        var text = ReleasedNo.Replace(honest, malformed);
        var fault = Assert.Throws<InvalidInputException>(() => ResultVerifier.Verify(HypergraphReader.Parse(Ring), text));
        Assert.Equal((line, column), (fault.Line, fault.Column));
    }

    [Fact]
    public void An_unknown_kind_is_unchecked() => Assert.Equal(
        LowerBoundStatus.Unchecked,
        ResultVerifier.Verify(HypergraphReader.Parse(Ring), ReleasedNo.Replace("exhaustive-search", "hunch")).LowerBoundCheck.Status);

    [Fact]
    public void Both_bounds_are_checked_in_a_job_and_the_stored_check_is_not_believed()
    {
        var triangle = HypergraphReader.Parse(Triangle);
        var result = WidthSolver.Solve(triangle, new WidthQuery { Measure = Measure.Fhw, Certify = true });
        ResultVerification Verify(WidthResult stored) =>
            ResultVerifier.Verify(triangle, $"{{\"id\":1,\"result\":{ResultJson.Serialize(stored)}}}");

        Assert.Equal(result.LowerBoundCheck, ResultJson.Parse(ResultJson.Serialize(result)).LowerBoundCheck);
        Assert.Equal((true, result.LowerBoundCheck), (Verify(result).IsValid, Verify(result).LowerBoundCheck));
        Assert.Equal(LowerBoundStatus.Rejected, Verify(result with { LowerBound = 2 }).LowerBoundCheck.Status);
        Assert.Equal("wrong-claim", Verify(result with { Verdict = Verdict.Yes, K = 1 }).Decomposition!.Faults.Single().Kind);
    }

    [Fact]
    public void An_optimal_verdict_must_be_proved_up_to_its_decomposition()
    {
        var triangle = HypergraphReader.Parse(Triangle);
        var wide = WidthSolver.Solve(triangle).Decomposition;
        var forged = WidthSolver.Solve(triangle, new WidthQuery { Measure = Measure.Fhw }) with { Decomposition = wide, UpperBound = null };
        Assert.Equal(LowerBoundStatus.Rejected, ResultVerifier.Verify(triangle, ResultJson.Serialize(forged)).LowerBoundCheck.Status);
    }

    [Fact]
    public void A_bare_decomposition_is_verified_and_leaves_the_lower_bound_unchecked()
    {
        var verification = ResultVerifier.Verify(
            RandomHypergraphs.Build([[0, 1]]), """{"bags":[{"id":0,"vertices":["v0","v1"],"cover":["e0"]}]}""");
        Assert.Equal((true, LowerBoundStatus.Unchecked), (verification.IsValid, verification.LowerBoundCheck.Status));
    }
}
