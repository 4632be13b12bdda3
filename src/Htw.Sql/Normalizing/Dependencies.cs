using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Normalizing;

/// <summary>
/// What some columns determine in a join, through its equalities, its constants and its tables' keys. A column is
/// determined if rows that agree in the given ones agree in it too, but for those in which an outer join made its table NULL.
/// </summary>
internal sealed class Dependencies
{
    /// <summary>How far the keys of subqueries are followed into the subqueries that those read.</summary>
    private const int DeepestSearch = 6;

    private readonly Join join;
    private readonly HashSet<Column> given;
    private readonly HashSet<Column> known = [];
    private readonly ulong scope;
    private readonly ulong present;

    /// <param name="join">The join.</param>
    /// <param name="columns">The given columns.</param>
    /// <param name="scope">The tables that are joined. Conditions with others are not applied yet.</param>
    /// <param name="present">Tables that are NULL in none of the rows in question, and neither are their given columns.</param>
    public Dependencies(Join join, IEnumerable<Column> columns, ulong scope, ulong present = 0)
    {
        (this.join, given, this.scope, this.present) = (join, [.. columns], scope, present);
        foreach (var conjunct in join.Conjuncts)
        {
            if ((conjunct.Home & ~scope) == 0 || scope == join.AllTables)
            {
                Add(Constants.Of(conjunct) is var (column, value) && Constants.IsExact(value, column) ? column : null);
            }
        }

        foreach (var column in given)
        {
            Add(column);
        }
    }

    /// <summary>The tables whose whole row is determined.</summary>
    public ulong Rows { get; private set; }

    /// <summary>The declared constraints that were used.</summary>
    public List<string> Assumed { get; } = [];

    /// <summary>
    /// Whether no two rows of a SELECT agree in all of these expressions, before DISTINCT. It adds the constraints on which that rests.
    /// </summary>
    public static bool IsKey(Select select, IReadOnlyList<Node> expressions, List<string> assumed, int depth = 0) =>
        Decide(select, expressions, assumed, depth, orEqualRows: false);

    /// <summary>Whether the rows that agree in all of these expressions are alike in every column of the select list.</summary>
    public static bool Determine(Select select, IReadOnlyList<Node> expressions, List<string> assumed, int depth = 0) =>
        Decide(select, expressions, assumed, depth, orEqualRows: true);

    public bool Knows(Column column) => known.Contains(column);

    /// <summary>Whether the column has one value even counting the rows in which its table is NULL, among those of a nest.</summary>
    public bool Fixes(Column column, Nest nest) => given.Contains(column) || (column.Table.Nest == nest && known.Contains(column));

    /// <summary>Goes on through the keys of these tables.</summary>
    public Dependencies UseKeys(ulong tables, int depth = 0)
    {
        for (var before = ~Rows; before != Rows;)
        {
            before = Rows;
            foreach (var table in join.Tables)
            {
                if ((table.Mask & tables & ~Rows) != 0 && HasKnownKey(table, depth))
                {
                    Rows |= table.Mask;
                    table.Columns.ForEach(Add);
                }
            }
        }

        return this;
    }

    private static bool Decide(Select select, IReadOnlyList<Node> expressions, List<string> assumed, int depth, bool orEqualRows)
    {
        var join = select.Join;
        if (select.Doubt is not null || !select.HasAllColumns)
        {
            return false;
        }

        var fingerprints = expressions.Select(Fingerprint.Of).ToHashSet();
        var isPlain = join.Inexact is null && !select.HasGroupingSets && select.MergedAs is null;
        var found = isPlain ? new Dependencies(join, join.ColumnsAmong(expressions), join.AllTables) : null;
        bool IsSettled(Node node) => fingerprints.Contains(Fingerprint.Of(node))
            || (node.Search(IsMoreThanItsColumns) is null
                && node.ColumnsOf(join).TrueForAll(column => found?.Fixes(column, join.Root) == true
                    && (node.AsColumn is not null || Types.Of(column).EqualMeansSame)));
        bool Holds() => select.IsOneGroup || (found is not null && found.Rows == join.AllTables)
            || (select.IsGrouped && !select.HasGroupingSets && select.GroupKeys.TrueForAll(IsSettled))
            || (orEqualRows && select.Outputs.TrueForAll(IsSettled));

        // Keys are used only where it takes them.
        var holds = Holds() || (found?.UseKeys(join.AllTables, depth) is not null && Holds());
        assumed.AddRange(holds ? found?.Assumed ?? [] : []);
        return holds;
    }

    private void Add(Column? column)
    {
        if (column is null || !known.Add(column) || column.Class is not { } joined)
        {
            return;
        }

        joined.Members.ForEach(Add);
        foreach (var nest in join.Nests.Where(nest => (nest.Needs & ~scope) == 0))
        {
            foreach (var (left, right) in nest.Links)
            {
                // A row without a match keeps its left value, so the right one tells it only where there is a match.
                Add(left == joined ? right.Members[0] : right == joined && (nest.All & present) != 0 ? left.Members[0] : null);
            }
        }
    }

    private bool HasKnownKey(Table table, int depth)
    {
        var columns = table.Columns.FindAll(known.Contains);
        if (table.Query is Select select)
        {
            Node[] outputs = [.. columns.Select(column => column.Definition).OfType<Node>()];
            // A function that is not known may return a set, and so repeat a row.
            if (depth == DeepestSearch || select.Outputs.Exists(output => Functions.FirstUnknown(output) is not null))
            {
                return false;
            }

            return select is { IsDistinct: true, IsDistinctOn: false }
                ? Determine(select, outputs, Assumed, depth + 1)
                : IsKey(select, outputs, Assumed, depth + 1);
        }

        foreach (var key in table.Facts?.Keys ?? [])
        {
            var members = columns.FindAll(column => key.Contains(column.CatalogName) && Types.Of(column).Equality is not null
                && (HasNoNull(column) || column.Facts?.NotNull == true));
            if (key.All(name => members.Exists(column => column.CatalogName == name)))
            {
                var name = table.Facts!.Schema is { } schema ? $"{schema}.{table.Facts.Name}" : table.Facts.Name;
                Assumed.Add($"{name} ({string.Join(", ", key)}) is unique.");
                Assumed.AddRange(members.Where(column => !HasNoNull(column)).Select(column => $"{name}.{column.CatalogName} is NOT NULL."));
                return true;
            }
        }

        return false;
    }

    private static bool IsMoreThanItsColumns(Node node) =>
        node.Meaning is Aggregate || node.Form is Form.Window or Form.Subquery || Functions.IsUnknown(node);

    private bool HasNoNull(Column column) =>
        column.Class?.DropsNulls == true || ((column.Table.Mask & present) != 0 && given.Contains(column));
}
