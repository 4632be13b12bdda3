using System.Text;
using Htw.Engine;

namespace Htw.Cli;

/// <summary>A result for people to read.</summary>
internal static class ResultText
{
    private const int MostWitnessVertices = 12;

    public static string Describe(Hypergraph hypergraph, WidthResult result)
    {
        var text = new StringBuilder($"{Headline(result)} ({result.Elapsed.TotalSeconds:0.000} s)\n");
        if (result.Witness is { } witness)
        {
            var reason = Reason(witness, Widths.HasCovers(result.Measure));
            text.Append(Terminal.Printable($"lower bound {Short(result.Measure, result.LowerBound)}: {reason}")).Append('\n');
        }

        if (result.LowerBoundCheck is { } check)
        {
            text.Append(Terminal.Printable($"lower bound {check.StatusName}: {check.Reason}")).Append('\n');
        }

        if (Widths.UsesSizes(result.Measure) && result.Log2TotalSize is { } total)
        {
            text.Append($"all tables together: 2^{total:0.###} entries".AsSpan()).Append('\n');
        }

        if (result.InputFormat is { } format)
        {
            text.Append("read as ").Append(format).Append('\n');
        }

        foreach (var warning in result.Warnings)
        {
            text.Append("warning: ").Append(Terminal.Printable(warning)).Append('\n');
        }

        if (result.Decomposition is { } decomposition)
        {
            text.Append('\n').Append(DecompositionText.Write(hypergraph, decomposition, result.Measure));
        }

        return text.Append(Statistics(result)).ToString();
    }

    /// <summary>A table of the phases after an empty line, the slowest first. Empty if the result has no statistics.</summary>
    public static string Statistics(WidthResult result)
    {
        if (result.Statistics is not { } phases)
        {
            return "";
        }

        var total = Math.Max(phases.Sum(phase => phase.Elapsed.TotalSeconds), double.Epsilon);
        var table = new StringBuilder($"\n{"phase",-20}  {"seconds",9}  {"share",5}  {"improvements",12}\n");
        foreach (var (name, elapsed, improvements) in phases.OrderByDescending(phase => phase.Elapsed))
        {
            var seconds = elapsed.TotalSeconds;
            table.Append(Terminal.Printable($"{name,-20}  {seconds,9:0.0000}  {100 * seconds / total,4:0}%  {improvements,12}")).Append('\n');
        }

        return table.ToString();
    }

    public static string Headline(WidthResult result)
    {
        var (measure, bounds) = (Spelling.Of(result.Measure), Bounds(result.Measure, result.LowerBound, result.UpperBound));
        return Spelling.Of(result.Verdict) + ": " + result.Verdict switch
        {
            Verdict.Yes => $"{measure} <= {result.K}, by a decomposition of width {Short(result.Measure, result.UpperBound!.Value)}",
            Verdict.No => $"{measure} > {result.K}",
            Verdict.Approximate => $"a decomposition of width {result.UpperBound}, within the guarantee for k = {result.K}",
            _ => bounds,
        };
    }

    public static string Bounds(Measure measure, Rational lower, Rational? upper) =>
        upper is not { } width ? $"{Spelling.Of(measure)} >= {Widths.Describe(measure, lower)}"
        : width == lower ? $"{Spelling.Of(measure)} = {Widths.Describe(measure, width)}"
        : $"{Widths.Describe(measure, lower)} <= {Spelling.Of(measure)} <= {Widths.Describe(measure, width)}";

    public static string Number(Rational value) => value.IsInteger ? value.ToString() : $"{value} ({value.ToDouble():0.###})";

    /// <summary>The exact width; for a table, the logarithm of its size.</summary>
    public static string Short(Measure measure, Rational width) =>
        Widths.UsesSizes(measure) ? $"{Widths.ToNumber(measure, width):0.###}" : width.ToString();

    private static string Reason(Witness witness, bool hasCovers)
    {
        var count = witness.Vertices.Count;
        var vertices = count <= MostWitnessVertices ? Set(witness.Vertices) : $"a set of {count} vertices";
        return witness.Kind switch
        {
            "clique" => $"{vertices} is a clique, so one bag must hold it",
            "no-balanced-separator" => $"{vertices} has no lighter balanced separator",
            "minor" => $"a minor, {witness.Steps?.Count} steps from {vertices}"
                + (witness.Inner is { } inner ? $", in which {Reason(inner, hasCovers)}" : ""),
            "chordless-cycle" => $"{vertices} is a cycle without a chord",
            "connectivity" => $"on {vertices}, it takes {witness.Connectivity} edges to disconnect the others",
            "bipartite" when witness.Inner is { } whole => $"fhw equals ghw on {vertices}, which is bipartite, and {Reason(whole, hasCovers)}",
            "exhaustive-search" => "an exhaustive search found nothing narrower",
            "hypertree-search" => $"every choice of edges was tried on {vertices}, and nothing narrower keeps the special condition",
            "routing" => $"{vertices} is joined by paths in {Trees(witness)}; some bag must cut many of them, and no {(hasCovers ? "edge" : "vertex")} meets many",
            "least-neighbourhood" => $"in {vertices}, some bag holds a vertex with all its neighbours, and none is lighter",
            _ => $"{witness.Kind} of {vertices}",
        };
    }

    private static string Trees(Witness routing) => routing.Trees?.Count is 1 ? "a tree" : $"{routing.Trees?.Count} trees";

    private static string Set(IEnumerable<string> names) => "{" + string.Join(", ", names) + "}";
}
