using System.Diagnostics;

namespace Htw.Bench.Reading;

/// <summary>Times a task at 100,000 edges and at ten times that, and prints the ratio.</summary>
internal static class Growth
{
    private const int FewEdges = 100_000;
    private const int Factor = 10;

    private static readonly int Runs = int.TryParse(Environment.GetEnvironmentVariable("HTW_RUNS"), out var runs) ? runs : 3;

    /// <summary>Each task prepares its input for a number of edges, and returns the work to time.</summary>
    public static void Print(string title, IEnumerable<(string Name, Func<int, Action> Prepare)> tasks, string[] only)
    {
        Console.WriteLine($"| {title} | 100,000 edges, ms | 1,000,000 edges, ms | ratio |\n| --- | ---: | ---: | ---: |");
        foreach (var (name, prepare) in tasks.Where(task => only.Length == 0 || only.Contains(task.Name)))
        {
            var (few, many) = (Best(prepare(FewEdges), Math.Max(2, Runs)), Best(prepare(Factor * FewEdges), Runs));
            Console.WriteLine($"| {name} | {few:0} | {many:0} | {many / few:0.0} |");
        }
    }

    public static double Milliseconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>The best of some runs. Each begins with no memory to spare, as a new process does.</summary>
    private static double Best(Action work, int runs) => Enumerable.Range(0, runs).Min(_ =>
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Milliseconds(work);
    });
}
