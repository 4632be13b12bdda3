namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class BadInputTests(Postgres postgres)
{
    private const string Given = $"\"hypergraph\": \"{Samples.Triangle}\"";

    private static readonly (string Call, string? Body, int Status, string Cause)[] Cases =
    [
        ("POST /v1/hypergraphs", "", 400, "empty"),
        ("POST /v1/hypergraphs", "R(a,b),\nS(b,", 400, "Line 2, column 5"),
        ("POST /v1/hypergraphs", "p htd 3 3\n1 1 2\n", 400, "Line"),
        ("POST /v1/jobs", "", 400, "empty"),
        ("POST /v1/jobs", "null", 400, "JSON object"),
        ("POST /v1/jobs", "[1]", 400, "JSON object"),
        ("POST /v1/jobs", $"{{{Given}", 400, "not valid JSON"),
        ("POST /v1/jobs", "{}", 400, "hypergraphId"),
        ("POST /v1/jobs", """{"hypergraph": 7}""", 400, "hypergraph must be"),
        ("POST /v1/jobs", """{"hypergraph": "R(\ud800)"}""", 400, "Unicode"),
        ("POST /v1/jobs", """{"hypergraphId": "a\u0000"}""", 404, "no hypergraph"),
        ("POST /v1/jobs", $$"""{{{Given}}, "hypergraphId": "x"}""", 400, "not both"),
        ("POST /v1/jobs", $$"""{{{Given}}, "mesure": "fhw"}""", 400, "unknown field mesure"),
        ("POST /v1/jobs", $$"""{{{Given}}, "measure": "width"}""", 400, "ghw, fhw, hw, tw or wtw"),
        ("POST /v1/jobs", $$"""{{{Given}}, "measure": 1}""", 400, "measure must be"),
        ("POST /v1/jobs", $$"""{{{Given}}, "rank": 1}""", 400, "Edge R"),
        ("POST /v1/jobs", $$"""{{{Given}}, "k": 0}""", 400, "above 0"),
        ("POST /v1/jobs", $$"""{{{Given}}, "k": 1.5}""", 400, "integer"),
        ("POST /v1/jobs", $$"""{{{Given}}, "k": "1/0"}""", 400, "k must be"),
        ("POST /v1/jobs", $$"""{{{Given}}, "k": [2]}""", 400, "k must be"),
        ("POST /v1/jobs", $$"""{{{Given}}, "threads": 0}""", 400, "threads"),
        ("POST /v1/jobs", $$"""{{{Given}}, "seed": 1e99}""", 400, "seed must be an integer"),
        ("POST /v1/jobs", $$"""{{{Given}}, "timeLimitSeconds": -1}""", 400, "above 0"),
        ("POST /v1/jobs", $$"""{{{Given}}, "timeLimitSeconds": 1e300}""", 422, "limit"),
        ("POST /v1/jobs", $$"""{{{Given}}, "measure": "fhw", "algorithm": "approx6"}""", 400, "approx6"),
        ("POST /v1/separators", $$"""{{{Given}}, "terminals": [["a"], ["b"]]}""", 400, "k is required"),
        ("POST /v1/separators", $$"""{{{Given}}, "k": 1, "terminals": [["a"], ["a"]]}""", 400, "overlap"),
        ("POST /v1/separators", $$"""{{{Given}}, "k": 1, "terminals": [["a"], null]}""", 400, "empty"),
        ("POST /v1/separators", $$"""{{{Given}}, "k": 1, "terminals": ["a", "b"]}""", 400, "lists of strings"),
        ("POST /v1/separators", $$"""{{{Given}}, "k": 1, "balance": ["z"]}""", 400, "unknown vertex z"),
        ("POST /v1/solve", $$"""{{{Given}}, "timeLimitSeconds": 6}""", 422, "limit here is 5"),
        ("POST /v1/solve", $$"""{{{Given}}, "threads": 0}""", 400, "threads"),
        ("POST /v1/plan", $$"""{{{Given}}, "output": ["zz"]}""", 400, "zz"),
        ("POST /v1/plan", $$"""{{{Given}}, "output": [null]}""", 400, "output"),
        ("POST /v1/plan", $$"""{{{Given}}, "rows": {"R": -1} }""", 400, "R"),
        ("POST /v1/plan", $$"""{{{Given}}, "rows": {"R": 1e999} }""", 400, "finite"),
        ("POST /v1/verify", $"{{{Given}}}", 400, "decomposition is required"),
        ("POST /v1/verify", $$"""{{{Given}}, "decomposition": "s htd x"}""", 400, "Line 1"),
        ("GET /v1/jobs?status=done", null, 400, "status must be"),
        ("GET /v1/jobs?limit=0", null, 400, "limit"),
        ("GET /v1/jobs?limit=many", null, 400, "many"),
        ("GET /v1/hypergraphs?cursor=x", null, 400, "cursor"),
        ("GET /v1/jobs/7", null, 404, "no job"),
        ($"GET /v1/jobs/{Guid.Empty}/events", null, 404, "no job"),
        ($"POST /v1/jobs/{Guid.Empty}/cancel", null, 404, "no job"),
        ("GET /v1/nothing", null, 404, "no route"),
        ("PUT /v1/jobs", "{}", 405, "no route"),
    ];

    [Fact]
    public async Task Each_bad_request_gets_a_problem_that_names_its_cause_and_nothing_is_stored()
    {
        await using var service = await Service.StartAsync(postgres);

        await Assert.AllAsync(Cases, async bad => (await service.Client.CallAsync(bad.Call, bad.Body)).ExpectProblem(bad.Status, bad.Cause));

        Assert.Equal(0L, await Postgres.ScalarAsync(service.Database, "SELECT (SELECT count(*) FROM htw.hypergraphs) + (SELECT count(*) FROM hangfire.job)"));
    }

    [Fact]
    public async Task A_fault_in_a_file_carries_its_line_and_column()
    {
        await using var service = await Service.StartAsync(postgres);

        var problem = (await service.Client.CallAsync("POST /v1/solve", new { hypergraph = "R(a,b),\nS(b," })).Expect(400);

        Assert.Equal((2, 5), (problem.Number("line"), problem.Number("column")));
    }

    [Fact]
    public async Task Cut_off_gzip_and_multipart_bodies_are_refused()
    {
        await using var service = await Service.StartAsync(postgres);
        var cutOff = Samples.Gzip(Samples.Triangle)[..^6];
        var part = "--b\r\nContent-Disposition: form-data; name=f; filename=f\r\n\r\nR(a,b)"u8.ToArray();

        (await service.Client.CallAsync("POST /v1/hypergraphs", cutOff)).ExpectProblem(400, "cut off");
        (await service.Client.CallAsync("POST /v1/hypergraphs", cutOff, "Content-Encoding: gzip")).ExpectProblem(400, "cut off");
        (await service.Client.CallAsync("POST /v1/hypergraphs", part, "Content-Type: multipart/form-data; boundary=b")).ExpectProblem(400, "cut off");
    }
}
