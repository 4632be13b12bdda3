using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Htw.Engine;

namespace Htw.Bench.Approximation;

/// <summary>Times an algorithm on generated families as they grow. The time includes naming and verifying the result.</summary>
internal sealed class ScaleCommand : Command
{
    private readonly Option<string[]> families = new("--family")
    {
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [.. Family.All.Select(family => family.Name)],
        Description = "Also: tree, path-like, grid-ROWS, planted-WIDTH-TIES and overlapping-WIDTH-TIES.",
    };

    private readonly Option<int[]> sizes = new("--edges") { AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => [10_000, 100_000] };
    private readonly Option<int?> k = new("--k") { Description = "Default: the family's width, and none for auto." };
    private readonly Option<Algorithm> algorithm = new("--algorithm") { DefaultValueFactory = _ => Algorithm.Approx4 };
    private readonly Option<Measure> measure = new("--measure");
    private readonly Option<SeparatorOracle> oracle = new("--oracle");
    private readonly Option<int?> threads = new("--threads");
    private readonly Option<double> timeLimit = new("--time-limit") { DefaultValueFactory = _ => 30 };
    private readonly Option<int> warmUp = new("--warm-up") { DefaultValueFactory = _ => 1, Description = "Untimed runs of each family's first size, so that compilation does not flatter the ratios." };
    private readonly Option<int> runs = new("--runs") { DefaultValueFactory = _ => 1, Description = "Runs of each size, of which the median is shown." };

    public ScaleCommand()
        : base("approx-scale", "Time an approximation, or auto, on shuffled, generated families of known width, at several sizes.")
    {
        Array.ForEach<Option>([families, sizes, k, algorithm, measure, oracle, threads, timeLimit, warmUp, runs], Options.Add);
        SetAction(parsed =>
        {
            Console.WriteLine("family        rank   k    edges vertices verdict     bounds  seconds  ratio  peak MB  warnings");
            foreach (var name in parsed.GetValue(families)!)
            {
                Run(Named(name), parsed);
            }
        });
    }

    private static Family Named(string name) => name switch
    {
        "tree" => Family.Tree(int.MaxValue),
        "path-like" => Family.Tree(3) with { Name = name },
        _ when name.StartsWith("grid-", StringComparison.Ordinal) && int.TryParse(name[5..], out var rows) => Family.Grid(rows),
        _ when name.Split('-') is ["planted", var width, var ties] => Family.Planted(Number(width), Number(ties)),
        _ when name.Split('-') is ["overlapping", var width, var ties] => Family.Overlapping(Number(width), Number(ties)),
        _ => Family.All.FirstOrDefault(family => family.Name == name) ?? throw new ArgumentException($"There is no family {name}."),
    };

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static (Verdict Verdict, string Bounds, double Seconds, string Warnings) Time(Hypergraph hypergraph, WidthQuery query)
    {
        GC.Collect();
        var result = WidthSolver.Solve(hypergraph, query);
        return (result.Verdict, $"{result.LowerBound}..{result.UpperBound}", result.Elapsed.TotalSeconds, string.Join(' ', result.Warnings));
    }

    private void Run(Family family, ParseResult parsed)
    {
        var query = new WidthQuery
        {
            Algorithm = parsed.GetValue(algorithm),
            Measure = parsed.GetValue(measure),
            Oracle = parsed.GetValue(oracle),
            K = parsed.GetValue(k) ?? (parsed.GetValue(algorithm) == Algorithm.Auto ? null : (Rational?)family.Width),
            Threads = parsed.GetValue(threads),
            TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit)),
        };
        for (var i = 0; i < parsed.GetValue(warmUp); i++)
        {
            WidthSolver.Solve(family.Build(parsed.GetValue(sizes)![0], seed: 2 + i), query);
        }

        double? first = null;
        foreach (var size in parsed.GetValue(sizes)!)
        {
            var hypergraph = family.Build(size, seed: 1);
            var results = Enumerable.Range(0, parsed.GetValue(runs)).Select(_ => Time(hypergraph, query)).OrderBy(run => run.Seconds).ToList();
            var (verdict, bounds, seconds, warnings) = results[results.Count / 2];
            first ??= seconds;
            using var process = Process.GetCurrentProcess();
            Console.WriteLine($"{family.Name,-12} {hypergraph.Rank,5} {query.K,3} {hypergraph.EdgeCount,8} {hypergraph.VertexCount,8} {Spelling.Of(verdict),-12} "
                + $"{bounds,6} {seconds,8:F3} {seconds / first,6:F1} {process.PeakWorkingSet64 >> 20,8}  {warnings}".TrimEnd());
        }
    }
}
