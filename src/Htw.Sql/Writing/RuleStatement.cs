using Htw.Engine.Planning;

namespace Htw.Sql.Writing;

/// <summary>A rule as the plain <c>SELECT DISTINCT</c> that it stands for, with columns taken by position.</summary>
internal static class RuleStatement
{
    public static string Write(JoinQuery join)
    {
        var names = new SqlNames(new JoinQuery(join.Names, new PlanOptions()));
        var columns = new Dictionary<int, string>();
        List<string> tables = [], conditions = [];
        foreach (var (edge, (relation, terms)) in join.Atoms.Index())
        {
            tables.Add(SqlNames.Table(relation, $"r{edge + 1}", terms.Count));
            foreach (var (position, term) in terms.Index())
            {
                var column = $"r{edge + 1}.{SqlNames.Column(position)}";
                if (term.Kind is not (TermKind.Variable or TermKind.Wildcard))
                {
                    conditions.Add($"{column} = {SqlNames.Literal(term)}");
                }
                else if (term.Kind == TermKind.Variable && join.Names.FindVertex(term.Value) is var vertex
                    && !columns.TryAdd(vertex, column))
                {
                    conditions.Add($"{columns[vertex]} = {column}");
                }
            }
        }

        conditions.AddRange(join.Conditions.Select(condition => condition.ToSql!(vertex => columns[vertex])));
        var items = join.Output.Select(vertex => $"{columns[vertex]} AS {names.Variable(vertex)}").DefaultIfEmpty("true AS \"exists\"");
        return $"SELECT DISTINCT {string.Join(", ", items)}\nFROM {string.Join(",\n  ", tables)}"
            + (conditions.Count == 0 ? "" : $"\nWHERE {string.Join("\n  AND ", conditions)}")
            + (join.Output.Length == 0 ? "\nORDER BY 1 LIMIT 1" : "");
    }
}
