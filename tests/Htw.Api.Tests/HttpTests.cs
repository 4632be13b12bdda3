using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Htw.Api.Tests;

/// <summary>What proxies, probes and HTTP clients expect.</summary>
[Collection(nameof(Postgres))]
public sealed class HttpTests(Postgres postgres)
{
    [Fact]
    public async Task Links_keep_a_configured_path_prefix()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:PathBase=/tools/htw/");

        await AssertLinksKeepAsync(service.Client, "/tools/htw");

        (await service.Client.CallAsync("GET /readyz")).Expect(200);
    }

    [SkippableFact]
    public async Task Links_keep_the_prefix_that_nginx_strips_or_passes_on()
    {
        Skip.If(Proxy.Find("nginx") is null, "nginx is not installed.");
        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={await postgres.CreateDatabaseAsync()}");
        var upstream = $"http://{service.Client.BaseAddress!.Authority}";
        using var nginx = await Proxy.StartNginxAsync($$"""
            location /stripped/ { proxy_pass {{upstream}}/; proxy_set_header X-Forwarded-Prefix /stripped; }
            location /passed { proxy_pass {{upstream}}; proxy_set_header X-Forwarded-Prefix /passed; }
            """);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.BaseAddress = new($"http://127.0.0.1:{nginx.Port}");

        await AssertLinksKeepAsync(client, "/stripped");
        await AssertLinksKeepAsync(client, "/passed");
    }

    [Theory]
    [InlineData("//other.example")]
    [InlineData("/a\"><script>")]
    public async Task A_forwarded_prefix_that_is_no_plain_path_is_ignored(string prefix)
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api");

        var reply = await service.Client.CallAsync("POST /v1/hypergraphs", Samples.Triangle, $"X-Forwarded-Prefix: {prefix}");

        Assert.StartsWith("/v1/", reply.Headers.Location!.OriginalString, StringComparison.Ordinal);
    }

    [Fact]
    public async Task HEAD_is_answered_as_GET_is_and_without_a_body()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var service = await ServiceProcess.StartAsync(
            $"ConnectionStrings__Htw={database}", "Htw__Role=api", "Htw__ApiKeys__0=key");
        var client = service.Client;
        foreach (var (path, status) in new[] { ("/healthz", 200), ("/readyz", 200), ("/", 200), ("/swagger", 200), ("/v1/jobs", 401) })
        {
            var reply = await client.CallAsync($"HEAD {path}");
            Assert.Equal((path, status, ""), (path, reply.Status, reply.Text));
        }

        // On the same connection, where a stray body would be taken for the next reply.
        client.DefaultRequestHeaders.Authorization = new("Bearer", "key");
        var id = await client.SubmitAsync(new { hypergraph = Samples.Triangle });
        Assert.Equal(200, (await client.CallAsync($"HEAD /v1/jobs/{id}/events")).Status);
        Assert.Equal(200, (await client.CallAsync($"HEAD /v1/jobs/{id}")).Status);
        Assert.Equal("queued", (await client.JobAsync(id)).Text("status"));
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("br")]
    public async Task Replies_are_compressed_where_the_client_asks_but_events_are_not(string encoding)
    {
        await using var service = await Service.StartAsync(postgres);
        var path = $"/v1/jobs/{(await service.Client.RunAsync(new { hypergraph = Samples.Cycle(300) })).Text("id")}";
        var plain = await service.Client.GetStringAsync(path);
        service.Client.DefaultRequestHeaders.AcceptEncoding.Add(new(encoding));

        var packed = new MemoryStream(await service.Client.GetByteArrayAsync(path));

        Assert.InRange(packed.Length, 1, plain.Length / 5);
        using var unpacked = new StreamReader(
            encoding == "gzip"
                ? new GZipStream(packed, CompressionMode.Decompress)
                : new BrotliStream(packed, CompressionMode.Decompress));
        Assert.Equal(plain, await unpacked.ReadToEndAsync());
        Assert.StartsWith("event: ", await service.Client.GetStringAsync($"{path}/events"), StringComparison.Ordinal);
    }

    private static async Task AssertLinksKeepAsync(HttpClient client, string prefix)
    {
        var hypergraph = Samples.Cycle(prefix.Length);
        foreach (var (route, body) in new (string, object)[] { ("hypergraphs", hypergraph), ("jobs", new { hypergraph }) })
        {
            var location = (await client.CallAsync($"POST {prefix}/v1/{route}", body)).Headers.Location!.OriginalString;
            Assert.StartsWith($"{prefix}/v1/{route}/", location, StringComparison.Ordinal);
            (await client.CallAsync($"GET {location}")).Expect(200);
        }

        var description = (await client.CallAsync($"GET {prefix}/swagger/v1/swagger.json")).Expect(200);
        Assert.Equal(prefix, description["servers"]![0]!.Text("url"));
        foreach (var page in new[] { $"{prefix}/", $"{prefix}/swagger", $"{prefix}/hangfire" })
        {
            using var reply = await client.GetAsync(page);
            var links = Regex.Matches(await reply.Content.ReadAsStringAsync(), "(?:src|href)=\"([^\"#:]+)\"");
            Assert.NotEmpty(links);
            var address = reply.RequestMessage!.RequestUri!;
            foreach (var link in links.Select(link => new Uri(address, link.Groups[1].Value).AbsolutePath).Distinct())
            {
                Assert.StartsWith(prefix + "/", link, StringComparison.Ordinal);
                Assert.Equal((link, 200), (link, (await client.CallAsync($"GET {link}")).Status));
            }
        }
    }
}
