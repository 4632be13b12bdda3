using Htw.Sql.Catalogs;
using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Normalizing;

/// <summary>Gives each SELECT its <see cref="Join"/>: the classes, links and other conditions of its nests, and its aggregates.</summary>
internal sealed class Normalizer
{
    private readonly Join join;

    private Normalizer(Select select) => join = select.Join = new Join(select);

    public static void Run(Statement statement)
    {
        Merging.Run(statement);
        foreach (var select in statement.Selects.Where(select => select.MergedAs is null))
        {
            new Normalizer(select).Build();
        }
    }

    /// <summary>Columns of unknown type make a vertex, though nothing else may rest on their equality.</summary>
    private static bool CanEquate(SqlType left, SqlType right) =>
        left.Family == TypeFamily.Unknown || right.Family == TypeFamily.Unknown
        || (left.Equality is { } equality && equality == right.Equality);

    private void Build()
    {
        Add(OuterJoins.Arrange(join), join.Root);
        join.Classes.RemoveAll(joined => joined.Members.Count == 0);
        foreach (var nest in join.Nests)
        {
            nest.Needs = nest.Parent is null ? 0 : Anchored(nest.Needs, nest.Parent);
        }

        join.Conjuncts.ForEach(Place);
        join.IsSemiJoined = join.Select.IsSemiJoined && !join.Tables.Exists(table => table.Query?.IsCorrelated == true)
            && join.Conjuncts.TrueForAll(conjunct => !conjunct.IsCorrelated || conjunct.Nest == join.Root);
        foreach (var conjunct in join.Conjuncts.Where(conjunct => join.IsSemiJoined && conjunct.IsCorrelated))
        {
            // An outer column within a subquery in FROM would make PostgreSQL run the SELECT for each outer row.
            conjunct.Home = Join.Top;
        }

        FindValues();
        FindAggregates();
        foreach (var clause in join.Select.OutputClauses.Where(clause => !(clause.Children.Length == 0 && join.Select.IgnoresStars)))
        {
            FindOutputs(clause);
        }
    }

    /// <summary>A nest's own equalities come first, as its links and its children's refer to the finished classes.</summary>
    private void Add(OuterJoins.Draft draft, Nest nest)
    {
        join.Nests.Add(nest);
        draft.Tables.ForEach(table => table.Nest = nest);
        (nest.Own, nest.All) = (draft.Own, draft.All);
        var (filters, matches) = (new List<OuterJoins.DraftCondition>(draft.Where), new List<OuterJoins.DraftCondition>());
        foreach (var condition in draft.On)
        {
            // A condition on the nest's own tables can be tried before the join, unless it can fail.
            var isFilter = condition.Tables != 0 && (condition.Tables & ~nest.All) == 0
                && (condition.Left is not null || !Failures.CanFail(condition.Node!));
            (isFilter ? filters : matches).Add(condition);
        }

        foreach (var condition in filters)
        {
            if (EqualityOf(condition) is var (left, right) && left.Table.Nest == nest && right.Table.Nest == nest)
            {
                Equate(left, right);
            }
            else
            {
                Keep(condition, nest, isOn: false);
            }
        }

        foreach (var condition in matches)
        {
            nest.Needs |= condition.Tables & ~nest.All;
            if (EqualityOf(condition) is var (left, right) && (left.Table.Nest == nest || right.Table.Nest == nest))
            {
                (left, right) = right.Table.Nest == nest ? (left, right) : (right, left);
                nest.Links.Add((ClassOf(left), ClassOf(right)));
                right.Class!.DropsNulls = true;
            }
            else
            {
                Keep(condition, nest, isOn: true);
            }
        }

        foreach (var child in draft.Children)
        {
            nest.Children.Add(new Nest { Parent = nest });
            Add(child, nest.Children[^1]);
        }
    }

    private (Column Left, Column Right)? EqualityOf(OuterJoins.DraftCondition condition)
    {
        if (condition is not { Left: { } left, Right: { } right } || left == right || left.Table.Join != join || right.Table.Join != join)
        {
            return null;
        }

        var (a, b) = (Types.Of(left), Types.Of(right));
        if (a.Family == TypeFamily.Unknown || b.Family == TypeFamily.Unknown)
        {
            join.Inexact ??= new(Reason.Unsupported, $"The type of {(a.Family == TypeFamily.Unknown ? left : right)} is not known.");
        }

        return CanEquate(a, b) ? (left, right) : null;
    }

    private void Keep(OuterJoins.DraftCondition condition, Nest nest, bool isOn)
    {
        if (condition.Node is { } node)
        {
            join.Conjuncts.Add(new Conjunct(node, condition.Columns, nest, isOn));
            return;
        }

        // USING has no text that could be kept.
        var (left, right) = (condition.Left!, condition.Right!);
        join.Inexact ??= new(Reason.Unsupported, $"USING compares {left} and {right}, whose types or collations differ or are unusual.");
        if (left.Table.Nest == right.Table.Nest)
        {
            Equate(left, right);
        }
    }

    private JoinClass ClassOf(Column column)
    {
        if (column.Class is null)
        {
            join.Classes.Add(column.Class = new JoinClass { Tables = column.Table.Mask });
            column.Class.Members.Add(column);
        }

        return column.Class;
    }

    private void Equate(Column left, Column right)
    {
        var kept = (left.Class?.Members.Count ?? 0) >= (right.Class?.Members.Count ?? 0) ? ClassOf(left) : right.Class!;
        var other = left.Class == kept ? right : left;
        kept.DropsNulls = true;
        if (other.Class is var old && old != kept)
        {
            foreach (var member in old?.Members ?? [other])
            {
                kept.Members.Add(member);
                kept.Tables |= member.Table.Mask;
                member.Class = kept;
            }

            old?.Members.Clear();
        }
    }

    /// <summary>The tables, with what it takes to make a set of them that is joined within the nest itself.</summary>
    private static ulong Anchored(ulong tables, Nest nest)
    {
        if ((tables & nest.Own) != 0)
        {
            return tables;
        }

        return nest.Children.Find(child => (child.All & tables) != 0) is { } holder
            ? tables | holder.Needs
            : tables | (nest.Own & (~nest.Own + 1));
    }

    private void Place(Conjunct conjunct)
    {
        var nest = conjunct.Nest;
        conjunct.IsLate = Failures.CanFail(conjunct.Node);

        // SELECTs are normalized from the inside out, so only the tables of outer ones have no join yet.
        conjunct.IsCorrelated = conjunct.Node.Find(node => node.Column is { Table.Join: null }) is not null;
        conjunct.Home = conjunct.IsOn ? nest.Needs | nest.Own
            : nest == join.Root && (conjunct.IsLate || conjunct.Tables == 0) ? Join.Top
            : Anchored(conjunct.Tables, nest);
    }

    /// <summary>A value that one member of a class must equal holds for them all, and for the classes that are linked to it.</summary>
    private void FindValues()
    {
        foreach (var conjunct in join.Conjuncts)
        {
            if (Constants.Of(conjunct) is var (column, value) && column.Class is { } joined && conjunct.Home != Join.Top
                && Constants.Fits(value, column, joined))
            {
                joined.Value ??= value;
            }
        }

        foreach (var (left, right) in join.Links)
        {
            right.Value ??= left.Value is { } value && Constants.Fits(value, left.Members[0], right) ? value : null;
        }
    }

    private void FindAggregates()
    {
        var known = new Dictionary<string, Aggregate>();
        foreach (var call in join.Select.AggregateCalls)
        {
            var fingerprint = Fingerprint.Of(call);
            if (!known.TryGetValue(fingerprint, out var aggregate))
            {
                join.Aggregates.Add(known[fingerprint] = aggregate = new Aggregate(join, call, call.ColumnsOf(join)));
                aggregate.Home = CanBePartial(aggregate) ? aggregate.Tables : Join.Top;
                aggregate.Bit = aggregate.IsDistinct && aggregate.Home != Join.Top ? 1UL << join.Aggregates.Count : 0;
            }

            call.Meaning = aggregate;
        }
    }

    /// <summary>Whether a subquery may compute the aggregate, on rows that the rest of the join may then drop or fill with NULLs.</summary>
    private bool CanBePartial(Aggregate aggregate)
    {
        if (aggregate.Tables == 0 || Failures.CanFail(aggregate.Node)
            || aggregate.Node.Find(node => node is { Form: Form.Subquery } or { Form: Form.Operator, Text: "collate" }) is not null)
        {
            return false;
        }

        var isNullable = (aggregate.Tables & join.Root.Own) == 0;
        var ignoresNulls = !isNullable || new Nulls(join, aggregate.Tables).IsIgnoredBy(aggregate);
        return aggregate.IsDistinct
            ? ignoresNulls && Types.OfDistinct(aggregate) is not null && join.Aggregates.Count < Join.MostTables
            : ignoresNulls || aggregate.Columns.TrueForAll(column => Types.Of(column).IsSpelled);
    }

    private void FindOutputs(Node node)
    {
        if (node.Definition is { } definition)
        {
            FindOutputs(definition);
        }
        else if (node.Column is { } column)
        {
            if (column.Table.Join == join && !join.Outputs.Contains(column))
            {
                join.Outputs.Add(column);
            }
        }
        else if ((node.Meaning as Aggregate)?.Join != join)
        {
            Array.ForEach(node.Children, FindOutputs);
        }
    }
}
