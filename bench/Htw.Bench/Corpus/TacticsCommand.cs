using System.CommandLine;
using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>Shows what each tactic gains: solves the same files with all tactics, and then without each in turn.</summary>
internal sealed class TacticsCommand : Command
{
    // A run that takes less than this many seconds counts as taking that long, so that noise does not weigh.
    private const double ShortestCounted = 0.001;

    private readonly Argument<FileInfo[]> files = new("FILE") { Arity = ArgumentArity.OneOrMore };
    private readonly Option<Measure> measure = new("--measure");
    private readonly Option<double> timeLimit = new("--time-limit") { DefaultValueFactory = _ => 1, Description = "Seconds for each run." };
    private readonly Option<string[]> off = new("--off") { Required = true, AllowMultipleArgumentsPerToken = true, Description = "Tactics, as --statistics names them." };

    public TacticsCommand()
        : base("tactics", "Switch off each of some tactics in turn, and compare with the whole portfolio. In process, on one thread.")
    {
        Arguments.Add(files);
        Array.ForEach<Option>([measure, timeLimit, off], Options.Add);
        SetAction(Run);
    }

    private static double Ratio(WidthResult[] runs, WidthResult[] whole, Func<WidthResult, double> figure) =>
        Math.Exp(runs.Zip(whole).Average(pair => Math.Log(figure(pair.First) / figure(pair.Second))));

    private void Run(ParseResult parsed)
    {
        var inputs = Array.ConvertAll(parsed.GetRequiredValue(files), file => HypergraphReader.Read(File.ReadAllBytes(file.FullName)));
        var query = new WidthQuery { Measure = parsed.GetValue(measure), TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit)), Threads = 1 };

        // The first pass lets the JIT finish. It also shows which tactics run on each file: leaving out another changes nothing.
        var first = Array.ConvertAll(inputs, input => WidthSolver.Solve(input, query with { Statistics = true }));
        var whole = Array.ConvertAll(inputs, input => WidthSolver.Solve(input, query));
        Console.WriteLine("| without | proved | time | lower bounds | upper bounds |\n| --- | ---: | ---: | ---: | ---: |");
        PrintRow("none", whole);
        foreach (var tactic in parsed.GetRequiredValue(off))
        {
            PrintRow(tactic, [.. inputs.Select((input, i) => first[i].Statistics!.Any(phase => phase.Name == tactic)
                ? WidthSolver.Solve(input, query with { TacticOff = tactic })
                : whole[i])]);
        }

        void PrintRow(string tactic, WidthResult[] runs) => Console.WriteLine(
            $"| {tactic} | {runs.Count(run => run.Verdict == Verdict.Optimal)} "
            + $"| {Ratio(runs, whole, run => Math.Max(run.Elapsed.TotalSeconds, ShortestCounted)):0.00} "
            + $"| {Ratio(runs, whole, run => run.LowerBound.ToDouble()):0.000} | {Ratio(runs, whole, run => run.UpperBound!.Value.ToDouble()):0.000} |");
    }
}
