using Htw.Sql.Catalogs;
using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>
/// The reasons to leave a statement as it is, whatever it costs: each is a way in which a rewrite might answer otherwise.
/// </summary>
internal static class Doubts
{
    private static readonly Func<Query, string?>[] Checks =
        [Tables, Functions, NothingToSave, query => query.Doubt, Types, Sums, Clauses, Failures, Parameters, Ties];

    public static string? First(Query query) => Checks.Select(check => check(query)).FirstOrDefault(reason => reason is not null);

    private static string? Tables(Query query) => query.Tables switch
    {
        [_] => "It reads one table, so there is no join to rewrite.",
        { Count: > Query.MostTablesInMask } => $"It joins more than {Query.MostTablesInMask} tables.",
        [{ Facts: null }, ..] => "No catalog was given, so the types of its columns and the gain of a rewrite are unknown.",
        var all when all.Find(table => table.Facts!.IsOpaque) is { } view =>
            $"Reading {view.Facts!.Name} runs code that might fail or vary on rows which the join would not have read.",
        var all when all.Find(table => table.Facts!.Rows is null) is { } table => $"The catalog has no row count for {table.Facts!.Name}.",
        _ => null,
    };

    private static string? Functions(Query query) => query.Select.Find(Expressions.IsUnknown) is { } node
        ? $"The {(node.Form == Form.Call ? "function" : "operator")} {node.Text} is unknown, and may be volatile or an aggregate."
        : null;

    private static string? NothingToSave(Query query) => query.IsGrouped || query.IsDistinct
        ? null
        : "It returns every row of the join, so there is nothing to add up or drop early.";

    private static string? Types(Query query) =>
        query.Tables.SelectMany(table => table.Columns).FirstOrDefault(column => column.Type.Family == TypeFamily.Unknown) is { } column
            ? $"The catalog has no type for {column}."
            : null;

    private static string? Sums(Query query)
    {
        foreach (var aggregate in query.Aggregates)
        {
            var arguments = Array.FindAll(aggregate.Node.Children, child => child.Form is not (Form.Distinct or Form.Filter));
            var isPlain = arguments is [{ Form: not Form.Star }] || (arguments is [{ Children: [] }] && aggregate.Function == "count");
            if (!isPlain || Array.Exists(aggregate.Node.Children, child => child.Find(Aggregate.IsCall) is not null))
            {
                return $"{query.Source.Excerpt(aggregate.Node)} is not an aggregate of one value.";
            }

            if (aggregate is { IsWeighted: true, Function: not "count" }
                && Expressions.FamilyOf(query, aggregate.Argument!) > TypeFamily.Numeric)
            {
                return $"{query.Source.Excerpt(aggregate.Node)} is no sure sum of integers or numerics, so its digits may vary.";
            }
        }

        return null;
    }

    private static string? Clauses(Query query)
    {
        var stars = query.Items.Select(item => item.Children[0]).Where(node => node.Form == Form.Star).ToArray();
        if (stars.Length > 0 && (query.IsGrouped || query.Tables.TrueForAll(table => table.IsStarred)))
        {
            return "It selects whole rows with *, which cannot be added up early.";
        }

        var isRow = query.GroupKeys.Exists(key => key.Written.Bare.Form == Form.Row);
        return isRow || query.Select.Find(node => node is { Form: Form.Star, Children: [_, ..] } && !stars.Contains(node)) is not null
            ? "It uses a whole row as one value."
            : null;
    }

    /// <summary>
    /// A condition that can fail is made to wait behind the join's equalities. That is not possible where they do not
    /// reach every table, nor in HAVING, from which PostgreSQL moves it into the subqueries.
    /// </summary>
    private static string? Failures(Query query)
    {
        var reached = query.Tables[0].Mask;
        for (var before = 0UL; before != reached;)
        {
            before = reached;
            query.Classes.ForEach(joined => reached |= (joined.Tables & reached) != 0 ? joined.Tables : 0);
        }

        var conditions = reached == query.AllTables ? [] : query.Conjuncts.ConvertAll(conjunct => conjunct.Node);
        query.Select.Child(Form.Having)?.Children[0].AddConjunctsTo(conditions);
        return conditions.Find(node => node.Find(Aggregate.IsCall) is null && Expressions.CanFail(query, node)) is { } condition
            ? $"{query.Source.Excerpt(condition)} might fail on rows that the join would have dropped."
            : null;
    }

    /// <summary>A parameter takes its type from its first use, and a rewrite changes which that is.</summary>
    private static string? Parameters(Query query)
    {
        var types = new Dictionary<string, string?>();
        Node? doubtful = null;
        Visit(query.Select, query.Select);
        return doubtful is null ? null
            : doubtful.Text.StartsWith('$') ? $"{doubtful.Text} is used in places that may give it different types: cast each use."
            : $"The placeholder {query.Source.Excerpt(doubtful)} may depend on its position, or stand for any text: write $1.";

        void Visit(Node node, Node parent)
        {
            if (node.Form == Form.Parameter)
            {
                var type = parent switch
                {
                    { Form: Form.Cast } => query.Source.Slice(parent.Children[1]),
                    { Form: Form.Operator, Text: "=" or "<>" or "<" or "<=" or ">" or ">=" } =>
                        query.AsColumn(parent.Children[0])?.Type.Name,
                    _ => null,
                };
                var number = node.Text.TrimStart('$', '0');
                var isSure = node.Text.StartsWith('$') && (types.TryAdd(number, type) || (type is not null && types[number] == type));
                doubtful ??= isSure ? null : node;
            }

            foreach (var child in node.Children)
            {
                Visit(child, node);
            }
        }
    }

    /// <summary>Which of several tied rows LIMIT keeps depends on the plan.</summary>
    private static string? Ties(Query query)
    {
        if (query.Select.Child(Form.Limit) is null || (query.IsGrouped && query.GroupKeys.Count == 0))
        {
            return null;
        }

        var sorted = query.SortKeys.Select(key => query.Signature(key.Expression)).ToHashSet();
        var columns = query.SortKeys.Select(key => query.AsColumn(key.Expression)).OfType<Column>().ToArray();
        bool IsSorted(Table table, string name) => table.Facts!.Find(name) is { NotNull: true } facts
            && Array.Exists(columns, column => column.Table == table && column.Facts == facts);
        bool IsSettled(Node node) => sorted.Contains(query.Signature(node))
            || (query.AsColumn(node)?.Table is { } table && table.Facts!.Keys.Any(key => key.All(name => IsSorted(table, name))));

        var isTotal = (query.IsGrouped && query.GroupKeys.TrueForAll(key => IsSettled(key.Expression)))
            || Array.TrueForAll(query.Items, item => IsSettled(item.Children[0]));
        return isTotal ? null : "ORDER BY leaves ties, so LIMIT might keep other rows after a rewrite: add the grouping columns to it.";
    }
}
