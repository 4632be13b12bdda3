using System.Text;
using Htw.Engine;

namespace Htw.Cli;

/// <summary>A result for people to read.</summary>
internal static class ResultText
{
    private const int DeepestIndent = 12;
    private const int MostWitnessVertices = 12;

    public static string Describe(WidthResult result)
    {
        var text = new StringBuilder($"{Headline(result)} ({result.Elapsed.TotalSeconds:0.000} s)\n");
        if (result.Witness is { } witness)
        {
            text.Append(Terminal.Printable($"lower bound {result.LowerBound}: {Reason(witness)}")).Append('\n');
        }

        foreach (var warning in result.Warnings)
        {
            text.Append("warning: ").Append(Terminal.Printable(warning)).Append('\n');
        }

        if (result.Decomposition is { } decomposition)
        {
            AppendTree(text.Append('\n'), decomposition.Bags);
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
            "minor" => $"a minor, {witness.Steps?.Count} steps from {vertices}" + (witness.Inner is { } inner ? $", in which {Reason(inner)}" : ""),
            "chordless-cycle" => $"{vertices} is a cycle without a chord",
            "connectivity" => $"on {vertices}, it takes {witness.Connectivity} edges to disconnect the others",
            "bipartite" when witness.Inner is { } whole => $"fhw equals ghw on {vertices}, which is bipartite, and {Reason(whole)}",
            "exhaustive-search" => "an exhaustive search found nothing narrower",
            _ => $"{witness.Kind} of {vertices}",
        };
    }

    private static string Set(IEnumerable<string> names) => "{" + string.Join(", ", names) + "}";

    /// <summary>The engine numbers bags from 0, parents first. Past some depth a bag names its parent and is not indented further.</summary>
    private static void AppendTree(StringBuilder text, IReadOnlyList<Bag> bags)
    {
        var children = new List<Bag>?[bags.Count];
        foreach (var bag in bags)
        {
            if (bag.Parent is { } parent)
            {
                (children[parent] ??= []).Add(bag);
            }
        }

        var pending = new Stack<Line>();
        for (pending.Push(new Line(bags[0], "", "")); pending.TryPop(out var line);)
        {
            var (bag, branch, indent) = line;
            var cover = string.Join(", ", bag.Cover.Select(part => part.Weight == 1 ? part.Edge : $"{part.Weight} {part.Edge}"));
            var isDeep = branch.Length > 3 * DeepestIndent;
            text.Append(branch).Append(Terminal.Printable($"{bag.Id}{(isDeep ? $" (under {bag.Parent})" : "")}: {Set(bag.Vertices)}  covered by {cover}")).Append('\n');
            var below = children[bag.Id] ?? [];
            for (var i = below.Count - 1; i >= 0; i--)
            {
                var isLast = i == below.Count - 1;
                pending.Push(isDeep ? new Line(below[i], indent, indent) : new Line(below[i], indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  ")));
            }
        }
    }

    private sealed record Line(Bag Bag, string Branch, string Indent);
}
