using System.Text;
using Htw.Engine;

namespace Htw.Cli;

/// <summary>A result for people to read.</summary>
internal static class ResultText
{
    private const int MostWitnessVertices = 12;

    public static string Describe(WidthResult result)
    {
        var text = new StringBuilder($"{Headline(result)} ({result.Elapsed.TotalSeconds:0.000} s)\n");
        if (result.Witness is { } witness)
        {
            text.Append(Terminal.Printable($"lower bound {result.LowerBound}: {Reason(witness)}")).Append('\n');
        }

        if (result.LowerBoundCheck is { } check)
        {
            text.Append(Terminal.Printable($"lower bound {check.StatusName}: {check.Reason}")).Append('\n');
        }

        foreach (var warning in result.Warnings)
        {
            text.Append("warning: ").Append(Terminal.Printable(warning)).Append('\n');
        }

        if (result.Decomposition is { } decomposition)
        {
            text.Append('\n').Append(DecompositionText.Write(decomposition));
        }

        return text.ToString();
    }

    public static string Headline(WidthResult result)
    {
        var (measure, bounds) = (Spelling.Of(result.Measure), Bounds(result.Measure, result.LowerBound, result.UpperBound));
        return Spelling.Of(result.Verdict) + ": " + result.Verdict switch
        {
            Verdict.Yes => $"{measure} <= {result.K}, by a decomposition of width {result.UpperBound}",
            Verdict.No => $"{measure} > {result.K}",
            Verdict.Approximate => $"a decomposition of width {result.UpperBound}, within the guarantee for k = {result.K}",
            _ => bounds,
        };
    }

    public static string Bounds(Measure measure, Rational lower, Rational? upper) =>
        upper is not { } width ? $"{Spelling.Of(measure)} >= {Number(lower)}"
        : width == lower ? $"{Spelling.Of(measure)} = {Number(width)}"
        : $"{Number(lower)} <= {Spelling.Of(measure)} <= {Number(width)}";

    public static string Number(Rational value) => value.IsInteger ? value.ToString() : $"{value} ({value.ToDouble():0.###})";

    private static string Reason(Witness witness)
    {
        var count = witness.Vertices.Count;
        var vertices = count <= MostWitnessVertices ? Set(witness.Vertices) : $"a set of {count} vertices";
        return witness.Kind switch
        {
            "clique" => $"{vertices} is a clique, so one bag must hold it",
            "no-balanced-separator" => $"{vertices} has no lighter balanced separator",
            "minor" => $"a minor, {witness.Steps?.Count} steps from {vertices}"
                + (witness.Inner is { } inner ? $", in which {Reason(inner)}" : ""),
            "chordless-cycle" => $"{vertices} is a cycle without a chord",
            "connectivity" => $"on {vertices}, it takes {witness.Connectivity} edges to disconnect the others",
            "bipartite" when witness.Inner is { } whole => $"fhw equals ghw on {vertices}, which is bipartite, and {Reason(whole)}",
            "exhaustive-search" => "an exhaustive search found nothing narrower",
            "hypertree-search" => $"every choice of edges was tried on {vertices}, and nothing narrower keeps the special condition",
            "routing" => $"{vertices} is joined by paths in {Trees(witness)}; some bag must cut many of them, and no edge meets many",
            "least-neighbourhood" => $"in {vertices}, some bag holds a vertex with all its neighbours, and none has a lighter cover",
            _ => $"{witness.Kind} of {vertices}",
        };
    }

    private static string Trees(Witness routing) => routing.Trees?.Count is 1 ? "a tree" : $"{routing.Trees?.Count} trees";

    private static string Set(IEnumerable<string> names) => "{" + string.Join(", ", names) + "}";
}
