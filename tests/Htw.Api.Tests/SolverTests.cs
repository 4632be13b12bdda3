using System.Diagnostics;
using Htw.Engine;
using Htw.Solver;

namespace Htw.Api.Tests;

/// <summary>The processes in which jobs run.</summary>
[Collection(nameof(Postgres))]
public sealed class SolverTests(Postgres postgres)
{
    [Fact]
    public async Task A_job_that_exhausts_its_memory_fails_and_the_job_beside_it_and_the_api_go_on()
    {
        await using var service = await Service.StartAsync(postgres, $"Htw:Worker:JobMemoryBytes={48 << 20}", "Logging:LogLevel:Htw=None");
        var client = service.Client;
        var beside = await client.SubmitHardAsync();
        await client.UnderWayAsync(beside);

        var job = await client.RunAsync(new { hypergraph = Samples.Cycle(300_000) });

        Assert.Equal(("failed", 1), (job.Text("status"), job.Number("attempts")));
        Assert.Contains("out of memory: its limit is 48 MiB", job.Text("error"), StringComparison.Ordinal);
        Assert.Equal("optimal", (await client.RunAsync(new { hypergraph = Samples.Triangle })).Text("verdict"));
        var other = (await client.CallAsync($"POST /v1/jobs/{beside}/cancel")).Expect(200);
        Assert.Equal(("cancelled", 1), (other.Text("status"), other.Number("attempts")));
    }

    [SkippableFact]
    public async Task A_killed_solver_costs_its_job_a_try_and_a_killed_worker_leaves_no_solver_behind()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Children are found through /proc.");
        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={await postgres.CreateDatabaseAsync()}");
        var id = await service.Client.SubmitHardAsync();
        await service.Client.UnderWayAsync(id);

        using var first = Process.GetProcessById(ChildrenOf(service.Id).Single());
        first.Kill();

        await Calls.UntilAsync(() => service.Client.JobAsync(id), job => job.Number("attempts") == 2 && job.Text("status") == "running");
        var second = await Calls.UntilAsync(
            () => Task.FromResult(ChildrenOf(service.Id)), children => children is [var one] && one != first.Id);
        await service.EndAsync("KILL");
        await Calls.UntilAsync(() => Task.FromResult(StatusOf($"/proc/{second[0]}")), status => status is null or ["Z", ..]);
    }

    [SkippableFact]
    public async Task A_worker_that_cannot_start_a_solver_is_not_ready_and_leaves_the_jobs_until_it_can()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Children are found through /proc.");
        using var copy = new ServiceCopy();
        await using var service = await ServiceProcess.StartAsync(
            copy.Folder, $"ConnectionStrings__Htw={await postgres.CreateDatabaseAsync()}");
        var needed = Path.Combine(copy.Folder.FullName, "Htw.Solver.runtimeconfig.json");
        File.Move(needed, needed + ".away");
        using var idle = Process.GetProcessById(ChildrenOf(service.Id).Single());
        idle.Kill();
        await idle.WaitForExitAsync();

        var id = await service.Client.SubmitAsync(new { hypergraph = Samples.Triangle });

        var waiting = await Calls.UntilAsync(() => service.Client.JobAsync(id), job => job["startedAt"] is not null
            && job.Text("status") != "running");
        Assert.Equal(("queued", 0), (waiting.Text("status"), waiting.Number("attempts")));
        (await service.Client.CallAsync("GET /readyz")).ExpectProblem(503, "cannot start a solver");
        File.Move(needed + ".away", needed);
        var ended = await service.Client.EndOfAsync(id);
        Assert.Equal(("optimal", 1), (ended.Text("verdict"), ended.Number("attempts")));
        (await service.Client.CallAsync("GET /readyz")).Expect(200);
    }

    [Fact]
    public async Task The_solvers_are_kept_within_the_memory_that_they_share()
    {
        await using var service = await Service.StartAsync(
            postgres, $"Htw:Worker:TotalMemoryBytes={32 << 20}", "Logging:LogLevel:Htw=None");

        var job = await service.Client.EndOfAsync(await service.Client.SubmitHardAsync());

        Assert.Contains("together they may have 32 MiB", job.Text("error"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_large_jobs_bounds_show_before_its_result_is_stored_and_a_cancel_keeps_them()
    {
        await using var service = await Service.StartAsync(postgres);
        var hypergraph = $"{Samples.Hard()[..^1]},\n{string.Join(",\n", Enumerable.Range(0, 50_000).Select(i => $"leaf{i}(v1,w{i})"))}.";
        var id = await service.Client.SubmitAsync(new { hypergraph, threads = 1 });

        var running = await service.Client.UnderWayAsync(id);

        Assert.Equal(true, await Postgres.ScalarAsync(service.Database, "SELECT result IS NULL FROM htw.jobs"));
        var job = (await service.Client.CallAsync($"POST /v1/jobs/{id}/cancel")).Expect(200);
        Assert.True(job["result"].Number("upperBound") <= running["progress"].Number("upperBound"));
        Assert.Equal(job["result"].Number("upperBound"), job["progress"].Number("upperBound"));
    }

    [Fact]
    public void Merging_results_keeps_a_strict_bound_with_its_own_witness()
    {
        var hypergraph = HypergraphReader.Parse(Samples.Triangle);
        var best = WidthSolver.Solve(hypergraph, new WidthQuery { Measure = Measure.Fhw });
        var weak = best with { Verdict = Verdict.Bounded, LowerBound = 1, Witness = new Witness("clique", ["a"]) };
        var strict = weak with { Verdict = Verdict.No, K = 1, Witness = best.Witness, Decomposition = null, UpperBound = null };

        foreach (var merged in new[] { WidthQuestion.Merged([weak, strict])!, WidthQuestion.Merged([strict, weak])! })
        {
            Assert.Equal(strict with { Decomposition = best.Decomposition, UpperBound = best.UpperBound }, merged);
        }

        // The verdict of a result that gives only its decomposition does not make another's bound strict.
        var refusal = strict with { K = new Rational(3, 2), Decomposition = best.Decomposition, UpperBound = best.UpperBound };
        Assert.Equal(Verdict.Optimal, WidthQuestion.Merged([refusal, best])!.Verdict);
    }

    private static List<int> ChildrenOf(int parent) =>
        [.. Directory.EnumerateDirectories("/proc").Where(folder => StatusOf(folder) is [not "Z", var its, ..] && its == $"{parent}")
            .Select(folder => int.Parse(Path.GetFileName(folder)))];

    /// <summary>A process's state, its parent and so on; null if there is no such process.</summary>
    private static string[]? StatusOf(string folder)
    {
        try
        {
            return File.ReadAllText(Path.Combine(folder, "stat")).Split(") ")[^1].Split(' ');
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
