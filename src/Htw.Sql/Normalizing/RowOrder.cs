using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Normalizing;

/// <summary>Finds where a query's result depends on the order in which rows reach it, which any change of plan may change.</summary>
internal static class RowOrder
{
    /// <summary>Why that order shows in the query's own result, or null. It adds the constraints on which a null rests.</summary>
    public static Reason? Shows(Query query, bool allowTies, List<string> assumed)
    {
        if (query is not Select select)
        {
            return allowTies || !query.HasLimit || SortsAllColumns(query) ? null : Ties("LIMIT");
        }

        var call = select.AggregateCalls.Concat(select.WindowCalls).FirstOrDefault(call => AddsInOrder(select, call, assumed))
            ?? select.Node.Find(node => node is { Form: Form.Call, Text: "nextval" }
                or { Form: Form.Unread, Text: "json_arrayagg()" or "json_objectagg()" });
        if (call is not null)
        {
            return new(Reason.OrderMatters, $"{call.Excerpt} depends on the order of its rows, which a rewrite might change.");
        }

        if (allowTies)
        {
            return null;
        }

        if (select.WindowCalls.Find(window => TellsTiesApart(select, window) && !IsTotal(select, window, assumed)) is { } function)
        {
            return Ties($"{function.Text}()");
        }

        var keepsFirst = select.IsDistinctOn || (select.HasLimit && !KeepsTies(select));
        return keepsFirst && !Dependencies.Determine(select, [.. select.SortKeys, .. DistinctKeys(select)], assumed)
            ? Ties(select.IsDistinctOn ? "DISTINCT ON" : "LIMIT")
            : null;
    }

    /// <summary>Whether ORDER BY leaves no ties but between equal rows.</summary>
    public static bool IsSorted(Select select, List<string> assumed) => Dependencies.Determine(select, select.SortKeys, assumed);

    /// <summary>Whether two runs of the query within one statement are sure to give the same rows.</summary>
    public static bool IsRepeatable(Query query, HashSet<Query> seen) => !seen.Add(query) || (Shows(query, allowTies: false, []) is null
        && query.Subqueries.Concat((query as Compound)?.Arms ?? ((Select)query).Tables.Select(table => table.Query).OfType<Query>())
            .All(inner => IsRepeatable(inner, seen)));

    private static Reason Ties(string what) => new(
        Reason.Ties,
        $"ORDER BY leaves ties, so {what} might pick other rows after a rewrite: add the grouping columns to it, or allow ties.");

    /// <summary>With LIMIT too, only the keys of ORDER BY decide which rows come first.</summary>
    private static IEnumerable<Node> DistinctKeys(Select select) => select.HasLimit ? []
        : select.Node.Child(Form.Distinct)!.Children
            .Select(key => key.Bare.Meaning is ItemReference item ? select.Outputs[item.Position] : key);

    private static bool KeepsTies(Select select) => select.Node.All(Form.Limit) is [{ Children: [_, { Text: "ties" }] }];

    private static bool SortsAllColumns(Query query)
    {
        var keys = (query.Node.Child(Form.OrderBy)?.Children ?? []).Select(key => key.Children[0].Bare).ToArray();
        bool Names(Node key, int position) => key.Form == Form.Number ? key.Text == $"{position + 1}"
            : key.Form == Form.Column && query.Names.IndexOf(key.Text) == position;
        return query.HasAllColumns
            && Enumerable.Range(0, query.Names.Count).All(position => Array.Exists(keys, key => Names(key, position)));
    }

    /// <summary>Whether an aggregate concatenates in no fixed order, or adds numbers that round.</summary>
    private static bool AddsInOrder(Select select, Node call, List<string> assumed)
    {
        if (call.Child(Form.Distinct) is not null || (call.Child(Form.Window) is not null && !Functions.IsAggregateName(call.Text)))
        {
            return false;
        }

        if (Functions.IsOrderlessAggregate(call.Text))
        {
            return call.Text is "sum" or "avg" or ['s', 't', 'd', ..] or ['v', 'a', 'r', ..]
                && call.Arguments is [var number] && Types.Of(number) is { IsExact: false, Name: not "interval" };
        }

        if (call.Child(Form.Window) is not null)
        {
            return !IsTotal(select, call, assumed);
        }

        var keys = (call.Child(Form.OrderBy)?.Children ?? []).Select(key => Fingerprint.Of(key.Children[0])).ToHashSet();
        return !Array.TrueForAll(call.Arguments, argument => argument.Bare.Form is Form.Text || keys.Contains(Fingerprint.Of(argument)));
    }

    private static bool TellsTiesApart(Select select, Node call) => !Functions.IsRank(call.Text)
        && (!Functions.IsAggregateName(call.Text) || Clauses(select, call).Exists(clause => clause is { Form: Form.Frame, Text: "rows" }));

    private static bool IsTotal(Select select, Node call, List<string> assumed) => Dependencies.IsKey(
        select,
        [
            .. Clauses(select, call).Where(clause => clause.Form is Form.Partition or Form.OrderBy)
                .SelectMany(clause => clause.Children.Select(key => key.Form == Form.SortKey ? key.Children[0] : key)),
        ],
        assumed);

    /// <summary>The clauses of a call's window, with those of the windows that it names.</summary>
    private static List<Node> Clauses(Select select, Node call)
    {
        List<Node> clauses = [.. call.Child(Form.Window)!.Children];
        var named = select.Node.Child(Form.Windows)?.Children ?? [];

        // A window can only name an earlier one.
        for (var index = named.Length - 2; index >= 0; index -= 2)
        {
            if (clauses.Exists(clause => clause.Form == Form.Name && clause.Text == named[index].Text))
            {
                clauses.AddRange(named[index + 1].Children);
            }
        }

        return clauses;
    }
}
