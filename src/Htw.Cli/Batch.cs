using System.Text.Json;
using Htw.Engine;

namespace Htw.Cli;

/// <summary>Solves several files in turn, with a table row or a line of JSON for each. A bad file does not stop the rest.</summary>
internal static class Batch
{
    public static int Run(string[] paths, WidthQuery query, bool asJson, string? givenK)
    {
        var nameWidth = Math.Max(4, paths.Max(path => path.Length));
        string Row(string file, object vertices, object edges, object lower, object upper, string verdict, string seconds) =>
            $"{Terminal.Printable(file).PadRight(nameWidth)}  {vertices,8}  {edges,7}  {lower,7}  {upper,7}  {verdict,-11}  {seconds,8}".TrimEnd() + "\n";

        if (!asJson)
        {
            Terminal.Print(Row("file", "vertices", "edges", "lower", "upper", "verdict", "seconds"));
        }

        var outcomes = new List<string>();
        using var interruption = new Interruption();
        foreach (var path in paths.TakeWhile(_ => !interruption.Token.IsCancellationRequested))
        {
            try
            {
                var hypergraph = InputFile.ReadHypergraph(path);
                var result = SolveCommand.Solve(hypergraph, query, interruption.Token);
                outcomes.Add(Spelling.Of(result.Verdict));
                Terminal.Print(asJson
                    ? $"{{\"file\":{Quoted(path)},\"result\":{ResultJson.Serialize(result, givenK)}}}\n"
                    : Row(path, hypergraph.VertexCount, hypergraph.EdgeCount, result.LowerBound, result.UpperBound?.ToString() ?? "-", outcomes[^1], $"{result.Elapsed.TotalSeconds:0.000}"));
                foreach (var warning in asJson ? [] : result.Warnings)
                {
                    Terminal.Note($"{path}: warning: {warning}");
                }
            }
            catch (InvalidInputException fault)
            {
                outcomes.Add("error");
                Terminal.Note(fault.Message);
                Terminal.Print(asJson ? $"{{\"file\":{Quoted(path)},\"error\":{Quoted(fault.Message)}}}\n" : Row(path, "-", "-", "-", "-", "error", "-"));
            }
        }

        if (!asJson)
        {
            var counts = string.Join(", ", outcomes.GroupBy(outcome => outcome).Select(group => $"{group.Count()} {group.Key}"));
            Terminal.Print($"\n{Spelling.Of(query.Measure)} of {outcomes.Count} of {paths.Length} files: {counts}\n");
        }

        return outcomes.Contains("error") ? ExitCode.BadInput : ExitCode.Result;
    }

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text)}\"";
}
