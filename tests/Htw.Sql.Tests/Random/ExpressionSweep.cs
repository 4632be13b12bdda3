namespace Htw.Sql.Tests.RandomSql;

/// <summary>Every hard expression, in a join so simple that nothing else can stop its rewrite.</summary>
internal static class ExpressionSweep
{
    private const string Join = "FROM bag1 x JOIN r y ON y.a = x.a";
    private const string LeftJoins = "FROM r y LEFT JOIN bag1 x ON x.a = y.a LEFT JOIN s w ON w.n = y.n";

    public static IEnumerable<Query> NearPairStatements(Random random)
    {
        var expressions = new RandomExpressions(new Chooser(random));
        var scope = Scope.Of(RandomTables.Columns.Select(column => new Field($"x.{column.Name}", column.Kind)));
        static string List(Field[] forms) => string.Join(", ", forms.Select(form => form.Sql));
        foreach (var (kind, template) in NearPairs.Values)
        {
            var forms = expressions.NearForms(kind, template, scope);
            yield return new($"SELECT x.id, {List(expressions.Aggregated(forms))} {Join} GROUP BY 1", []);
            yield return new($"SELECT {List(forms)}, count(*) {Join} GROUP BY {List(forms)}", []);
        }

        foreach (var (kind, template) in NearPairs.Aggregates)
        {
            yield return new($"SELECT {List(expressions.NearForms(kind, template, scope))} {Join}", []);
        }

        foreach (var (kind, template) in NearPairs.Windows)
        {
            var forms = expressions.NearForms(kind, template, Scope.Of([new("x.b", Kind.Int)]));
            yield return new($"SELECT {List(forms)} {Join} GROUP BY x.b", []);
        }
    }

    public static IEnumerable<Query> FailingStatements() =>
        from template in RandomExpressions.FailingValues
        let value = template.Replace("@", "x", StringComparison.Ordinal)
        from sql in new[]
        {
            $"SELECT count({value}), count(*) {Join}",
            $"SELECT {value}, count(*) {Join} GROUP BY 1",
            $"SELECT y.id, count(DISTINCT {value}), count(w.id) {LeftJoins} GROUP BY 1",

            // PostgreSQL tests the second condition first, when it reads x.
            $"SELECT count(*) FROM bag1 x JOIN r y ON y.t = x.t WHERE (({value}) IS NULL OR y.a > 0) AND x.a + 1 > 0",
        }
        select new Query(sql, []);
}
