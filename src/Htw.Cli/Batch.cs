using System.Text.Json;
using Htw.Cli.Remote;
using Htw.Engine;

namespace Htw.Cli;

/// <summary>Solves several files in turn, with a table row or a line of JSON for each. A bad file does not stop the rest.</summary>
internal sealed class Batch(
    string[] paths, Func<string, Hypergraph> read, WidthQuery query, bool asJson, string? givenK, RemoteRun? remote)
{
    private const string Error = "error";

    private readonly int nameWidth = Math.Max("file".Length, paths.Max(path => path.Length));
    private bool hasRejection;

    public int Run()
    {
        if (!asJson)
        {
            PrintRow("file", "vertices", "edges", "lower", "upper", "verdict", "seconds", query.Certify ? "check" : "");
        }

        using var interruption = new Interruption();
        var outcomes = paths.TakeWhile(_ => !interruption.Token.IsCancellationRequested)
            .Select(path => Solve(path, interruption.Token)).ToList();
        if (!asJson)
        {
            var counts = string.Join(", ", outcomes.GroupBy(outcome => outcome).Select(group => $"{group.Count()} {group.Key}"));
            Terminal.Print($"\n{Spelling.Of(query.Measure)} of {outcomes.Count} of {paths.Length} files: {counts}\n");
        }

        return hasRejection ? ExitCode.Invalid : outcomes.Contains(Error) ? ExitCode.BadInput : ExitCode.Result;
    }

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

    /// <summary>Returns the verdict, or <see cref="Error"/>.</summary>
    private string Solve(string path, CancellationToken cancellation)
    {
        try
        {
            var (hypergraph, result) = remote?.SolveNext(cancellation) ?? SolveHere(path, cancellation);
            hasRejection |= result.LowerBoundCheck?.Status == LowerBoundStatus.Rejected;
            PrintResult(path, hypergraph, result);
            return Spelling.Of(result.Verdict);
        }
        catch (InvalidInputException fault)
        {
            Terminal.Note(fault.Message);
            if (asJson)
            {
                Terminal.Print($"{{\"file\":{Quoted(path)},\"error\":{Quoted(fault.Message)}}}\n");
            }
            else
            {
                PrintRow(path, "-", "-", "-", "-", Error, "-", "");
            }

            return Error;
        }
    }

    private (Hypergraph, WidthResult) SolveHere(string path, CancellationToken cancellation)
    {
        var hypergraph = read(path);
        return (hypergraph, SolveCommand.Solve(hypergraph, query, cancellation));
    }

    private void PrintResult(string path, Hypergraph hypergraph, WidthResult result)
    {
        if (asJson)
        {
            Terminal.Print($"{{\"file\":{Quoted(path)},\"result\":{ResultJson.Serialize(result, givenK)}}}\n");
            return;
        }

        var (upper, verdict) = (result.UpperBound is { } width ? Cell(width) : "-", Spelling.Of(result.Verdict));
        var (seconds, check) = ($"{result.Elapsed.TotalSeconds:0.000}", result.LowerBoundCheck?.StatusName ?? "");
        PrintRow(path, hypergraph.VertexCount, hypergraph.EdgeCount, Cell(result.LowerBound), upper, verdict, seconds, check);
        foreach (var warning in result.Warnings)
        {
            Terminal.Note($"{path}: warning: {warning}");
        }

        Terminal.Print(query.Statistics ? ResultText.Statistics(result) + "\n" : "");
    }

    private string Cell(Rational width) => ResultText.Short(query.Measure, width);

    private void PrintRow(
        string file, object vertices, object edges, object lower, object upper, string verdict, string seconds, string check)
    {
        var name = Terminal.Printable(file).PadRight(nameWidth);
        Terminal.Print($"{name}  {vertices,8}  {edges,7}  {lower,7}  {upper,7}  {verdict,-11}  {seconds,8}  {check}".TrimEnd() + "\n");
    }
}
