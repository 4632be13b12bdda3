using System.Numerics;
using System.Text;
using Htw.Sql.Costing;
using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Normalizing;
using Htw.Sql.Syntax;

namespace Htw.Sql.Writing;

/// <summary>
/// The FROM and WHERE of one SELECT of a rewrite, and the query's expressions as they read inside it. Each group of its
/// step is a subquery in FROM, a row of which stands for exactly its weight in rows of its tables' join.
/// </summary>
internal sealed class JoinWriter
{
    /// <summary>A join column with more NULLs than this is worth a test that drops them before they are grouped.</summary>
    private const double ManyNulls = 0.1;

    private readonly Printer printer;
    private readonly Func<Table, string> aliasOf;
    private readonly Step[] inputs;

    /// <param name="printer">Prints what is copied.</param>
    /// <param name="aliasOf">The alias of each table.</param>
    /// <param name="part">The part of the rewrite.</param>
    /// <param name="step">What this SELECT joins, itself or through its subqueries.</param>
    public JoinWriter(Printer printer, Func<Table, string> aliasOf, RewritePart part, Step step)
    {
        (this.printer, this.aliasOf, Part, Step, inputs) = (printer, aliasOf, part, step, [.. step.Inputs]);
        Groups = [.. inputs.Where(input => input.IsGroup).Select(Group)];
        Aggregates = new AggregateWriter(this, printer.Assumed);
    }

    public RewritePart Part { get; }

    public Step Step { get; }

    public List<GroupedInput> Groups { get; }

    public AggregateWriter Aggregates { get; }

    public bool IsOutermost => Step == Part.Root;

    private Placement Placement => Part.Placement;

    private Join Join => Placement.Join;

    /// <summary>The node as it was written, but for its columns and aggregates.</summary>
    public string Of(Node node) => Of(node, Of);

    /// <summary>The same, with other texts for the columns.</summary>
    public string Of(Node node, Func<Column, string> textOf) => printer.Of(node, part => part switch
    {
        { Column: { } column } when column.Table.Join == Join => part.Definition switch
        {
            null => textOf(column),
            { Form: Form.Column or Form.Brackets or Form.Call } plain => Of(plain, textOf),
            var other => $"({Of(other, textOf)})",
        },
        { Meaning: Aggregate aggregate } when aggregate.Join == Join => Aggregates.Whole(aggregate),

        // A subquery's column might have the name of the item, and GROUP BY would take that.
        { Meaning: ItemReference { IsGroupKey: true } item } => $"{item.Position + 1}",
        _ => null,
    });

    public string NameOf(Table table) => Identifiers.Qualifier(aliasOf(table));

    public void WriteFromAndWhere(StringBuilder sql)
    {
        var newLine = printer.NewLine;
        var hasOuterJoin = Array.Exists(inputs, input => input.Nest != Step.Nest);
        sql.Append(newLine).Append("FROM ").Append(Sources(Step.Nest, hasOuterJoin ? newLine + "  CROSS JOIN " : "," + newLine + "  "));
        var conditions = Guarded(Filters(Step.Nest), Placement.Conjuncts.FindAll(conjunct => IsOutermost && conjunct.Home == Join.Top));
        sql.Append(conditions.Count == 0 ? "" : newLine + "WHERE ").AppendJoin(newLine + "  AND ", conditions);
    }

    private string Of(Column column) => Holder(column.Table)?.Columns[column] ?? $"{NameOf(column.Table)}.{Identifiers.Label(column.Name)}";

    private string Of(Conjunct conjunct) => conjunct.Node.Form == Form.Or ? $"({Of(conjunct.Node)})" : Of(conjunct.Node);

    /// <summary>The class's columns here: those of the tables, and one for each subquery.</summary>
    private List<string> Of(JoinClass joined) =>
    [
        .. joined.Members.Where(member => IsOwn(member.Table)).Select(Of),
        .. Groups.Select(group => group.Classes.GetValueOrDefault(joined)).OfType<string>(),
    ];

    /// <summary>A nest's inputs here, and the nests that are left-joined to them.</summary>
    private string Sources(Nest nest, string separator)
    {
        var sql = new StringBuilder().AppendJoin(separator, inputs.Where(input => input.Nest == nest).Select(SourceOf));
        foreach (var child in nest.Children.Where(child => Array.Exists(inputs, input => input.Nest == child)))
        {
            printer.NewLine += "  ";
            var source = Sources(child, printer.NewLine + "  CROSS JOIN ");
            printer.NewLine = printer.NewLine[..^2];
            var isOneInput = inputs.Count(input => (input.Tables & child.All) != 0 && (input.Tables & ~child.All) == 0) == 1;
            var conditions = Guarded(
                [.. child.Links.Select(link => $"{Of(link.Left)[0]} = {Of(link.Right)[0]}"), .. Filters(child)],
                Placement.Conjuncts.FindAll(conjunct => conjunct.Nest == child && conjunct.IsOn));
            sql.Append(printer.NewLine).Append("  LEFT JOIN ").Append(isOneInput ? source : $"({source})");
            sql.Append(" ON ").AppendJoin(" AND ", conditions.DefaultIfEmpty("true"));
        }

        return sql.ToString();
    }

    /// <summary>
    /// Adds conjuncts to conditions. CASE keeps PostgreSQL from trying one that can fail on a row that a safe one drops.
    /// Among themselves it tries the cheapest first, as in the plain statement. There, those of fewer tables come first
    /// too; here they do because they are part of the later ones' guards, and so cheaper.
    /// </summary>
    private List<string> Guarded(List<string> conditions, List<Conjunct> conjuncts)
    {
        List<string> safe = [.. conditions, .. conjuncts.Where(conjunct => !conjunct.IsLate).Select(Of)];
        var late = conjuncts.FindAll(conjunct => conjunct.IsLate);
        string Guard(Conjunct conjunct)
        {
            var earlier = late.Where(other => other.Tables != conjunct.Tables && (other.Tables & ~conjunct.Tables) == 0);
            var guard = string.Join(" AND ", safe.Concat(earlier.Select(Of)));

            // Bare, it might let PostgreSQL turn a left join into an inner one, and then move it below that.
            return guard.Length == 0 ? $"COALESCE({Of(conjunct)}, false)" : $"CASE WHEN {guard} THEN {Of(conjunct)} END";
        }

        return [.. safe, .. late.Select(Guard)];
    }

    private string SourceOf(Step input)
    {
        var table = Join.Tables[BitOperations.TrailingZeroCount(input.Tables)];
        return Holder(table)?.Source ?? printer.Of(table, aliasOf(table));
    }

    /// <summary>What the rows of a nest must meet, as far as it is tested in this SELECT.</summary>
    private List<string> Filters(Nest nest)
    {
        var here = Placement.Conjuncts.FindAll(conjunct => conjunct.Nest == nest && !conjunct.IsOn
            && Placement.IsWithin(conjunct, Step.Tables) && !Groups.Exists(group => Placement.IsWithin(conjunct, group.Step.Tables)));
        List<string> equalities = [], implied = [];
        foreach (var joined in Placement.Classes.Where(joined => joined.Nest == nest))
        {
            var members = Of(joined);
            var own = joined.Members.Find(member => IsOwn(member.Table));
            equalities.AddRange(members.Skip(1).Select(member => $"{members[0]} = {member}"));
            if (own is not null && joined.Value is { } value)
            {
                implied.AddRange(here.Exists(conjunct => Constants.Of(conjunct)?.Value == value) ? [] : [$"{Of(own)} = {Of(value)}"]);
            }
            else if (members is [var only] && joined.DropsNulls && !IsOutermost && nest == Step.Nest
                && own?.Facts?.NullFraction > ManyNulls)
            {
                implied.Add($"{only} IS NOT NULL");
            }
        }

        return [.. equalities, .. implied, .. here.Select(Of)];
    }

    private GroupedInput Group(Step group)
    {
        var outer = printer.NewLine;
        printer.NewLine += "    ";
        var inner = new JoinWriter(printer, aliasOf, Part, group.Left!);
        var input = new GroupedInput(group, printer.Aliases.Numbered("bag"));
        var (names, items, keys) = (new Identifiers([]), new List<string>(), new List<string>());
        string? Expose(string? expression, string wish)
        {
            var name = expression is null ? null : names.Invent(wish, "value");
            items.AddRange(name is null ? [] : [$"{expression} AS {name}"]);
            return name is null ? null : $"{input.Alias}.{name}";
        }

        foreach (var need in Placement.Shared.Where(need => need.Leaves(group.Tables, group.Finished)))
        {
            keys.Add(inner.Of(need.Column));
            input.Columns[need.Column] = Expose(keys[^1], need.Column.Name)!;
        }

        foreach (var joined in Placement.Classes.Where(joined => Placement.Crosses(joined, group.Tables)))
        {
            if (joined.Members.Find(input.Columns.ContainsKey) is { } member)
            {
                input.Classes[joined] = input.Columns[member];
                continue;
            }

            keys.Add(inner.Of(joined)[0]);
            input.Classes[joined] = Expose(keys[^1], joined.MemberIn(group.Tables)!.Name)!;
        }

        Part.Model.Distincts.Finish(group.Tables, group.Nest, group.Left!.Finished, printer.Assumed);
        var within = Placement.Aggregates.FindAll(
            aggregate => aggregate.IsDistinct ? (aggregate.Bit & group.Finished) != 0 : Placement.IsWithin(aggregate, group.Tables));
        var marksMatch = group.Nest != Step.Nest && within.Exists(aggregate => !new Nulls(Join, group.Tables).IsIgnoredBy(aggregate));
        if (marksMatch || Placement.Aggregates.Except(within).Any(aggregate => aggregate.IsWeighted))
        {
            input.Weight = Expose(inner.Aggregates.Weight(), "n");
        }

        foreach (var aggregate in within)
        {
            var (value, count) = inner.Aggregates.PartialOf(aggregate);
            var name = aggregate is { Function: "avg", IsWeighted: true } ? "sum" : aggregate.Function;
            input.Partials[aggregate] = new(Expose(value, name), Expose(count, "count"));
        }

        var sql = new StringBuilder("(").Append(printer.NewLine).Append("SELECT ").AppendJoin(", ", items);
        inner.WriteFromAndWhere(sql);

        // Without a key there is one group, which must be missing if there is no row.
        var grouping = keys.Count > 0 ? $"GROUP BY {string.Join(", ", keys)}" : items.Count > 0 ? "HAVING count(*) > 0" : "LIMIT 1";
        sql.Append(printer.NewLine).Append(grouping);
        printer.NewLine = outer;
        input.Source = sql.Append(outer).Append("  ) AS ").Append(input.Alias).ToString();
        return input;
    }

    private GroupedInput? Holder(Table table) => Groups.Find(group => (group.Step.Tables & table.Mask) != 0);

    private bool IsOwn(Table table) => (table.Mask & Step.Tables) != 0 && Holder(table) is null;
}
