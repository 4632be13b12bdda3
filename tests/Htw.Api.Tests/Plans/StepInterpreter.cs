using Htw.Engine;
using Row = System.Collections.Generic.Dictionary<string, string?>;

namespace Htw.Api.Tests.Plans;

/// <summary>Runs a plan's steps in memory, as an optimizer with its own executor would, and holds each to its bound.</summary>
internal static class StepInterpreter
{
    public static string[] Run(JoinPlan plan, RandomDatabase database)
    {
        var bags = new List<Row>[plan.Bags.Count];
        var largestJoin = 0;
        foreach (var (operation, bag, with, variables) in plan.Steps)
        {
            switch (operation)
            {
                case PlanOperation.Materialize:
                    bags[bag] = plan.Bags[bag].Relations.Aggregate<string, List<Row>>([[]], (rows, edge) => Join(rows, Project(database.Matches(edge), variables)));
                    Assert.InRange(bags[bag].Count, 0, plan.Bags[bag].RowBound);
                    break;
                case PlanOperation.Semijoin:
                    bags[bag] = Join(bags[bag], Project(bags[with!.Value], variables));
                    break;
                case PlanOperation.Join:
                    bags[bag] = Join(bags[bag], bags[with!.Value]);
                    largestJoin = Math.Max(largestJoin, bags[bag].Count);
                    break;
                default:
                    bags[bag] = Project(bags[bag], variables);
                    break;
            }
        }

        Assert.InRange(largestJoin, 0, bags[0].Count);
        return [.. bags[0].Select(row => Spell(plan.Output.Select(name => row[name]).DefaultIfEmpty("True"))).Order(StringComparer.Ordinal)];
    }

    public static string Spell(IEnumerable<string?> row) => string.Join('|', row.Select(value => value ?? "NULL"));

    private static List<Row> Project(IEnumerable<Row> rows, IReadOnlyList<string> variables) =>
        [.. rows.Select(row => variables.Where(row.ContainsKey).ToDictionary(name => name, name => row[name])).DistinctBy(row => Spell(row.Values))];

    private static List<Row> Join(List<Row> left, List<Row> right) =>
    [
        .. from a in left
           from b in right
           where b.All(cell => a.GetValueOrDefault(cell.Key, cell.Value) == cell.Value)
           select a.UnionBy(b, cell => cell.Key).ToDictionary(),
    ];
}
