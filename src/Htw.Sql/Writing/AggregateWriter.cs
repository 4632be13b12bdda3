using Htw.Sql.Catalogs;
using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Writing;

/// <summary>
/// The aggregates of one SELECT of a rewrite, from its rows and its subqueries' partial results. Counts multiply, a sum is
/// scaled by the other subqueries' counts, extremes pass through, and an average is a sum and a count.
/// </summary>
internal sealed class AggregateWriter(JoinWriter writer, List<string> assumed)
{
    /// <summary>Counts are bigints only if they would still fit were each table this many times larger, and at least this large.</summary>
    private const double RoomToGrow = 8;
    private const double SmallestTable = 1000;

    private readonly Join join = writer.Part.Placement.Join;

    /// <summary>Whether a count of the join's rows might not fit a bigint.</summary>
    private bool IsVast => MostRows(writer.Step.Tables) >= long.MaxValue;

    /// <summary>How many rows of the join each group stands for.</summary>
    public string Weight() => Product(null, null) is { } weight ? Counted($"sum({weight})") : "count(*)";

    /// <summary>The aggregate over the whole join, with the type that it had and the value that it has for no rows.</summary>
    public string Whole(Aggregate aggregate)
    {
        if (writer.Groups.Count == 0 && !aggregate.IsDistinct)
        {
            return Call(aggregate, aggregate.Function);
        }

        var (value, count) = PartialOf(aggregate);
        return aggregate switch
        {
            { IsDistinct: true, Function: "count" } when Holder(aggregate) is not null => $"COALESCE({value}, 0)",
            { IsWeighted: false } => value!,
            { Function: "count" } => $"COALESCE({count}, 0)::bigint",
            { Function: "avg" } => $"({value} / {count})",
            _ => Types.Of(aggregate.Argument!).Family == TypeFamily.Integer ? $"({value})::bigint" : value!,
        };
    }

    /// <summary>The aggregate over each group.</summary>
    public Partial PartialOf(Aggregate aggregate)
    {
        var function = aggregate.Function;
        var (needsSum, needsCount) = (function is "sum" or "avg", function is "count" or "avg");
        if (Holder(aggregate) is { } below)
        {
            // All the rows of a group that have a DISTINCT aggregate's result have the same one.
            var (value, count) = WithUnmatched(aggregate, below);
            return !aggregate.IsWeighted ? new($"{(aggregate.IsDistinct ? "max" : function)}({value})", null) : new(
                needsSum ? $"sum({Product(value, below, aggregate.Argument)})" : null,
                needsCount ? Counted($"sum({Product(count, below)})") : null);
        }

        if (!aggregate.IsWeighted)
        {
            return new(aggregate.IsDistinct ? DistinctCall(aggregate) : Call(aggregate, function), null);
        }

        if (writer.Groups.Count == 0)
        {
            return new(needsSum ? Call(aggregate, "sum") : null, needsCount ? Call(aggregate, "count") : null);
        }

        var argument = aggregate.Argument is { } node ? writer.Of(node) : null;
        return new(
            needsSum ? $"sum({Product($"({argument})", null, aggregate.Argument)}){Filter(aggregate)}" : null,
            needsCount ? Counted($"sum({Product(argument is null ? null : $"num_nonnulls({argument})", null)}){Filter(aggregate)}") : null);
    }

    /// <summary>A bound from the row counts alone. That of a subquery is the product of its tables'.</summary>
    private static double MostRows(Table table) => table.Query switch
    {
        null when table.Facts?.Rows is { } rows => RoomToGrow * Math.Max(SmallestTable, rows),
        Select { Depth: <= 2 } select => select.Tables.Aggregate(1.0, (product, inner) => product * MostRows(inner)),
        _ => double.PositiveInfinity,
    };

    private GroupedInput? Holder(Aggregate aggregate) => writer.Groups.Find(group => group.Partials.ContainsKey(aggregate));

    private string Filter(Aggregate aggregate) => aggregate.Filter is { } condition ? $" FILTER (WHERE {writer.Of(condition)})" : "";

    private string Call(Aggregate aggregate, string function) =>
        $"{function}({(aggregate.Argument is { } argument ? writer.Of(argument) : "*")}){Filter(aggregate)}";

    private string DistinctCall(Aggregate aggregate)
    {
        var groups = writer.Groups.ConvertAll(group => (group.Step.Tables, group.Step.Nest, group.Step.Finished));
        if (writer.Part.Model.Distincts.HasUniqueArgument(aggregate, writer.Step.Tables, groups, assumed))
        {
            return Call(aggregate, aggregate.Function);
        }

        var order = aggregate.Node.Child(Form.OrderBy) is { } clause ? " " + writer.Of(clause) : "";
        return $"{aggregate.Function}(DISTINCT {string.Join(", ", aggregate.Node.Arguments.Select(writer.Of))}{order}){Filter(aggregate)}";
    }

    /// <summary>Where a left-joined subquery has no match, the row counts once, with NULLs for the aggregate's columns.</summary>
    private Partial WithUnmatched(Aggregate aggregate, GroupedInput input)
    {
        var (value, count) = input.Partials[aggregate];
        if (input.Step.Nest == writer.Step.Nest || new Nulls(join, input.Step.Tables).IsIgnoredBy(aggregate))
        {
            return new(value, count);
        }

        string OnNulls(Node node) => writer.Of(node, column => $"CAST(NULL AS {Types.Of(column).Name})");
        var argument = aggregate.Argument is { } node ? OnNulls(node) : "1";
        var filter = aggregate.Filter is { } condition ? $" WHEN {OnNulls(condition)} THEN" : " ELSE";
        string? Either(string? matched, string unmatched) =>
            matched is null ? null : $"(CASE WHEN {input.Weight} IS NOT NULL THEN {matched}{filter} {unmatched} END)";
        return new(Either(value, argument), Either(count, $"num_nonnulls({argument})"));
    }

    /// <summary>A sum of bigints is a numeric, which is slower to multiply.</summary>
    private string Counted(string sum) => IsVast || writer.IsOutermost ? sum : $"({sum})::bigint";

    private double MostRows(ulong tables) =>
        join.Tables.Where(table => (table.Mask & tables) != 0).Aggregate(1.0, (rows, table) => rows * MostRows(table));

    /// <summary>A factor times the weights of the subqueries, but for the one that the factor comes from.</summary>
    /// <param name="factor">A count, a value or a sum.</param>
    /// <param name="origin">The subquery that has computed it.</param>
    /// <param name="summand">What it is a value or a sum of.</param>
    private string? Product(string? factor, GroupedInput? origin, Node? summand = null)
    {
        var factors = writer.Groups.Where(group => group != origin && group.Weight is not null)
            .Select(group => group.Step.Nest == writer.Step.Nest ? group.Weight : $"COALESCE({group.Weight}, 1)")
            .Prepend(factor)
            .OfType<string>()
            .ToArray();
        var largest = MostRows(writer.Groups.Aggregate(0UL, (tables, group) => tables | group.Step.Tables))
            * (summand is null ? 1 : Types.Of(summand).Family == TypeFamily.Numeric ? 0 : Magnitudes.Largest(summand));
        if (factors.Length > 1 && largest >= long.MaxValue)
        {
            factors[0] += "::numeric";
        }

        return factors.Length == 0 ? null : string.Join(" * ", factors);
    }
}
