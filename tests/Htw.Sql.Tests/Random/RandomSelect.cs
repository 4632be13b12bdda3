using System.Text.RegularExpressions;

namespace Htw.Sql.Tests.RandomSql;

/// <summary>What a block's place in the statement asks of it.</summary>
internal enum Role
{
    /// <summary>The whole statement. It may have any columns, and expressions that can fail.</summary>
    Statement,

    /// <summary>A table of another block. It may have more columns than were asked for, each with a name of its own.</summary>
    Table,

    /// <summary>It has just the columns that were asked for.</summary>
    Operand,

    /// <summary>It has just those columns, and at most one row.</summary>
    Scalar,
}

/// <summary>One random <c>SELECT</c>, whose rows do not depend on how PostgreSQL runs it.</summary>
internal sealed partial class RandomSelect(Chooser choose, RandomStatements blocks, Role role, Scope? outer)
{
    // A name keeps to one kind, so that a statement stays well typed when a name finds another column than was meant.
    private static readonly Dictionary<Kind, string[]> ColumnNames = new()
    {
        [Kind.Int] = ["a", "b", "n", "id", "count", "sum", "\"Total\""],
        [Kind.Text] = ["t", "v"],
        [Kind.Date] = ["d"],
        [Kind.Bool] = ["ok"],
        [Kind.Numeric] = ["loose", "avg"],
    };

    private readonly RandomExpressions expressions = new(choose);
    private readonly List<Field> items = [];
    private readonly List<Field> keys = [];
    private Scope scope = null!;
    private bool isGrouped;
    private bool hasGroupingSets;
    private bool canFail;

    private bool IsOpen => role is Role.Statement or Role.Table;

    public Query Next(IReadOnlyList<Kind> kinds, int tables)
    {
        var (from, where) = new RandomJoins(choose, blocks, outer).Next(tables);
        List<Field> bare = [.. from.Unambiguous];
        scope = new Scope(bare.Count > 0 && choose.Rarely(2) ? [.. from.Relations, new Relation("", bare)] : from.Relations, outer);
        where.AddRange(Conditions());
        var body = $"FROM {from.Sql}{(where.Count == 0 ? "" : " WHERE " + string.Join(" AND ", choose.Shuffled(where)))}";
        if (role == Role.Statement && tables < 4 && choose.Rarely(20))
        {
            return new Query($"SELECT {choose.Pick("*", $"{choose.Pick(from.Relations).Alias}.*")} {body}", []);
        }

        isGrouped = role switch { Role.Statement => !choose.OneIn(5), Role.Scalar => !choose.OneIn(4), _ => choose.OneIn(2) };
        var having = isGrouped ? AddGroupedItems(kinds) : AddPlainItems(kinds);
        var names = Names();
        var isExact = items.TrueForAll(item => item.IsExact);
        var isDistinct = isExact && choose.OneIn(isGrouped ? 10 : role == Role.Statement ? 2 : 4);
        var list = string.Join(", ", items.Select((item, i) => names[i] is null ? item.Sql : $"{item.Sql} AS {names[i]}"));
        var order = Order(names, isDistinct);
        var distinct = isDistinct ? "DISTINCT " : "";
        if (order is null && isExact && !canFail && items.Count > 1 && choose.Rarely(15))
        {
            (distinct, order) = ("DISTINCT ON (1) ", string.Join(", ", Enumerable.Range(1, items.Count)));
        }

        var isTied = order is not null && choose.Unsettled(3);
        order = isTied ? FirstTerm().Match(order!).Value : order;
        var limit = role == Role.Scalar && order is not null ? " LIMIT 1"
            : (order is null || canFail) && !choose.Unsettled(8) ? ""
            : choose.Pick("", " LIMIT 2", " LIMIT 3 OFFSET 1", " LIMIT 5", " FETCH FIRST 2 ROWS ONLY", " OFFSET 1");
        return new Query(
            $"SELECT {distinct}{list} {body}{GroupBy(names)}{having}{(order is null ? "" : $" ORDER BY {order}")}{limit}",
            [.. items.Select((item, i) => item with { Sql = names[i] ?? "" })],
            order is not null && !isTied,
            NeedsBrackets: order is not null || limit != "");
    }

    [GeneratedRegex(@"^(?:[^(),]|(?<open>\()|(?<-open>\))|(?(open),|(?!)))*")]
    private static partial Regex FirstTerm();

    private List<string> Conditions()
    {
        var conditions = choose.Some(0, choose.Pick(0, 1, 2), () => expressions.Filter(scope));
        void AddIf(bool isWanted, Func<string> make) => conditions.AddRange(isWanted ? [make()] : []);
        AddIf(choose.Rarely(5), () => expressions.Link(scope, scope));
        AddIf(choose.Rarely(8), () => expressions.Equality(scope, scope));
        AddIf(blocks.MayNest && choose.OneIn(4), () => blocks.SubqueryCondition(scope));
        AddIf(outer is not null && !choose.OneIn(8), () => expressions.Equality(scope, outer!));
        AddIf(outer is not null && choose.Rarely(4), () => choose.Pick(expressions.Link(scope, outer!), expressions.Filter(outer!)));
        AddIf(outer?.Outer is not null && choose.OneIn(3), () => expressions.Equality(scope, outer!.Outer!));
        AddIf(choose.Rarely(15), () => string.Join(" AND NOT ", NearValues(Kind.Bool).Select(field => field.Sql)));
        AddIf(choose.Unsettled(8), () => $"(({expressions.Failing(scope)}) IS NOT NULL OR {expressions.Filter(scope)})");
        return conditions;
    }

    private Field[] NearValues(Kind? kind = null) =>
        expressions.NearPair(NearPairs.Values.Where(pair => kind is null || pair.Kind == kind), scope);

    private string AddPlainItems(IReadOnlyList<Kind> kinds)
    {
        items.AddRange(kinds.Select(kind => new Field(Item(kind, scope, scope), kind)));
        items.AddRange(IsOpen && choose.Rarely(6) ? NearValues() : []);
        if (IsOpen && choose.Rarely(6))
        {
            // PostgreSQL computes a plain subquery's column only where it is used, which is in the statement's own select list.
            var isComputedLate = role == Role.Table && blocks.Depth == 2 && !items.Exists(item => item.Sql.Contains(" OVER "));
            items.AddRange(role == Role.Statement || isComputedLate ? [new Field(expressions.Failing(scope), Kind.Failing)] : []);
            canFail = true;
        }

        return "";
    }

    /// <summary>Returns the <c>HAVING</c> clause.</summary>
    private string AddGroupedItems(IReadOnlyList<Kind> kinds)
    {
        var prefersDistinct = choose.OneIn(3);
        var columns = role == Role.Scalar ? [] : ChooseKeys();
        Field Aggregate(Kind kind) => new(expressions.Aggregate(kind, scope, prefersDistinct), kind);
        var grouped = keys.Concat(columns).Distinct().ToList();
        Scope Above() => Scope.Of([.. grouped, Aggregate(Kind.Int), Aggregate(Kind.Int)]);

        // A subquery above the groups may use only keys that are plain columns.
        var plain = Scope.Of(grouped.Intersect(scope.Fields));
        var unused = new List<Field>(grouped);
        var hasAggregate = false;
        foreach (var kind in kinds)
        {
            var key = choose.OneIn(items.Count == 0 ? 6 : 2) ? null : unused.Find(field => field.Kind == kind);
            unused.Remove(key!);
            var isAggregate = key is null && !choose.OneIn(5);
            hasAggregate |= isAggregate;
            items.Add(isAggregate ? Aggregate(kind) : key ?? new Field(Item(kind, Above(), plain), kind));
        }

        items.AddRange(IsOpen ? unused.Where(_ => !choose.OneIn(4)) : []);
        items.AddRange(IsOpen && choose.OneIn(4) ? NearAggregates(Above()) : []);
        if (role == Role.Statement ? choose.OneIn(6) : IsOpen && choose.Unsettled(5))
        {
            var call = choose.Pick("count(@)", "max(@)", "count(DISTINCT @)", "count(*) FILTER (WHERE (@) NOTNULL)");
            items.Add(new Field(call.Replace("@", expressions.Failing(scope), StringComparison.Ordinal), Kind.Failing));
            canFail = true;
        }

        // Without a key or an aggregate, it takes HAVING to make one group.
        return !choose.OneIn(5) && (keys.Count > 0 || hasAggregate) ? ""
            : blocks.MayNest && choose.Rarely(4) ? $" HAVING {Aggregate(Kind.Int).Sql} >= {blocks.Scalar(Kind.Int, plain)}"
            : $" HAVING {choose.Pick("count(*) > 2", $"{Aggregate(Kind.Int).Sql} <> 2", expressions.Filter(Above()))}";
    }

    /// <summary>Returns the columns that may be selected because their table's primary key is grouped by.</summary>
    private List<Field> ChooseKeys()
    {
        Field Key()
        {
            var kind = choose.Pick(Kind.Int, Kind.Int, Kind.Int, Kind.Int, Kind.Text, Kind.Date, Kind.Bool, Kind.Price, Kind.Padded);
            return new Field(expressions.Value(kind, scope), kind);
        }

        keys.AddRange(choose.Some(0, 2, Key));
        keys.AddRange(choose.Rarely(10) ? NearValues() : []);
        hasGroupingSets = keys.Count > 0 && choose.Rarely(20);
        if (hasGroupingSets || !choose.OneIn(3))
        {
            return [];
        }

        var relation = choose.OneIn(2) ? scope.Relations[0] : choose.Pick(scope.Relations);
        if (relation.Table is not { } table)
        {
            return [];
        }

        keys.RemoveAll(_ => !choose.OneIn(3));
        keys.AddRange(table.PrimaryKey.DefaultIfEmpty("id").Select(column => new Field($"{relation.Alias}.{column}", Kind.Int)));
        return table.PrimaryKey.Length == 0 ? [] : choose.Some(0, 2, () => choose.Pick(relation.Fields));
    }

    private Field[] NearAggregates(Scope above) => choose.Between(0, 14) switch
    {
        0 => expressions.NearPair(NearPairs.Windows, above),
        1 or 2 => expressions.NearPair(NearPairs.Aggregates, scope),
        _ => expressions.Aggregated(NearValues()),
    };

    private string Item(Kind kind, Scope values, Scope forSubqueries) =>
        blocks.MayNest && choose.OneIn(isGrouped ? 3 : 10) ? blocks.Scalar(kind, forSubqueries)
        : kind == Kind.Int && choose.OneIn(isGrouped ? 3 : 15) ? expressions.Window(values)
        : kind == Kind.Int && outer is not null && choose.Rarely(8) ? $"({Value(kind, values)} + {Value(kind, outer)})"
        : kind == Kind.Int && role == Role.Table && choose.Rarely(8) ? choose.Pick("1", "NULL::int")
        : Value(kind, values);

    private string Value(Kind kind, Scope values) => expressions.Value(kind, values);

    /// <summary>Null leaves an item with the name that PostgreSQL gives it.</summary>
    private List<string?> Names()
    {
        var names = new List<string?>();
        foreach (var item in items)
        {
            var free = ColumnNames.GetValueOrDefault(item.Kind, []).Where(name => !names.Contains(name)).ToList();
            names.Add(role != Role.Table && !choose.OneIn(3) ? null : free.Count > 0 ? choose.Pick(free) : $"k{names.Count}");
        }

        return names;
    }

    private string GroupBy(List<string?> names)
    {
        string Written(Field key) => items.IndexOf(key) is >= 0 and var index && !hasGroupingSets && choose.OneIn(3)
            ? names[index] is { } name && name.StartsWith('k') ? name : $"{index + 1}"
            : key.Sql;
        var list = string.Join(", ", keys.Select(Written));
        return keys.Count == 0 ? ""
            : hasGroupingSets ? $" GROUP BY {choose.Pick($"ROLLUP ({list})", $"CUBE ({list})", $"GROUPING SETS (({list}), ({list}), ())")}"
            : $" GROUP BY {list}";
    }

    /// <summary>An order that leaves only equal rows tied, or null.</summary>
    private string? Order(List<string?> names, bool isDistinct)
    {
        var isWanted = role == Role.Scalar ? !isGrouped : role == Role.Statement ? choose.OneIn(3) : choose.Rarely(5);
        if (!isWanted || (canFail && role != Role.Statement))
        {
            return null;
        }

        string Directed(string term) => term + choose.Pick("", "", " DESC", " NULLS FIRST");
        if (keys.Count > 0 && !isDistinct && !hasGroupingSets && !choose.OneIn(3))
        {
            // A bare name would mean an output column.
            var first = choose.Some(0, 1, () => choose.Pick("count(*)", expressions.Aggregate(Kind.Int, scope, prefersDistinct: false)));
            var terms = choose.Shuffled(keys).Select(key => key.Sql.Contains('.') ? key.Sql : $"coalesce({key.Sql})");
            return string.Join(", ", first.Concat(terms).Select(Directed));
        }

        var positions = items.Select((_, i) => names[i] is { } name && role == Role.Table && choose.OneIn(2) ? name : $"{i + 1}");
        return items.TrueForAll(item => item.IsExact) ? string.Join(", ", choose.Shuffled(positions).Select(Directed)) : null;
    }
}
