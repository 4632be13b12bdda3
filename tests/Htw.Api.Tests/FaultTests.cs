using System.Diagnostics;
using Xunit.Abstractions;

namespace Htw.Api.Tests;

/// <summary>Real processes under <c>kill -9</c>. Set HTW_FULL_FAULT_TEST for the long form, with the default lease.</summary>
[Collection(nameof(Postgres))]
public sealed class FaultTests(Postgres postgres, ITestOutputHelper output)
{
    private static readonly bool IsFull = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("HTW_FULL_FAULT_TEST"));

    // The api, then two workers.
    private readonly ServiceProcess[] services = new ServiceProcess[3];
    private string database = "";

    [Fact]
    public async Task Every_accepted_job_ends_with_one_valid_result_while_workers_api_and_database_are_killed()
    {
        var (jobCount, rounds) = IsFull ? (200, 4) : (40, 1);
        var clock = Stopwatch.StartNew();
        database = await postgres.CreateDatabaseAsync();
        try
        {
            // All at once, on an empty database.
            await Task.WhenAll(Enumerable.Range(0, services.Length).Select(StartAsync));
            var ids = new string[jobCount];
            var killEvery = jobCount / (4 * rounds);
            var killing = Task.CompletedTask;
            for (var i = 0; i < jobCount; i++)
            {
                if (i % killEvery == killEvery / 2)
                {
                    await killing;
                    killing = KillAndRestartAsync(i / killEvery % 4);
                }

                var request = new { hypergraph = HypergraphOf(i), timeLimitSeconds = IsHard(i) ? 1.5 : 60, threads = 1 };
                ids[i] = (await RetryAsync("POST /v1/jobs", request, $"Idempotency-Key: {i}")).Expect(202).Text("id");
            }

            await killing;
            await CheckAsync(ids);
            output.WriteLine($"{jobCount} jobs, {4 * rounds} kills, {await Postgres.ScalarAsync(database, "SELECT count(*) FROM htw.jobs WHERE attempts > 1")} "
                + $"jobs taken up again, {clock.Elapsed.TotalSeconds:F0} s");
        }
        finally
        {
            await postgres.RestartAsync();
            await Task.WhenAll(services.OfType<ServiceProcess>().Select(service => service.DisposeAsync().AsTask()));
        }
    }

    private static bool IsHard(int job) => job % 10 == 3;

    private static string HypergraphOf(int job) => IsHard(job) ? Samples.Hard(job) : Samples.Cycle(4 + (job % 9), job);

    private async Task CheckAsync(string[] ids)
    {
        for (var i = 0; i < ids.Length; i++)
        {
            await RetryAsync($"GET /v1/jobs/{ids[i]}");
            var job = await services[0].Client.EndOfAsync(ids[i]);
            Assert.Equal(("succeeded", IsHard(i) ? "bounded" : "optimal"), (job.Text("status"), job.Text("verdict")));
            job.HasValidResult(HypergraphOf(i));
        }

        Assert.Equal((long)ids.Length, await Postgres.ScalarAsync(database, "SELECT count(*) FROM htw.jobs"));
    }

    private async Task StartAsync(int which) => services[which] = await ServiceProcess.StartAsync(
        $"ConnectionStrings__Htw={database}", which == 0 ? "Htw__Role=api" : "Htw__Role=worker", $"Htw__Worker__LeaseSeconds={(IsFull ? 12 : 3)}");

    private async Task KillAndRestartAsync(int victim)
    {
        // Let the submissions go on, so that the kill falls among them.
        await Task.Delay(30);
        if (victim == services.Length)
        {
            postgres.Kill();
            await Task.Delay(TimeSpan.FromSeconds(1));
            await postgres.RestartAsync();
            return;
        }

        await using var dead = services[victim];
        await dead.EndAsync("KILL");
        await StartAsync(victim);
    }

    /// <summary>Retries as a client should. A 500 is not retried.</summary>
    private async Task<Reply> RetryAsync(string call, object? body = null, params string[] headers) => (await Calls.UntilAsync(
        async () =>
        {
            try
            {
                return await services[0].Client.CallAsync(call, body, headers);
            }
            catch (Exception fault) when (fault is HttpRequestException or ObjectDisposedException or OperationCanceledException or System.Net.Sockets.SocketException)
            {
                return null;
            }
        },
        reply => reply is { Status: not 503 }))!;
}
