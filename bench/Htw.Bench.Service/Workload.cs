namespace Htw.Bench.Service;

/// <summary><c>htw solve --server</c> beside a local <c>htw solve</c>, with one second for each file.</summary>
internal static class Workload
{
    /// <param name="rig">The database.</param>
    /// <param name="htw">The native command line.</param>
    /// <param name="files">The hypergraphs.</param>
    public static async Task RunAsync(Rig rig, string htw, string[] files)
    {
        var (local, localSeconds) = await SolveAsync(htw, files);
        Console.WriteLine($"Local: {local.Count} rows, {local.Count(row => row.IsOptimal)} optimal, {localSeconds:F1} s");
        var database = await rig.CreateDatabaseAsync();
        await using var first = await Rig.StartAsync(database, "Htw__Worker__LeaseSeconds=3");
        var address = $"{first.Client.BaseAddress}";
        var solving = SolveAsync(htw, [.. files, "--server", address]);

        // The service is killed half way, and started again.
        await Task.WhenAny(solving, Task.Delay(TimeSpan.FromSeconds(localSeconds / 2)));
        await first.EndAsync("KILL");
        await using var second = await Rig.StartAsync(database, "Htw__Worker__LeaseSeconds=3", $"ASPNETCORE_URLS={address}");
        var (remote, remoteSeconds) = await solving;

        var pairs = local.Zip(remote, (here, there) => (Here: here, There: there)).ToList();
        var provedByBoth = pairs.FindAll(pair => pair is { Here.IsOptimal: true, There.IsOptimal: true });
        Console.WriteLine(
            $"Remote: {remote.Count} rows, {remote.Count(row => row.IsOptimal)} optimal, {remoteSeconds:F1} s, "
            + $"{remoteSeconds / localSeconds:F2} times as long");
        Console.WriteLine($"Of {provedByBoth.Count} that both proved, {provedByBoth.Count(pair => pair.Here != pair.There)} differ");
        Console.WriteLine($"{pairs.Count(pair => pair.Here.Upper == pair.There.Upper)} of {pairs.Count} have the same upper bound");
        Console.WriteLine(await Rig.SqlAsync(database, """
            SELECT format('%s jobs are stored, %s succeeded, %s were interrupted by the kill',
                count(*), count(*) FILTER (WHERE status = 'succeeded'), count(*) FILTER (WHERE run > 1)) FROM htw.jobs
            """));
    }

    private static async Task<(List<Row> Rows, double Seconds)> SolveAsync(string htw, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(htw, ["solve", "--time-limit", "1", .. arguments]) { RedirectStandardOutput = true })!;
        var lines = (await process.StandardOutput.ReadToEndAsync()).Split('\n').Skip(1).TakeWhile(line => line.Length > 0);
        var cells = lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return ([.. cells.Select(row => new Row(row[0], row[^3], row[^2] == "optimal"))], clock.Elapsed.TotalSeconds);
    }

    private sealed record Row(string File, string Upper, bool IsOptimal);
}
