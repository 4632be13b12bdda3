using System.Diagnostics;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using Htw.Engine;

namespace Htw.Api.Tests.Support;

/// <summary>A response, read whole.</summary>
internal sealed record Reply(int Status, string Text, HttpResponseHeaders Headers, string? ContentType)
{
    public JsonNode Json => JsonNode.Parse(Text)!;

    public JsonNode Expect(int status)
    {
        Assert.True(Status == status, $"Expected {status}, got {Status}: {Text}");
        return Json;
    }

    public void ExpectProblem(int status, string cause)
    {
        Assert.Contains(cause, Expect(status).Text("detail"), StringComparison.Ordinal);
        Assert.Equal("application/problem+json", ContentType);
    }
}

/// <summary>The calls that tests make again and again.</summary>
internal static class Calls
{
    /// <summary>Sends <c>"METHOD /path"</c>. A string or bytes go as curl would send them; headers are <c>"Name: value"</c>.</summary>
    public static async Task<Reply> CallAsync(this HttpClient client, string call, object? body = null, params string[] headers)
    {
        var form = new MediaTypeHeaderValue("application/x-www-form-urlencoded");
        using var request = new HttpRequestMessage(new HttpMethod(call.Split(' ')[0]), call.Split(' ')[1])
        {
            Content = body switch
            {
                null => null,
                HttpContent content => content,
                string text => new StringContent(text, form),
                byte[] bytes => new ByteArrayContent(bytes),
                _ => JsonContent.Create(body),
            },
        };
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
        {
            _ = request.Headers.TryAddWithoutValidation(header[0], header[1]) || request.Content!.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        using var response = await client.SendAsync(request);
        return new Reply((int)response.StatusCode, await response.Content.ReadAsStringAsync(), response.Headers, response.Content.Headers.ContentType?.MediaType);
    }

    public static string Text(this JsonNode node, string field) => (string)node[field]!;

    public static double Number(this JsonNode? node, string field) => (double)node![field]!;

    public static async Task<string> SubmitAsync(this HttpClient client, object request) => (await client.CallAsync("POST /v1/jobs", request)).Expect(202).Text("id");

    /// <summary>Submits a job that keeps one thread busy until its limit.</summary>
    public static Task<string> SubmitHardAsync(this HttpClient client, double timeLimitSeconds = 300, int seed = 0) =>
        client.SubmitAsync(new { hypergraph = Samples.Hard(seed), timeLimitSeconds, threads = 1 });

    public static async Task<JsonNode> RunAsync(this HttpClient client, object request) => await client.EndOfAsync(await client.SubmitAsync(request));

    public static async Task<JsonNode> JobAsync(this HttpClient client, string id) => (await client.CallAsync($"GET /v1/jobs/{id}")).Expect(200);

    public static async Task<JsonNode> EndOfAsync(this HttpClient client, string id)
    {
        var job = (await client.CallAsync($"GET /v1/jobs/{id}", null, "Prefer: wait=90")).Expect(200);
        Assert.True(job["finishedAt"] is not null, $"The job did not end: {job.ToJsonString()}");
        return job;
    }

    /// <summary>The job, once it runs and has stored a decomposition.</summary>
    public static Task<JsonNode> UnderWayAsync(this HttpClient client, string id) =>
        UntilAsync(() => client.JobAsync(id), job => job.Text("status") == "running" && job["progress"]?["upperBound"] is not null);

    public static Task UntilStatusAsync(this HttpClient client, string call, int status) => UntilAsync(() => client.CallAsync(call), reply => reply.Status == status);

    public static async Task<T> UntilAsync<T>(Func<Task<T>> read, Func<T, bool> holds)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(50))
        {
            var value = await read();
            if (holds(value))
            {
                return value;
            }

            Assert.True(clock.Elapsed < TimeSpan.FromSeconds(90), $"Still waiting, at: {value}");
        }
    }

    /// <summary>Checks the job's decomposition against the hypergraph and its own upper bound.</summary>
    public static void HasValidResult(this JsonNode job, string hypergraph)
    {
        var result = ResultJson.Parse(job["result"]!.ToJsonString());
        var check = DecompositionVerifier.Verify(HypergraphReader.Parse(hypergraph), result.Decomposition!, result.Measure);
        Assert.Empty(check.Faults);
        Assert.Equal(result.UpperBound, check.Width);
    }
}
