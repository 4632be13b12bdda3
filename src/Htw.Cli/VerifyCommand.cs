using System.Buffers;
using System.CommandLine;
using System.Text.Json;
using Htw.Engine;

namespace Htw.Cli;

/// <summary><c>htw verify</c>.</summary>
internal sealed class VerifyCommand : HtwCommand
{
    private static readonly TimeSpan TimeForCovers = TimeSpan.FromSeconds(10);

    private readonly Argument<string> file = new("FILE") { Description = "The hypergraph; - is standard input." };
    private readonly Argument<string> decomposition = new("DECOMPOSITION")
    {
        Description = "In JSON, PACE or GML, a treewidth solver's .td, or an elimination order; - is standard input.",
    };

    private readonly Option<string> inputFormat = InputFile.FormatOption();
    private readonly Option<string> measure = Flag(
        "--measure",
        "ghw|fhw|hw|tw|wtw",
        "Default: what the decomposition names; else fhw if it has fractions, and otherwise ghw. For an order: tw, or wtw with sizes.",
        "-m");

    private readonly ModelOptions model = new();
    private readonly CatalogOptions catalog = new();

    private readonly Option<bool> certify = new("--certify") { Description = "Also check the lower bound of a result in JSON." };
    private readonly Option<string> timeLimit = Flag(
        "--time-limit", "SECONDS", "For --certify (default 60), or for the covers of a .td (default 10).", "-t");

    private readonly Option<string> format = Flag("--format", "text|json", "Default text.", "-f");

    public VerifyCommand()
        : base("verify", "Check a decomposition from any tool, and list every fault.") =>
        Takes(file, decomposition, inputFormat, measure, model.Evidence, catalog.File, catalog.Database, certify, timeLimit, format);

    public override string Examples => """
          htw verify instance.hgr solution.htd
          htw verify query.hg tree.gml --measure hw
          htw verify graph.gr tree.td --measure tw
          htw verify model.uai order.txt --evidence model.evid
          htw solve query.hg --format json | htw verify query.hg - --certify
        """;

    public override int Run(ParseResult parsed)
    {
        var (hypergraphPath, path) = (parsed.GetRequiredValue(file), parsed.GetRequiredValue(decomposition));
        if (hypergraphPath == InputFile.StandardInput && path == InputFile.StandardInput)
        {
            throw new InvalidInputException("Only one of the two files can be standard input.");
        }

        Measure? asked = parsed.GetValue(measure) is null ? null : Spelling.ParseMeasure(Choice(parsed, measure));
        var (asJson, limit) = (Choice(parsed, format) == "json", Seconds(parsed, timeLimit));
        var input = InputFormat.Named(parsed.GetValue(inputFormat));
        var hypergraph = model.ReadHypergraph(parsed, hypergraphPath, input, asked, catalog.SqlReading(parsed));
        if (parsed.GetValue(certify))
        {
            var options = limit is null ? new CertifyOptions() : new CertifyOptions { TimeLimit = limit.Value };
            var whole = InputFile.Read(path, content => ResultVerifier.VerifyFile(hypergraph, content, asked, options: options));
            Terminal.Warn(whole.Decomposition?.Warnings ?? hypergraph.Warnings);
            Print(asJson, writer => ResultJson.WriteVerification(writer, whole), () => Describe(whole));
            return ExitCode.Of(whole.IsValid, whole.LowerBoundCheck);
        }

        var result = InputFile.Read(path, content =>
            DecompositionVerifier.VerifyWithin(hypergraph, HypergraphReader.Decode(content), limit ?? TimeForCovers, asked));
        Terminal.Warn(result.Warnings);
        Print(asJson, writer => ResultJson.WriteVerification(writer, result), () => Describe(result));
        return ExitCode.Of(result.IsValid, null);
    }

    private static string Describe(ResultVerification whole) =>
        (whole.Decomposition is { } tree ? Describe(tree) : "no decomposition\n")
        + $"lower bound {whole.LowerBoundCheck.StatusName}: {Terminal.Printable(whole.LowerBoundCheck.Reason)}\n";

    private static string Describe(VerificationResult result) => result.IsValid
        ? $"valid for {Spelling.Of(result.Measure)}, of width {Widths.Describe(result.Measure, result.Width)}\n{Total(result)}"
        : $"invalid for {Spelling.Of(result.Measure)}: {result.Faults.Count} {(result.Faults.Count == 1 ? "fault" : "faults")}\n"
            + string.Concat(result.Faults.Select(fault => $"  {Terminal.Printable(fault.Message)}\n"));

    private static string Total(VerificationResult result) => Widths.UsesSizes(result.Measure) && result.Log2TotalSize is { } total
        ? FormattableString.Invariant($"all tables together have 2^{total:0.###} entries\n")
        : "";

    private static void Print(bool asJson, Action<Utf8JsonWriter> writeJson, Func<string> describe)
    {
        if (!asJson)
        {
            Terminal.Print(describe());
            return;
        }

        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            writeJson(writer);
        }

        buffer.Write("\n"u8);
        Terminal.Print(buffer.WrittenSpan);
    }
}
