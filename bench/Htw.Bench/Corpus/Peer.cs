using System.Text.RegularExpressions;
using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>Another solver: how to ask it for the exact width, and where its output states that.</summary>
internal sealed record Peer(string Name, Func<string, string[]> CommandLine, string WidthPattern)
{
    private const string CheckedWidth = @"Width:\s+(\d+)\s+Correct:\s+true";

    // BalancedGo remarks on a broken special condition between the two lines, which is no fault under ghw.
    private const string CheckedGeneralizedWidth = @"Width:\s+(\d+)\s+(?:SCV .*\s+)*Correct:\s+true";

    /// <summary>Reads the instance from standard input.</summary>
    public static Peer? Triangulator(string? path, Settings settings) => For(path, settings.Measure != Measure.Hw, new(
        "Triangulator", _ => [path!, settings.Measure == Measure.Ghw ? "ghtw" : "fhtw"], @"[GF]HTW: ([\d.]+)"));

    /// <summary>Its hybrid algorithm, with its reductions and its degree ordering.</summary>
    public static Peer? BalancedGo(string? path, Settings settings) => For(path, settings.Measure == Measure.Ghw, new(
        "BalancedGo", file => [path!, "-graph", file, "-exact", "-balDet", "1", "-g", "-t", "-h", "-heuristic", "1", "-bench", "-cpu", $"{settings.Threads}"], CheckedGeneralizedWidth));

    /// <summary>Its default, the hybrid algorithm.</summary>
    public static Peer? LogKDecomp(string? path, Settings settings) => For(path, settings.Measure == Measure.Hw, new(
        "log-k-decomp", file => [path!, "-graph", file, "-exact", "-bench", "-cpu", $"{settings.Threads}"], CheckedWidth));

    public Rational? WidthIn(string output) => Rational.TryParse(Regex.Match(output, WidthPattern).Groups[1].Value, out var width) ? width : null;

    private static Peer? For(string? path, bool hasMeasure, Peer peer) =>
        path is null ? null : hasMeasure ? peer : throw new ArgumentException($"{peer.Name} does not compute this measure.");
}
