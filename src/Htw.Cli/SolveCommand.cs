using System.CommandLine;
using Htw.Engine;

namespace Htw.Cli;

/// <summary><c>htw solve</c>.</summary>
internal sealed class SolveCommand : HtwCommand
{
    private readonly Argument<string[]> files = new("FILE") { Arity = ArgumentArity.OneOrMore, Description = "Hypergraphs in the HyperBench, PACE, rule or JSON format; - is standard input." };
    private readonly Option<string> measure = Flag("--measure", "ghw|fhw|hw", "Generalized (default), fractional or plain hypertree width.", "-m");
    private readonly Option<string> algorithm = Flag("--algorithm", "auto|approx4|approx6|approx3", "The best bounds in the time given (default), or an approximation of that ratio.", "-a");
    private readonly Option<string> k = Flag("--k", "K", "Decide whether the width is at most K. For fhw also 1.5 or 3/2.", "-k");
    private readonly Option<string> rank = Flag("--rank", "R", "Refuse a hypergraph with an edge of more than R vertices.");
    private readonly Option<string> oracle = Flag("--oracle", "auto|treewidth-reduction", "How the approximations find separators.");
    private readonly Option<string> timeLimit = Flag("--time-limit", "SECONDS", "Stop with the best result so far. Default 60, for each file.", "-t");
    private readonly Option<string> threads = Flag("--threads", "N", "Default: one for each core.");
    private readonly Option<string> memoryLimit = Flag("--memory-limit", "MIB", "A budget for the search's tables and caches.");
    private readonly Option<string> seed = Flag("--seed", "N", "Default 0. With one thread, a run that ends before its limit repeats exactly.");
    private readonly Option<string> format = Flag("--format", "text|json|pace|gml|dot|svg", "The result (text, the default, or json), or its decomposition alone.", "-f");

    public SolveCommand()
        : base("solve", "Find a hypergraph's width and a decomposition, or decide whether the width is at most K.") =>
        Takes(files, measure, algorithm, k, rank, oracle, timeLimit, threads, memoryLimit, seed, format);

    public override string Examples => """
          htw solve query.hg
          htw solve query.hg --measure fhw --k 3/2 --format json
          htw solve query.hg --format svg > tree.svg
          htw solve --time-limit 10 instances/*.hg
          htw solve --measure hw --format pace - < instance.hgr
        """;

    public override int Run(ParseResult parsed)
    {
        var paths = parsed.GetRequiredValue(files);
        Array.ForEach(paths, InputFile.RefuseFlag);
        var query = QueryOf(parsed);
        var output = Choice(parsed, format);
        var givenK = JsonOfK(parsed.GetValue(k)?.Trim());
        if (paths.Length > 1)
        {
            return output is "text" or "json"
                ? Batch.Run(paths, query, asJson: output == "json", givenK)
                : throw new InvalidInputException($"--format {output} takes one file. For several, use text or json.");
        }

        var hypergraph = InputFile.ReadHypergraph(paths[0]);
        using var interruption = new Interruption();
        var result = Solve(hypergraph, query, interruption.Token);
        Terminal.Print(output switch
        {
            "text" => ResultText.Describe(result),
            "json" => ResultJson.Serialize(result, givenK) + "\n",
            _ => Export(hypergraph, result, Spelling.ParseFormat(output)),
        });
        return ExitCode.Result;
    }

    public static WidthResult Solve(Hypergraph hypergraph, WidthQuery query, CancellationToken cancellation)
    {
        using var live = LiveBounds.Start(query.Measure);
        return WidthSolver.Solve(hypergraph, query, live, cancellation);
    }

    /// <summary>Standard output takes the decomposition alone, so what else matters goes to standard error.</summary>
    private static string Export(Hypergraph hypergraph, WidthResult result, DecompositionFormat format)
    {
        foreach (var warning in result.Warnings)
        {
            Terminal.Note($"warning: {warning}");
        }

        if (result.Verdict is not (Verdict.Optimal or Verdict.Yes))
        {
            Terminal.Note(ResultText.Headline(result));
        }

        return result is { Verdict: not Verdict.No, Decomposition: { } tree } ? DecompositionWriter.Write(hypergraph, tree, result.Measure, format) : "";
    }

    /// <summary>A plain number stays a number, and anything else becomes a string.</summary>
    private static string? JsonOfK(string? text) =>
        text is null ? null
        : text is ([>= '1' and <= '9', ..] or ['0', '.', ..]) and [.., >= '0' and <= '9'] && text.All(c => c is '.' or (>= '0' and <= '9')) ? text
        : $"\"{string.Concat(text.Split())}\"";

    private WidthQuery QueryOf(ParseResult parsed)
    {
        var query = new WidthQuery
        {
            Measure = Spelling.ParseMeasure(Choice(parsed, measure)),
            Algorithm = Spelling.ParseAlgorithm(Choice(parsed, algorithm)),
            Oracle = Spelling.ParseOracle(Choice(parsed, oracle)),
            K = parsed.GetValue(k) is { } bound ? Spelling.ParseK(bound) : null,
            Rank = WholeNumber(parsed, rank),
            Threads = WholeNumber(parsed, threads),
            MemoryLimitBytes = WholeNumber(parsed, memoryLimit) * (1L << 20),
            Seed = WholeNumber(parsed, seed) ?? 0,
        };
        return Seconds(parsed, timeLimit) is { } limit ? query with { TimeLimit = limit } : query;
    }
}
