using System.CommandLine;
using Htw.Cli.Remote;
using Htw.Engine;

namespace Htw.Cli;

/// <summary><c>htw solve</c>.</summary>
internal sealed class SolveCommand : HtwCommand
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "Hypergraphs, in any input format; - is standard input.",
    };

    private readonly Option<string> inputFormat = InputFile.FormatOption();
    private readonly Option<string> measure = Flag(
        "--measure",
        "ghw|fhw|hw|tw|wtw",
        "Generalized (default), fractional or plain hypertree width; treewidth; or the largest table, from the vertices' sizes.",
        "-m");

    private readonly Option<string> algorithm = Flag(
        "--algorithm",
        "auto|approx4|approx6|approx3",
        "The best bounds in the time given (default), or an approximation of that ratio.",
        "-a");

    private readonly Option<string> k = Flag(
        "--k", "K", "Decide whether the width is at most K. For fhw also 1.5 or 3/2; for wtw, log2 of a table's size.", "-k");

    private readonly Option<string> rank = Flag("--rank", "R", "Refuse a hypergraph with an edge of more than R vertices.");
    private readonly Option<string> oracle = Flag("--oracle", "auto|treewidth-reduction", "How the approximations find separators.");
    private readonly Option<string> timeLimit = Flag(
        "--time-limit", "SECONDS", "Stop with the best result so far. Default 60, for each file.", "-t");

    private readonly Option<bool> certify = new("--certify")
    {
        Description = "Then check the lower bound independently, with the time limit as long again.",
    };

    private readonly Option<bool> statistics = new("--statistics")
    {
        Description = "List the time and the improvements of each phase and tactic.",
    };

    private readonly Option<string> start = Flag(
        "--start", "FILE", "Search on from this decomposition or result, in any format that verify reads.");

    private readonly Option<string> threads = Flag("--threads", "N", "Default: one for each core.");
    private readonly Option<string> memoryLimit = Flag("--memory-limit", "MIB", "A budget for the search's tables and caches.");
    private readonly Option<string> seed = Flag(
        "--seed", "N", "Default 0. With one thread, a run that ends before its limit repeats exactly.");

    private readonly Option<string> format = Flag(
        "--format",
        $"text|{string.Join('|', Enum.GetNames<DecompositionFormat>()).ToLowerInvariant()}",
        "The result (text, the default, or json), or its decomposition alone.",
        "-f");

    private readonly Option<string> server = Flag("--server", "URL", "Solve on this Htw service, with the key in HTW_KEY.");
    private readonly ModelOptions model = new();
    private readonly CatalogOptions catalog = new();

    public SolveCommand()
        : base("solve", "Find a hypergraph's width and a decomposition, or decide whether the width is at most K.") =>
        Takes(
            files, inputFormat, measure, algorithm, k, rank, oracle, timeLimit, certify, statistics, start, threads, memoryLimit, seed,
            format, server, model.Evidence, catalog.Database, catalog.File);

    public override string Examples => """
          htw solve query.hg
          htw solve query.hg --measure fhw --k 3/2 --format json
          htw solve formula.cnf.xz --time-limit 10 --certify
          htw solve formula.cnf.xz --start earlier.json
          htw solve query.hg --format svg > tree.svg
          htw solve --time-limit 10 instances/*.hg
          htw solve --server http://127.0.0.1:5080 instances/*.hg
          htw solve --measure hw --format pace - < instance.hgr
          htw solve --measure tw --format td - < graph.gr
          htw solve model.uai --evidence model.uai.evid --measure wtw --format order
        """;

    public override int Run(ParseResult parsed)
    {
        var paths = parsed.GetRequiredValue(files);
        Array.ForEach(paths, InputFile.RefuseFlag);
        var query = QueryOf(parsed);
        var output = Choice(parsed, format);
        var input = InputFormat.Named(parsed.GetValue(inputFormat));
        var givenK = JsonOfK(parsed.GetValue(k)?.Trim());
        RefuseConflicts(parsed, paths.Length);
        var readSql = catalog.SqlReading(parsed);
        Hypergraph Read(string path) => model.ReadHypergraph(parsed, path, input, query.Measure, readSql);
        using var remote = parsed.GetValue(server) is { } address
            ? new RemoteRun(address, paths, input, query, isBrief: paths.Length > 1 && output == "text", parsed.GetValue(start))
            : null;
        if (paths.Length > 1)
        {
            return output is "text" or "json"
                ? new Batch(paths, Read, query, asJson: output == "json", givenK, remote).Run()
                : throw new InvalidInputException($"--format {output} takes one file. For several, use text or json.");
        }

        var local = remote is null ? Read(paths[0]) : null;
        if (local is not null && parsed.GetValue(start) is { } startPath)
        {
            query = StartFile.Apply(startPath, local, query);
        }

        using var interruption = new Interruption();
        var (hypergraph, result) = remote?.SolveNext(interruption.Token) ?? (local!, Solve(local!, query, interruption.Token));
        Terminal.Print(output switch
        {
            "text" => ResultText.Describe(hypergraph, result),
            "json" => ResultJson.Serialize(result, givenK) + "\n",
            _ => Export(hypergraph, result, Spelling.ParseFormat(output)),
        });
        return ExitCode.Of(isValid: true, result.LowerBoundCheck);
    }

    public static WidthResult Solve(Hypergraph hypergraph, WidthQuery query, CancellationToken cancellation)
    {
        using var live = LiveBounds.Start(query.Measure);
        return WidthSolver.Solve(hypergraph, query, live, cancellation);
    }

    /// <summary>Standard output takes the decomposition alone, so what else matters goes to standard error.</summary>
    private static string Export(Hypergraph hypergraph, WidthResult result, DecompositionFormat format)
    {
        Terminal.Warn(result.Warnings);
        if (result.LowerBoundCheck is { } check)
        {
            Terminal.Note($"lower bound {check.StatusName}: {check.Reason}");
        }

        if (result.Verdict is not (Verdict.Optimal or Verdict.Yes))
        {
            Terminal.Note(ResultText.Headline(result));
        }

        Terminal.PrintAside(ResultText.Statistics(result));
        return result is { Verdict: not Verdict.No, Decomposition: { } tree }
            ? DecompositionWriter.Write(hypergraph, tree, result.Measure, format)
            : "";
    }

    /// <summary>A plain number stays a number, and anything else becomes a string.</summary>
    private static string? JsonOfK(string? text) =>
        text is null ? null
        : IsPlainNumber(text) ? text
        : $"\"{string.Concat(text.Split())}\"";

    private static bool IsPlainNumber(string text) =>
        text is ([>= '1' and <= '9', ..] or ['0', '.', ..]) and [.., not '.'] && text.All(c => c == '.' || char.IsAsciiDigit(c));

    private void RefuseConflicts(ParseResult parsed, int fileCount)
    {
        if (parsed.GetValue(server) is not null && (model.HasEvidence(parsed) || catalog.IsGiven(parsed)))
        {
            throw new InvalidInputException("--evidence, --catalog and --database do not work with --server. Apply them with htw convert first.");
        }

        if (parsed.GetValue(start) is not null && fileCount > 1)
        {
            throw new InvalidInputException("--start belongs to one hypergraph, but several files are given.");
        }

        if (fileCount > 1 && model.HasEvidence(parsed))
        {
            throw new InvalidInputException("--evidence belongs to one model, but several files are given.");
        }
    }

    private WidthQuery QueryOf(ParseResult parsed)
    {
        var query = new WidthQuery
        {
            Measure = Spelling.ParseMeasure(Choice(parsed, measure)),
            Algorithm = Spelling.ParseAlgorithm(Choice(parsed, algorithm)),
            Oracle = Spelling.ParseOracle(Choice(parsed, oracle)),
            K = parsed.GetValue(k) is { } bound ? Spelling.ParseK(bound) : null,
            Certify = parsed.GetValue(certify),
            Statistics = parsed.GetValue(statistics),
            Rank = WholeNumber(parsed, rank),
            Threads = WholeNumber(parsed, threads),
            MemoryLimitBytes = WholeNumber(parsed, memoryLimit) * (1L << 20),
            Seed = WholeNumber(parsed, seed) ?? 0,
        };
        return Seconds(parsed, timeLimit) is { } limit ? query with { TimeLimit = limit } : query;
    }
}
