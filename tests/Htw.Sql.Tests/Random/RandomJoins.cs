namespace Htw.Sql.Tests.RandomSql;

/// <summary>A <c>FROM</c> clause, or a part of one.</summary>
/// <param name="Sql">Its text.</param>
/// <param name="Relations">Its tables.</param>
/// <param name="Names">Its columns without their aliases, as <c>*</c> lists them.</param>
internal sealed record FromClause(string Sql, IReadOnlyList<Relation> Relations, IReadOnlyList<Field> Names)
{
    /// <summary>The columns whose names are not ambiguous.</summary>
    public IEnumerable<Field> Unambiguous => Names.GroupBy(name => name.Sql).Where(same => same.Count() == 1).Select(same => same.First());
}

/// <summary>The random <c>FROM</c> of one block: inner and outer joins of tables, views and subqueries.</summary>
/// <param name="choose">The statement's choices.</param>
/// <param name="blocks">Makes the subqueries.</param>
/// <param name="outer">The blocks around this one.</param>
internal sealed class RandomJoins(Chooser choose, RandomStatements blocks, Scope? outer)
{
    // A join without an equality multiplies the rows, so a block has few of them.
    private const int MostLooseJoins = 2;

    // Some are names that a rewriter might give its own subqueries and columns.
    private static readonly string[] AliasNames = ["x", "y", "w", "u", "p", "q", "e", "g", "bag2", "\"Bag 2\"", "bag3", "n", "\"select\""];

    private readonly RandomExpressions expressions = new(choose);
    private readonly HashSet<string> aliases = [];
    private readonly string[] joinTypes = choose.Pick<string[]>(
        ["JOIN"],
        ["JOIN", "INNER JOIN"],
        ["LEFT JOIN"],
        ["LEFT JOIN", "LEFT OUTER JOIN", "JOIN"],
        ["LEFT JOIN", "JOIN", "RIGHT JOIN"],
        ["LEFT JOIN", "JOIN", "RIGHT JOIN", "LEFT JOIN", "JOIN", "FULL JOIN"]);

    private int looseJoins;

    /// <summary>The clause, and the conditions for <c>WHERE</c> that join the items of its list.</summary>
    public (FromClause From, List<string> Where) Next(int tables)
    {
        var isList = !joinTypes.Contains("LEFT JOIN") && choose.OneIn(2);
        var from = Tree(isList ? 1 : choose.Rarely(4) ? choose.Between(1, tables) : tables);
        var where = new List<string>();
        while (from.Relations.Count < tables)
        {
            var item = isList ? Leaf(from) : Tree(choose.Between(1, tables - from.Relations.Count));
            where.AddRange(Conditions(from, item, needsEquality: false));
            from = Both($"{from.Sql}, {item.Sql}", from, item);
        }

        return (from, where);
    }

    private static FromClause Both(string sql, FromClause left, FromClause right) =>
        new(sql, [.. left.Relations, .. right.Relations], [.. left.Names, .. right.Names]);

    private static FromClause Single(string sql, string alias, IReadOnlyList<Field> columns, StoredTable? table = null) =>
        new(sql, [new Relation(alias, [.. columns.Select(column => column with { Sql = $"{alias}.{column.Sql}" })], table)], columns);

    private FromClause Tree(int tables)
    {
        if (tables == 1)
        {
            return Leaf(null);
        }

        var type = choose.Pick(joinTypes);
        var onRight = choose.OneIn(5) ? choose.Between(1, tables - 1) : 1;
        var left = Tree(tables - onRight);
        var right = onRight > 1 ? Tree(onRight) : Leaf(type is "RIGHT JOIN" or "FULL JOIN" ? null : left);
        var rightSql = onRight > 1 ? $"({right.Sql})" : right.Sql;
        var shared = left.Unambiguous.Intersect(right.Unambiguous).Where(column => column.Kind is Kind.Int or Kind.Text).ToList();
        if (shared.Count > 0 && choose.Rarely(3))
        {
            var common = left.Names.Select(name => name.Sql).Intersect(right.Names.Select(name => name.Sql));
            var isNatural = common.Count() == shared.Count && choose.OneIn(2);
            var merged = isNatural ? shared : choose.Shuffled(shared).Take(choose.Pick(1, 1, 2)).ToList();
            var join = Both(
                isNatural ? $"{left.Sql} NATURAL {type} {rightSql}"
                    : $"{left.Sql} {type} {rightSql} USING ({string.Join(", ", merged.Select(column => column.Sql))})",
                left,
                right);
            return join with { Names = [.. merged, .. join.Names.Where(name => !merged.Contains(name))] };
        }

        var on = Conditions(left, right, needsEquality: type == "FULL JOIN");
        var sql = on.Count == 0 && type == "JOIN" ? $"{left.Sql} CROSS JOIN {rightSql}"
            : $"{left.Sql} {type} {rightSql} ON {(on.Count == 0 ? "true" : string.Join(" AND ", on))}";
        return Both(sql, left, right);
    }

    private List<string> Conditions(FromClause leftSide, FromClause rightSide, bool needsEquality)
    {
        var (left, right) = (new Scope(leftSide.Relations), new Scope(rightSide.Relations));
        var both = new Scope([.. left.Relations, .. right.Relations], outer);
        var isLoose = !needsEquality && choose.Rarely(7) && looseJoins++ < MostLooseJoins;

        // A second equality often closes a cycle.
        var conditions = choose.Some(isLoose ? 0 : 1, isLoose ? 0 : choose.Pick(1, 1, 2), () => expressions.Equality(left, right));
        void AddIf(bool isWanted, Func<string> make) => conditions.AddRange(isWanted ? [make()] : []);
        AddIf(isLoose ? !choose.OneIn(3) : choose.Rarely(7), () => expressions.Link(left, right));
        AddIf(choose.OneIn(6), () => expressions.Filter(right));
        AddIf(choose.Rarely(7), () => expressions.Filter(left));
        AddIf(choose.Rarely(50), () => choose.Pick("false", "NULL", "true"));
        AddIf(choose.Rarely(25), () => blocks.SubqueryCondition(choose.Pick(left, right, both)));
        AddIf(outer is not null && choose.Rarely(6), () => expressions.Equality(both, outer!));
        return choose.Shuffled(conditions);
    }

    /// <param name="before">The tables that a lateral subquery may use.</param>
    private FromClause Leaf(FromClause? before)
    {
        var alias = NewAlias();
        if (blocks.Named.Count > 0 && choose.OneIn(2))
        {
            return Named(choose.Pick(blocks.Named), alias);
        }

        if (blocks.MayNest && choose.OneIn(6))
        {
            var isLateral = before is not null && choose.Rarely(3);
            var query = blocks.Table(isLateral ? new Scope(before!.Relations, outer) : choose.Rarely(3) ? outer : null);
            return Named(($"{(isLateral ? "LATERAL " : "")}({query.Sql})", query), alias);
        }

        if (choose.Rarely(8))
        {
            return Named(choose.Pick(RandomTables.Views), alias);
        }

        if (choose.Rarely(25))
        {
            var list = before is null ? "ARRAY[1, 1, NULL]" : expressions.Column(Kind.Array, new Scope(before.Relations));
            var source = choose.Pick("(VALUES (1), (1), (2), (NULL))", "generate_series(0, 2)", $"unnest({list})", "(SELECT 1)");
            return Single($"{source} AS {alias} (a)", alias, [new("a", Kind.Int)]);
        }

        return Stored(alias);
    }

    private FromClause Stored(string alias)
    {
        var table = choose.Pick(RandomTables.Tables.Where(table => !blocks.Named.Any(named => named.Name == table.Name)).ToList());
        List<Field> columns = [new("id", Kind.Int), .. RandomTables.Columns.Select(column => new Field(column.Name, column.Kind))];
        if (choose.Rarely(20))
        {
            // The first two columns trade names.
            return Single($"{table.Name} AS {alias} (a, id)", alias, columns);
        }

        return choose.Rarely(8) && aliases.Add(table.Name.Split('.')[^1])
            ? Single(table.Name, table.Name, columns, table)
            : Single($"{(choose.Rarely(20) ? "ONLY " : "")}{table.Name} {choose.Pick("", "AS ")}{alias}", alias, columns, table);
    }

    private FromClause Named((string Sql, Query Query) source, string alias)
    {
        var columns = source.Query.Columns;
        if (!choose.Rarely(8))
        {
            return Single($"{source.Sql} {alias}", alias, columns);
        }

        return Single($"{source.Sql} AS {alias} (renamed)", alias, [columns[0] with { Sql = "renamed" }, .. columns.Skip(1)]);
    }

    /// <summary>Now and then it hides a table of an outer block.</summary>
    private string NewAlias()
    {
        var suffix = blocks.Depth == 1 || choose.Rarely(30) ? "" : $"{blocks.Depth}";
        var name = choose.Pick(AliasNames.Except(aliases).ToList());
        aliases.Add(name);
        return name.StartsWith('"') ? name.Insert(name.Length - 1, suffix) : name + suffix;
    }
}
