using System.CommandLine;
using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>
/// Shows what more workers would gain, on a machine with fewer cores. Each island is a one-thread run with a seed of its own and the
/// same number of steps. They take turns on the cores, and trade the narrowest tree as the workers of a shared job do.
/// </summary>
internal sealed class IslandsCommand : Command
{
    private readonly Argument<FileInfo[]> files = new("FILE") { Arity = ArgumentArity.OneOrMore };
    private readonly Option<Measure> measure = new("--measure");
    private readonly Option<double> steps = new("--steps") { DefaultValueFactory = _ => 5e9, Description = "For each island; about 1e9 a second." };
    private readonly Option<int[]> counts = new("--islands") { DefaultValueFactory = _ => [1, 2, 4, 8], AllowMultipleArgumentsPerToken = true };

    public IslandsCommand()
        : base("islands", "Solve each file with 1, 2, 4 and 8 runs that trade their trees, each with the same number of steps.")
    {
        Arguments.Add(files);
        Array.ForEach<Option>([measure, steps, counts], Options.Add);
        SetAction(Run);
    }

    private static double Solve(Hypergraph input, WidthQuery query, int count)
    {
        // Each island has had about a second of a core between two trades.
        var pause = TimeSpan.FromSeconds(Math.Max(1, (double)count / Environment.ProcessorCount));
        var islands = Enumerable.Range(0, count).Select(seed => new Island(input, query with { Seed = seed })).ToArray();
        while (!Task.WaitAll([.. islands.Select(island => island.Run)], pause))
        {
            var best = islands.Select(island => island.Latest).MinBy(report => report?.UpperBound);
            if (Array.FindAll(islands, island => island.Latest?.UpperBound > best?.UpperBound && !island.Run.IsCompleted) is [_, ..] behind)
            {
                var tree = best!.ToResult() with { Witness = null };
                Array.ForEach(behind, island => island.Control.Offer(tree));
            }
        }

        return islands.Min(island => Widths.ToNumber(query.Measure, island.Run.Result.UpperBound!.Value));
    }

    private void Run(ParseResult parsed)
    {
        var query = new WidthQuery
        {
            Measure = parsed.GetValue(measure),
            StepLimit = (long)parsed.GetValue(steps),
            TimeLimit = TimeSpan.FromDays(1),
            Threads = 1,
        };
        var (islands, rows) = (parsed.GetRequiredValue(counts), new List<double[]>());
        Console.WriteLine($"| islands | {string.Join(" | ", islands)} |");
        foreach (var file in parsed.GetRequiredValue(files))
        {
            var input = HypergraphReader.Read(File.ReadAllBytes(file.FullName));
            rows.Add(Array.ConvertAll(islands, count => Solve(input, query, count)));
            Console.WriteLine($"| {file.Name} | {string.Join(" | ", rows[^1].Select(width => $"{width:0.##}"))} |");
        }

        var ratios = islands.Select((_, column) => Math.Exp(rows.Average(row => Math.Log(row[column] / row[0]))));
        Console.WriteLine($"| mean, relative to the first | {string.Join(" | ", ratios.Select(ratio => $"{ratio:0.000}"))} |");
    }

    private sealed class Island : IProgress<WidthProgress>
    {
        public Island(Hypergraph input, WidthQuery query) => Run = Task.Factory.StartNew(
            () => WidthSolver.Solve(input, query with { Control = Control }, this),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        public SearchControl Control { get; } = new();

        public Task<WidthResult> Run { get; }

        public WidthProgress? Latest { get; private set; }

        public void Report(WidthProgress value) => Latest = value;
    }
}
