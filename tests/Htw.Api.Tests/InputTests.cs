namespace Htw.Api.Tests;

/// <summary>Formats and SQL over HTTP. The readers and the planner have their own tests.</summary>
[Collection(nameof(Postgres))]
public sealed class InputTests(Postgres postgres)
{
    private const string Join = "SELECT count(*) FROM r JOIN s ON r.b = s.b JOIN t ON t.c = s.c AND t.a = r.a";

    /// <summary>The triangle, compressed with xz.</summary>
    private const string XzTriangle =
        "/Td6WFoAAAFpIt42AgAhARYAAAB0L+WjAQAWUihhLGIpLCBTKGIsYyksIFQoYyxhKS4AAF/5hKUAASsXhc0l1ZBCmQ0BAAAAAAFZWg==";

    private static readonly object Catalog = new
    {
        tables = new[] { "rab", "sbc", "tca" }.Select(table => new
        {
            name = table[..1],
            rows = 1000,
            columns = table[1..].Select(column => new { name = $"{column}", type = "integer", distinct = 100 }),
        }),
    };

    [Fact]
    public async Task A_named_format_holds_for_the_upload_and_for_every_later_use()
    {
        // A triangle, or in hMETIS two edges on three vertices.
        const string Text = "2 3\n1 2\n1 3\n";
        await using var service = await Service.StartAsync(postgres);
        var client = service.Client;

        var stored = (await client.CallAsync("POST /v1/hypergraphs?inputFormat=edge-list", Text)).Expect(201);

        var hypergraphId = stored.Text("id");
        var other = (await client.CallAsync("POST /v1/hypergraphs?inputFormat=hmetis", Text)).Expect(201);
        Assert.Equal((3, 2), (stored.Number("edgeCount"), other.Number("edgeCount")));
        Assert.Equal(("edge-list", false), (stored.Text("inputFormat"), (bool)stored["inputFormatDetected"]!));
        var result = (await client.RunAsync(new { hypergraphId }))["result"]!;
        Assert.Equal((2, "edge-list"), (result.Number("upperBound"), result.Text("inputFormat")));
        Assert.Equal(hypergraphId, (await client.RunAsync(new { hypergraph = Text, inputFormat = "edge-list" })).Text("hypergraphId"));
        foreach (var request in new object[] { new { hypergraphId }, new { hypergraph = Text, inputFormat = "edge-list" } })
        {
            Assert.Equal(2, (await client.CallAsync("POST /v1/solve", request)).Expect(200).Number("upperBound"));
        }

        (await client.CallAsync("POST /v1/hypergraphs?inputFormat=png", Text)).ExpectProblem(400, "hmetis");
        (await client.CallAsync("POST /v1/solve", new { hypergraphId, inputFormat = "cnf" })).ExpectProblem(400, "inputFormat");
    }

    [Fact]
    public async Task An_upload_says_how_it_was_read_and_its_text_comes_back()
    {
        const string Rule = "% Café\nQ(n) :- nation(n,r), region(r,'ASIA').";
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api");

        var stored = (await service.Client.CallAsync("POST /v1/hypergraphs?name=asia", Samples.Gzip(Rule))).Expect(201);

        Assert.Equal(("asia", "rule", true), (stored.Text("name"), stored.Text("inputFormat"), (bool)stored["inputFormatDetected"]!));
        Assert.Equal(Rule, (await service.Client.CallAsync($"GET /v1/hypergraphs/{stored.Text("id")}/source")).Text);
    }

    [Fact]
    public async Task Compressed_files_formulas_and_SQL_are_stored_and_solved()
    {
        await using var service = await Service.StartAsync(postgres);
        foreach (var file in new object[] { Convert.FromBase64String(XzTriangle), "p cnf 3 3\n1 -2 0\n2 3 0\n-1 -3 0\n", Join })
        {
            var hypergraphId = (await service.Client.CallAsync("POST /v1/hypergraphs", file)).Expect(201).Text("id");

            var job = await service.Client.RunAsync(new { hypergraphId, measure = "fhw" });

            Assert.Equal(1.5, job["result"].Number("upperBound"));
            Assert.Equal(200, (await service.Client.CallAsync($"GET /v1/jobs/{job.Text("id")}/decomposition?format=pace")).Status);
        }
    }

    [Fact]
    public async Task A_tree_decomposition_without_covers_is_verified()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api");
        var request = new { hypergraph = "p tw 3 3\n1 2\n2 3\n3 1\n", decomposition = "s td 1 3 3\nb 1 1 2 3\n", measure = "ghw" };

        var check = (await service.Client.CallAsync("POST /v1/verify", request)).Expect(200);

        Assert.Equal((true, 2), ((bool)check["valid"]!, check.Number("width")));
    }

    [Fact]
    public async Task SQL_is_planned_however_it_is_given_and_each_stored_statement_keeps_its_own_filters()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api");
        var client = service.Client;
        foreach (var value in new[] { "4711", "4712" })
        {
            var sql = $"{Join} WHERE r.a > {value}";
            var hypergraphId = (await client.CallAsync("POST /v1/hypergraphs", sql)).Expect(201).Text("id");
            object[] requests = [new { sql, catalog = Catalog }, new { hypergraph = sql }, new { hypergraphId, catalog = Catalog }];
            foreach (var request in requests)
            {
                var plan = (await client.CallAsync("POST /v1/plan", request)).Expect(200);
                Assert.Contains(value, plan.Text("sql"), StringComparison.Ordinal);
                Assert.NotEmpty(plan.Text("reason"));
                await DescriptionTests.AssertFitsAsync(client, plan, "Plan");
            }
        }

        var rule = new { hypergraph = "Q(a) :- r(a,b), s(b,c), t(c,a).", catalog = Catalog };
        Assert.Equal(31622.8, (await client.CallAsync("POST /v1/plan", rule)).Expect(200).Number("maxRowBound"), precision: 1);
    }

    [Fact]
    public async Task SQL_beyond_the_reader_comes_back_unchanged_and_faulty_SQL_is_refused()
    {
        const string Outer = "SELECT * FROM r FULL JOIN s ON r.b = s.b";
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api");
        var client = service.Client;

        var plan = (await client.CallAsync("POST /v1/plan", new { hypergraph = Outer, catalog = Catalog })).Expect(200);

        Assert.Equal((Outer, false), (plan.Text("sql"), (bool)plan["rewritten"]!));
        await DescriptionTests.AssertFitsAsync(client, plan, "Plan");
        (await client.CallAsync("POST /v1/plan", new { sql = "SELECT * FROM nowhere", catalog = Catalog })).ExpectProblem(400, "nowhere");
        (await client.CallAsync("POST /v1/plan", new { sql = Join, catalog = 1 })).ExpectProblem(400, "catalog");
        (await client.CallAsync("POST /v1/plan", new { sql = Join, hypergraph = Join })).ExpectProblem(400, "not both");
        (await client.CallAsync("POST /v1/plan", new { sql = Join, output = new[] { "a" } })).ExpectProblem(400, "output");
    }
}
