using System.Buffers;
using System.CommandLine;
using System.Text.Json;
using Htw.Engine;

namespace Htw.Cli;

/// <summary><c>htw verify</c>.</summary>
internal sealed class VerifyCommand : HtwCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The hypergraph; - is standard input." };
    private readonly Argument<string> decomposition = new("DECOMPOSITION") { Description = "In JSON, PACE or GML; - is standard input." };
    private readonly Option<string> measure = Flag("--measure", "ghw|fhw|hw", "Default: what the decomposition names; else fhw if it has fractions, and otherwise ghw.", "-m");
    private readonly Option<string> format = Flag("--format", "text|json", "Default text.", "-f");

    public VerifyCommand()
        : base("verify", "Check a decomposition from any tool, and list every fault.") => Takes(file, decomposition, measure, format);

    public override string Examples => """
          htw verify instance.hgr solution.htd
          htw verify query.hg tree.gml --measure hw
          htw solve query.hg --format json | htw verify query.hg -
        """;

    public override int Run(ParseResult parsed)
    {
        var (hypergraphPath, decompositionPath) = (parsed.GetRequiredValue(file), parsed.GetRequiredValue(decomposition));
        if (hypergraphPath == InputFile.StandardInput && decompositionPath == InputFile.StandardInput)
        {
            throw new InvalidInputException("Only one of the two files can be standard input.");
        }

        Measure? asked = parsed.GetValue(measure) is null ? null : Spelling.ParseMeasure(Choice(parsed, measure));
        var asJson = Choice(parsed, format) == "json";
        var hypergraph = InputFile.ReadHypergraph(hypergraphPath);
        var result = InputFile.Read(decompositionPath, content => DecompositionVerifier.VerifyFile(hypergraph, content, asked));
        if (asJson)
        {
            PrintJson(result);
        }
        else
        {
            Terminal.Print(Describe(result));
        }

        return result.IsValid ? ExitCode.Result : ExitCode.InvalidDecomposition;
    }

    private static string Describe(VerificationResult result) => result.IsValid
        ? $"valid for {Spelling.Of(result.Measure)}, of width {ResultText.Number(result.Width)}\n"
        : $"invalid for {Spelling.Of(result.Measure)}: {result.Faults.Count} {(result.Faults.Count == 1 ? "fault" : "faults")}\n"
            + string.Concat(result.Faults.Select(fault => $"  {Terminal.Printable(fault.Message)}\n"));

    private static void PrintJson(VerificationResult result)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            ResultJson.WriteVerification(writer, result);
        }

        buffer.Write("\n"u8);
        Terminal.Print(buffer.WrittenSpan);
    }
}
