using System.Globalization;
using System.Text;

namespace Htw.Engine.Planning;

/// <summary>A plan for people to read.</summary>
internal static class PlanText
{
    private const int DeepestIndent = 20;

    public static string Write(JoinPlan plan)
    {
        var text = new StringBuilder();
        var verdict = plan.Verdict == Verdict.Optimal
            ? "optimal: no plan has a smaller bound"
            : "bounded: a plan with a smaller bound may exist";
        text.Append(CultureInfo.InvariantCulture, $"At most {Rows(plan.MaxRowBound)} in a bag ({verdict})\n\nBags\n");
        var depths = new int[plan.Bags.Count];
        foreach (var bag in plan.Bags)
        {
            depths[bag.Id] = bag.Parent is { } parent ? depths[parent] + 1 : 1;
            text.Append(' ', 2 * Math.Min(depths[bag.Id], DeepestIndent)).Append(Describe(bag)).Append('\n');
        }

        text.Append("\nSteps\n");
        foreach (var step in plan.Steps)
        {
            text.Append("  ").Append(Describe(step, plan)).Append('\n');
        }

        return text.Append("\nSQL\n").Append(plan.Sql).Append('\n').ToString();
    }

    private static string Describe(PlanBag bag)
    {
        var cover = string.Join(" * ", bag.Cover.Select(share => share.Weight == 1 ? share.Edge : $"{share.Edge}^({share.Weight})"));
        var vertices = $"{{{string.Join(", ", bag.Vertices)}}}{(bag.IsOutput ? " output" : "")}";
        var proof = bag.IsBoundByCatalog ? "the catalog's keys and counts" : cover;
        return $"{bag.Id} {vertices}: at most {Rows(bag.RowBound)}, by {proof}";
    }

    private static string Describe(PlanStep step, JoinPlan plan)
    {
        var variables = $"({string.Join(", ", step.Variables)})";
        return step.Operation switch
        {
            PlanOperation.Materialize => $"materialize {step.Bag} from {Inputs(plan.Bags[step.Bag])} in the order {variables}",
            PlanOperation.Semijoin => $"semijoin {step.Bag} with {step.With} on {variables}",
            PlanOperation.Join => $"join {step.Bag} with {step.With} on {variables}",
            _ => $"project {step.Bag} onto {variables}",
        };
    }

    private static string Inputs(PlanBag bag) =>
        string.Join(", ", bag.JoinOrder.Select(join => join.Relation ?? $"bag {join.Bag}"))
        + (bag.Conditions.Count == 0 ? "" : $" where {string.Join(" and ", bag.Conditions)}");

    private static string Rows(double bound) =>
        bound == 1 ? "1 row" : bound.ToString(bound < 1e15 ? "#,0.#" : "0.###e0", CultureInfo.InvariantCulture) + " rows";
}
