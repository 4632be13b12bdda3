using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Htw.Api.Tests;

/// <summary><c>htw solve --server</c>, as a real process against a real service.</summary>
[Collection(nameof(Postgres))]
public sealed class RemoteSolveTests(Postgres postgres) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("htw-test-");

    [Fact]
    public async Task It_prints_what_a_local_run_prints_though_the_service_takes_only_small_batches()
    {
        await using var service = await StartAsync(await postgres.CreateDatabaseAsync(), "Htw__Keys__ann__MaxOpenJobs=2");
        string[] files = [.. Write(Samples.Triangle, "R(a,", Samples.Cycle(5), Samples.Triangle, Samples.Cycle(6)), "missing \"é\".hg"];
        string[][] commands =
        [
            [.. files, "--measure", "fhw", "--certify"],
            [.. files, "--format", "json", "--k", "2", "--threads", "1"],
            [files[0], "--measure", "fhw", "--k", "1.5", "--format", "pace"],
        ];

        foreach (var command in commands)
        {
            using Process local = Solve(command), remote = Solve([.. command, "--server", $"{service.Client.BaseAddress}"]);
            Assert.Equal(await OutcomeAsync(local), await OutcomeAsync(remote));
        }
    }

    [Fact]
    public async Task It_outlasts_a_kill_of_the_service_and_cancels_its_jobs_on_an_interrupt()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var first = await StartAsync(database, "Htw__Role=api");
        var files = Write(Samples.Triangle, Samples.Hard(1), Samples.Hard(2));
        using var htw = Solve([.. files, "--threads", "1", "--server", $"{first.Client.BaseAddress}"]);
        Assert.Contains("3 files sent", await htw.StandardError.ReadLineAsync(), StringComparison.Ordinal);

        await first.EndAsync("KILL");
        await using var second = await StartAsync(database, $"ASPNETCORE_URLS={first.Client.BaseAddress}");
        await htw.StandardOutput.ReadLineAsync();
        Assert.Matches("optimal", await htw.StandardOutput.ReadLineAsync());
        await Calls.UntilAsync(() => Postgres.ScalarAsync(database, "SELECT count(upper_bound) FROM htw.jobs"), count => count is 3L);
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {htw.Id}"]);

        var (exitCode, output) = await OutcomeAsync(htw);
        Assert.Equal(0, exitCode);
        Assert.Contains("2 of 3 files: 1 optimal, 1 bounded", output, StringComparison.Ordinal);
        const string Statuses = "SELECT string_agg(status, ' ' ORDER BY seq) FROM htw.jobs";
        Assert.Equal("succeeded cancelled cancelled", await Postgres.ScalarAsync(database, Statuses));
    }

    [Fact]
    public async Task A_start_goes_to_the_service_which_refuses_a_wrong_one()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var service = await StartAsync(database);
        var files = Write(Samples.Triangle, "c\nb\na\n", "x\ny\n");
        string[] command = [files[0], "--server", $"{service.Client.BaseAddress}", "--start"];

        using Process good = Solve([.. command, files[1]]), bad = Solve([.. command, files[2]]);

        Assert.Contains("start cannot be used", await bad.StandardError.ReadToEndAsync(), StringComparison.Ordinal);
        Assert.Contains("optimal", (await OutcomeAsync(good)).Output, StringComparison.Ordinal);
        Assert.Equal("c\nb\na\n", await Postgres.ScalarAsync(database, "SELECT string_agg(convert_from(start, 'UTF8'), '') FROM htw.jobs"));
    }

    [Fact]
    public async Task A_wrong_key_is_reported_at_once()
    {
        await using var service = await StartAsync(await postgres.CreateDatabaseAsync(), "Htw__Role=api", "Htw__Keys__ann__Secret=other");

        using var htw = Solve([.. Write(Samples.Triangle), "--server", $"{service.Client.BaseAddress}"]);

        Assert.Contains("Set HTW_KEY", await htw.StandardError.ReadToEndAsync(), StringComparison.Ordinal);
        Assert.Equal((3, ""), await OutcomeAsync(htw));
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static Task<ServiceProcess> StartAsync(string database, params string[] settings) =>
        ServiceProcess.StartAsync([$"ConnectionStrings__Htw={database}", "Htw__Keys__ann__Secret=ann", .. settings]);

    /// <summary>The exit code, and the rest of the output without its times.</summary>
    private static async Task<(int ExitCode, string Output)> OutcomeAsync(Process htw)
    {
        var output = await htw.StandardOutput.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(2));
        await htw.WaitForExitAsync();
        return (htw.ExitCode, Regex.Replace(output, @" +\d+\.\d{3}\b|""seconds"":[^}]+", ""));
    }

    private string[] Write(params string[] texts) => [.. texts.Select((text, index) =>
    {
        File.WriteAllText(Path.Combine(folder.FullName, $"{index}.hg"), text);
        return $"{index}.hg";
    })];

    private Process Solve(string[] arguments) => Process.Start(
        new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "htw.dll"), "solve", .. arguments])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["HTW_KEY"] = "ann" },
        })!;
}
