using System.Text;
using Htw.Sql.Binding;
using Htw.Sql.Catalogs;
using Htw.Sql.Syntax;

namespace Htw.Sql.Writing;

/// <summary>The FROM and WHERE of one SELECT of a rewrite, and the query's expressions as they read inside it.</summary>
/// <param name="query">The query.</param>
/// <param name="placement">Where its parts belong.</param>
/// <param name="tables">The tables that the SELECT joins, itself or through its subqueries.</param>
/// <param name="subqueries">The groups among them.</param>
internal sealed class Block(Query query, Placement placement, ulong tables, List<Subquery> subqueries)
{
    /// <summary>A join column with more NULLs than this is worth a test that drops them before they are grouped.</summary>
    private const double ManyNulls = 0.1;

    /// <summary>Counts are bigints only if they would still fit were each table this many times larger, and at least this large.</summary>
    private const double RoomToGrow = 8;
    private const double SmallestTable = 1000;

    private bool IsOutermost => tables == query.AllTables;

    /// <summary>Whether a count of the join's rows might not fit a bigint.</summary>
    private bool IsVast => query.Tables.Where(table => (table.Mask & tables) != 0)
        .Aggregate(1.0, (rows, table) => rows * RoomToGrow * Math.Max(SmallestTable, table.Facts!.Rows!.Value)) >= long.MaxValue;

    public string Of(Column column) =>
        Holder(column.Table)?.Columns[column] ?? $"{Names.Qualifier(column.Table.Alias.Text)}.{Names.Label(column.Name)}";

    /// <summary>The class's columns here: those of the tables, and one for each subquery.</summary>
    public List<string> Of(JoinClass joined) =>
    [
        .. joined.Members.Where(member => IsOwn(member.Table)).Select(Of),
        .. subqueries.Where(subquery => (subquery.Tables & joined.Tables) != 0 && Placement.Crosses(joined, subquery.Tables))
            .Select(subquery => subquery.Classes[joined]),
    ];

    /// <summary>The node as it was written, but for its columns and aggregates.</summary>
    public string Of(Node node)
    {
        var text = new StringBuilder();
        var copied = node.Start;
        Replace(node);
        return text.Append(query.Source.Text, copied, node.End - copied).ToString();

        void Replace(Node part)
        {
            var replacement = query.ColumnOf.TryGetValue(part, out var column) ? Of(column)
                : query.AggregateOf.TryGetValue(part, out var aggregate) ? Whole(aggregate)
                : null;
            if (replacement is null)
            {
                // A typed literal has its operand after its type, but neither holds a column.
                Array.ForEach(part.Children, Replace);
                return;
            }

            // Quotes and brackets need no space beside them, but what replaces them may.
            text.Append(query.Source.Text, copied, part.Start - copied);
            text.Append(part.Start > node.Start && NeedsSpace(query.Source.Text[part.Start - 1]) ? " " : "").Append(replacement);
            text.Append(part.End < node.End && NeedsSpace(query.Source.Text[part.End]) ? " " : "");
            copied = part.End;
        }
    }

    /// <summary>How many rows of the join each group stands for.</summary>
    public string Weight() => Product(null, null) is { } weight ? Counted($"sum({weight})") : "count(*)";

    /// <summary>The aggregate over each group. Rows count as often as the subqueries' weights say.</summary>
    public Partial PartialOf(Aggregate aggregate)
    {
        var function = aggregate.Function;
        var (needsSum, needsCount) = (function is "sum" or "avg", function is "count" or "avg");
        if (subqueries.Find(subquery => subquery.Partials.ContainsKey(aggregate)) is { } below)
        {
            var (value, count) = below.Partials[aggregate];
            return !aggregate.IsWeighted ? new($"{function}({value})", null) : new(
                needsSum ? $"sum({Product(value, below, isSum: true)})" : null,
                needsCount ? Counted($"sum({Product(count, below)})") : null);
        }

        var argument = aggregate.Argument is { } node ? Of(node) : null;
        var filter = aggregate.Filter is { } clause ? $" FILTER (WHERE {Of(clause.Children[0])})" : "";
        if (!aggregate.IsWeighted)
        {
            return new($"{function}({(aggregate.IsDistinct ? "DISTINCT " : "")}{argument}){filter}", null);
        }

        if (subqueries.Count == 0)
        {
            return new(needsSum ? $"sum({argument}){filter}" : null, needsCount ? $"count({argument ?? "*"}){filter}" : null);
        }

        return new(
            needsSum ? $"sum({Product($"({argument})", null, isSum: true)}){filter}" : null,
            needsCount ? Counted($"sum({Product(argument is null ? null : $"num_nonnulls({argument})", null)}){filter}") : null);
    }

    public void WriteFromAndWhere(StringBuilder sql, string indent)
    {
        var sources = query.Tables.Where(IsOwn)
            .Select(table => query.Source.Slice(table.Node))
            .Concat(subqueries.Select(part => part.Source));
        sql.Append(indent).Append("FROM ").AppendJoin("," + indent + "  ", sources);

        var equalities = new List<string>();
        var conditions = new List<string>();
        foreach (var joined in query.Classes)
        {
            var members = Of(joined);
            equalities.AddRange(members.Skip(1).Select(member => $"{members[0]} = {member}"));
            if (members is [var only] && joined.Members.Exists(member => IsOwn(member.Table) && member.Facts!.NullFraction > ManyNulls))
            {
                conditions.Add($"{only} IS NOT NULL");
            }
        }

        var late = new List<string>();
        foreach (var conjunct in query.Conjuncts)
        {
            var isHere = placement.Waits(conjunct) ? IsOutermost
                : placement.IsWithin(conjunct, tables) && !subqueries.Exists(subquery => placement.IsWithin(conjunct, subquery.Tables));
            if (isHere)
            {
                var text = conjunct.Node.Form is Form.Or ? $"({Of(conjunct.Node)})" : Of(conjunct.Node);
                (placement.Waits(conjunct) && conjunct.Tables != 0 ? late : conditions).Add(text);
            }
        }

        // CASE keeps PostgreSQL from trying a condition that can fail on any row but those of the finished join.
        List<string> all = [.. equalities, .. conditions];
        if (late.Count > 0)
        {
            all.Add($"CASE WHEN {string.Join(" AND ", all)} THEN {string.Join(" AND ", late)} END");
        }

        sql.Append(all.Count == 0 ? "" : indent + "WHERE ").AppendJoin(indent + "  AND ", all);
    }

    private static bool NeedsSpace(char beside) => char.IsAsciiLetterOrDigit(beside) || beside is '_' or '$' or '"' or '\'' or > '\x7f';

    /// <summary>The aggregate over the whole join, with the type that it had and the value that it has for no rows.</summary>
    private string Whole(Aggregate aggregate)
    {
        var (value, count) = PartialOf(aggregate);
        return aggregate switch
        {
            { IsWeighted: false } => value!,
            { Function: "count" } => $"COALESCE({count}, 0)::bigint",
            { Function: "avg" } => $"({value} / {count})",
            _ => Expressions.FamilyOf(query, aggregate.Argument!) == TypeFamily.Integer ? $"({value})::bigint" : value!,
        };
    }

    /// <summary>A sum of bigints is a numeric, which is slower to multiply.</summary>
    private string Counted(string sum) => IsVast || IsOutermost ? sum : $"({sum})::bigint";

    /// <summary>A factor times the weights of the subqueries, but for the one that the factor comes from.</summary>
    private string? Product(string? factor, Subquery? origin, bool isSum = false)
    {
        var factors = subqueries.Where(subquery => subquery != origin)
            .Select(subquery => subquery.Weight)
            .Prepend(factor)
            .OfType<string>()
            .ToArray();
        if (factors.Length > 0 && (isSum || (factors.Length > 1 && IsVast)))
        {
            factors[0] += "::numeric";
        }

        return factors.Length == 0 ? null : string.Join(" * ", factors);
    }

    private Subquery? Holder(Table table) => subqueries.Find(subquery => (subquery.Tables & table.Mask) != 0);

    private bool IsOwn(Table table) => (table.Mask & tables) != 0 && Holder(table) is null;
}
