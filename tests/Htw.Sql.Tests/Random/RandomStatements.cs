namespace Htw.Sql.Tests.RandomSql;

/// <summary>
/// Seeded random statements over <see cref="RandomTables"/>. The rows of each are settled, whatever plan runs it.
/// PostgreSQL refuses a few, and some use <c>$1</c>, a whole number.
/// </summary>
/// <param name="random">The source of all choices.</param>
/// <param name="mayBeUnsettled">Also makes statements that leave ties at a <c>LIMIT</c>, or that fail under some plans.</param>
internal sealed class RandomStatements(Random random, bool mayBeUnsettled = false)
{
    private const int MostTables = 10;
    private const int DeepestNesting = 3;

    private static readonly Kind[] ExactKinds = [Kind.Int, Kind.Int, Kind.Int, Kind.Int, Kind.Int, Kind.Text, Kind.Date, Kind.Bool];

    private readonly Chooser choose = new(random) { MayBeUnsettled = mayBeUnsettled };
    private readonly List<(string Name, Query Query)> named = [];
    private int subqueriesLeft;

    /// <summary>The <c>WITH</c> queries that the current block can read.</summary>
    public IReadOnlyList<(string Name, Query Query)> Named => named;

    /// <summary>How many blocks are open: 1 in the statement's own.</summary>
    public int Depth { get; private set; }

    public bool MayNest => subqueriesLeft > 0 && Depth < DeepestNesting;

    public Query Next()
    {
        choose.Oddness = choose.Pick(0.1, 0.3, 0.6, 1);
        subqueriesLeft = choose.Pick(0, 0, 1, 2, 3, 4);
        return Compound(Role.Statement, choose.Some(1, 4, AnyKind), null);
    }

    /// <summary>A subquery for <c>FROM</c> or <c>WITH</c>.</summary>
    public Query Table(Scope? outer) => Subquery(Role.Table, [Kind.Int, .. choose.Some(0, 3, AnyKind)], outer);

    public string Scalar(Kind kind, Scope scope) =>
        $"({Subquery(Role.Scalar, [kind == Kind.Numeric ? Kind.Int : kind], choose.OneIn(4) ? null : scope).Sql})";

    public string SubqueryCondition(Scope scope)
    {
        var expressions = new RandomExpressions(choose);
        string Operand(Scope? outer, params Kind[] kinds) => Subquery(Role.Operand, kinds, outer).Sql;
        var (value, not, outer) = (expressions.Value(Kind.Int, scope), choose.Pick("", "", "NOT "), choose.OneIn(3) ? scope : null);
        var condition = choose.Between(0, 9) switch
        {
            < 4 => $"{not}EXISTS ({Operand(scope, Kind.Int)})",
            < 7 => $"{value} {not}IN ({Operand(outer, Kind.Int)})",
            7 => $"({value}, {expressions.Value(Kind.Text, scope)}) {not}IN ({Operand(outer, Kind.Int, Kind.Text)})",
            8 => $"{value} {choose.Pick("= ANY", "< ANY", ">= ALL", "<> ALL")} ({Operand(outer, Kind.Int)})",
            _ => $"{value} <= {Scalar(Kind.Int, scope)}",
        };
        return choose.Rarely(5) ? choose.Pick($"({condition} OR {expressions.Filter(scope)})", $"({condition}) IS NOT FALSE") : condition;
    }

    private Kind AnyKind() => choose.OneIn(6) ? Kind.Numeric : choose.Pick(ExactKinds);

    private Query Subquery(Role role, IReadOnlyList<Kind> kinds, Scope? outer)
    {
        subqueriesLeft--;
        return Compound(role, kinds, outer);
    }

    /// <summary>A block or a set operation, with its <c>WITH</c> clause.</summary>
    private Query Compound(Role role, IReadOnlyList<Kind> kinds, Scope? outer)
    {
        Depth++;
        var before = named.Count;
        var definitions = new List<string>();
        while (MayNest && choose.OneIn(role == Role.Statement ? 4 : 12))
        {
            definitions.Add(Definition());
        }

        var isSetOperation = role != Role.Scalar && subqueriesLeft > 0 && choose.OneIn(8);
        var query = isSetOperation ? SetOperation(role, kinds, outer) : Select(role, kinds, outer);
        named.RemoveRange(before, named.Count - before);
        Depth--;
        var recursive = definitions.Exists(definition => definition.StartsWith("walk", StringComparison.Ordinal)) ? "RECURSIVE " : "";
        return definitions.Count == 0 ? query : query with { Sql = $"WITH {recursive}{string.Join(", ", definitions)} {query.Sql}" };
    }

    private string Definition()
    {
        if (choose.Rarely(12))
        {
            var walk = $"walk{named.Count}";
            var step = $"SELECT {choose.Pick("", "DISTINCT ")}e.b::int, w.n + 1 FROM {walk} w JOIN other.r e ON e.a = w.a, parent f";
            named.Add((walk, new Query("", [new("a", Kind.Int), new("n", Kind.Int)])));
            return $"{walk} (a, n) AS (SELECT 1, 0 {choose.Pick("UNION", "UNION ALL")} {step} WHERE f.a = e.n AND w.n < 2)";
        }

        // Some hide a table.
        var query = Table(null);
        var name = choose.Rarely(4) && choose.Pick("r", "bag1") is var table && !named.Exists(other => other.Name == table)
            ? table
            : $"part{named.Count}";
        named.Add((name, query));
        return $"{name} AS {choose.Pick("", "", "", "MATERIALIZED ", "NOT MATERIALIZED ")}({query.Sql})";
    }

    private Query SetOperation(Role role, IReadOnlyList<Kind> kinds, Scope? outer)
    {
        subqueriesLeft--;
        var isExact = !kinds.Contains(Kind.Numeric);
        var arms = choose.Some(2, choose.Pick(2, 2, 3), () => Select(Role.Operand, kinds, outer))
            .ConvertAll(arm => arm.NeedsBrackets || choose.OneIn(4) ? $"({arm.Sql})" : arm.Sql);
        string Operator() =>
            isExact ? choose.Pick("UNION", "UNION ALL", "INTERSECT", "EXCEPT", "EXCEPT ALL", "INTERSECT ALL") : "UNION ALL";
        var sql = arms.Aggregate((left, right) => $"{left} {Operator()} {right}");
        List<Field> columns = [.. kinds.Select((kind, i) => new Field($"{kind}{i}".ToLowerInvariant(), kind))];
        if (role == Role.Table)
        {
            // The first arm names the columns.
            var nulls = columns.Select(column => $"NULL::{column.Kind} AS {column.Sql}");
            return new Query($"SELECT {string.Join(", ", nulls)} WHERE false UNION ALL {sql}", columns);
        }

        var isOrdered = isExact && choose.OneIn(3);
        var order = $" ORDER BY {string.Join(", ", Enumerable.Range(1, kinds.Count))}{choose.Pick("", " LIMIT 3")}";
        return new Query(isOrdered ? sql + order : sql, columns, isOrdered);
    }

    private Query Select(Role role, IReadOnlyList<Kind> kinds, Scope? outer)
    {
        var tables = role != Role.Statement ? choose.Pick(1, 1, 2, 2, 2, 3, 3, 4)
            : subqueriesLeft == 0 && choose.OneIn(6) ? choose.Between(6, MostTables)
            : choose.Between(subqueriesLeft > 0 || named.Count > 0 ? 1 : 2, subqueriesLeft > 0 ? 4 : 5);
        return new RandomSelect(choose, this, role, outer).Next(kinds, tables);
    }
}
