using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>Finds the column that a name stands for. A name is an error only where PostgreSQL is sure to refuse it.</summary>
internal static class ColumnLookup
{
    /// <summary>The most tables that are searched for all unqualified names together, which would else take quadratic time.</summary>
    private const int MostSearched = 5_000_000;

    private static readonly HashSet<string> SystemColumns = Words.Set("ctid oid tableoid xmin xmax cmin cmax");

    /// <summary>Built-in functions that take any row, so that <c>t.f</c> may be <c>f(t)</c>.</summary>
    private static readonly HashSet<string> RowFunctions = Words.Set("""
        to_json to_jsonb row_to_json count array_agg json_agg jsonb_agg any_value concat num_nulls num_nonnulls pg_typeof pg_column_size
        pg_column_compression pg_collation_for quote_literal quote_nullable json_build_array jsonb_build_array record_out record_send
        hash_record
        """);

    /// <summary>Sets the reference's meaning, or else a doubt.</summary>
    public static void Resolve(Binder binder, Node reference, NameScope start)
    {
        var name = reference.Children[^1];
        for (var scope = start; scope is not null; scope = scope.Outer)
        {
            var search = new Search(binder, name, scope);
            if (reference.Children.Length == 1)
            {
                search.In(scope.Items);
            }
            else if (scope.TableNamed?.Invoke(reference.Children[^2].Text) is { } table)
            {
                table.KeepsName |= reference.Children.Length > 2;
                if (!search.In([table]))
                {
                    NoteField(binder, table, name, start);
                    return;
                }
            }

            if (search.HasFound)
            {
                // A column that a table only might have could as well be an outer table's.
                var isGuess = search.IsGuess && reference.Children.Length == 1;
                if (search.Result is null || !search.IsExact || isGuess)
                {
                    start.Doubt(search.IsGuess || search.IsExact
                        ? new(Reason.Unsupported, $"The catalog does not tell the table of the column {reference.Excerpt}.")
                        : new(Reason.Unsupported, $"{reference.Excerpt} stands for columns of USING that may differ in type or value."));
                }

                Refer(binder, reference, search.Result, start, scope);
                return;
            }
        }

        if (reference.Children.Length == 1 && (SystemColumns.Contains(name.Text) || FindTable(name, start) is not null))
        {
            NoteWholeRow(name, start, mustExist: false);
            return;
        }

        Refuse(
            start,
            reference.Children.Length == 1
                ? name.Fault($"unknown column {name.Excerpt}: in the catalog, the tables here have none of that name.")
                : UnknownTable(reference.Children[^2]));
    }

    /// <summary>The column of USING on one side of a join. Null if only a catalog could tell.</summary>
    public static (Column? Column, bool IsExact) Find(Binder binder, Node name, FromItem side, NameScope scope)
    {
        var search = new Search(binder, name, scope);
        if (!search.In([side]))
        {
            Refuse(scope, name.Fault($"unknown column {name.Excerpt}: in the catalog, the tables here have none of that name."));
        }

        return (search.Result, search.IsExact);
    }

    /// <summary>The table that <c>t.*</c> names, in this scope or an outer one.</summary>
    public static Table? FindTable(Node qualifier, NameScope? scope) =>
        scope is null ? null : scope.TableNamed?.Invoke(qualifier.Text) ?? FindTable(qualifier, scope.Outer);

    public static void NoteWholeRow(Node qualifier, NameScope scope, bool mustExist = true)
    {
        if (FindTable(qualifier, scope) is { } table)
        {
            table.KeepsName = true;
        }
        else if (mustExist)
        {
            Refuse(scope, UnknownTable(qualifier));
        }

        scope.Doubt(Reason.Has("a system column or a whole row as one value"));
    }

    /// <summary>Each column of an item of FROM with its name, as <c>*</c> lists them. False if there may be more.</summary>
    public static bool List(FromItem item, List<(string? Name, Column? Column)> columns)
    {
        if (item is Table table)
        {
            for (var position = 0; position < table.ColumnCount; position++)
            {
                var name = table.NameAt(position);
                columns.Add((name, name is null ? null : table.Use(name, position)));
            }

            return !table.IsOpen || table.Query?.HasAllColumns == true;
        }

        var pair = (JoinedPair)item;
        var rest = new List<(string? Name, Column? Column)>();
        var isWhole = List(pair.Left, rest) & List(pair.Right, rest);
        columns.AddRange(pair.Shared.Select(shared => ((string?)shared.Name, shared.IsExact ? shared.Result : null)));
        columns.AddRange(rest.Where(entry => !pair.Shared.Exists(shared => shared.Name == entry.Name)));
        return isWhole;
    }

    private static void Refer(Binder binder, Node reference, Column? column, NameScope start, NameScope found)
    {
        if (column is null)
        {
            return;
        }

        var isOuter = start.Owner != found.Owner;
        reference.Meaning = new Reference(column, isOuter);
        if (isOuter)
        {
            column.MustBeColumn = true;
            binder.NoteOuterReference(reference, start);
            for (var scope = start; scope.Owner != found.Owner; scope = scope.Outer!)
            {
                scope.Owner?.IsCorrelated = true;
            }
        }
    }

    /// <summary>Where the catalog does not list a table's computed fields, any name may be one.</summary>
    private static void NoteField(Binder binder, Table table, Node name, NameScope scope)
    {
        var tables = table.Facts is null ? binder.Statement.Catalog?.Tables : [table.Facts];
        var mayBeField = tables?.Any(facts => facts.ComputedFields?.Contains(name.Text) != false) != false;
        if (!mayBeField && !SystemColumns.Contains(name.Text) && !RowFunctions.Contains(name.Text))
        {
            var owner = table.Facts is null ? table.Alias : $"in the catalog, the table {table.Facts.Name}";
            Refuse(scope, name.Fault($"unknown column {name.Excerpt}: {owner} has none of that name."));
        }

        table.KeepsName = true;
        scope.Doubt(new(
            Reason.Unsupported,
            $"{table.Alias}.{name.Text} is no column of the catalog: it may be a system column or a function of the whole row."));
    }

    private static InvalidInputException UnknownTable(Node qualifier) =>
        qualifier.Fault($"unknown table {qualifier.Excerpt}: FROM has none of that name here.");

    /// <summary>Throws the fault, unless something in sight makes it uncertain.</summary>
    private static void Refuse(NameScope start, InvalidInputException fault)
    {
        for (var scope = start; scope is not null; scope = scope.Outer)
        {
            if (scope.IsUnsure?.Invoke() == true)
            {
                start.Doubt(Reason.Has("a name that cannot be resolved"));
                return;
            }
        }

        throw fault;
    }

    /// <summary>One search for a name among items of FROM.</summary>
    private sealed class Search(Binder binder, Node name, NameScope scope)
    {
        private Table? possible;
        private int possibleCount;
        private int sureCount;
        private Column? sure;

        public bool HasFound => sureCount + possibleCount > 0;

        /// <summary>Whether no table is known to have the column, but some might.</summary>
        public bool IsGuess => sureCount == 0;

        public bool IsExact { get; private set; } = true;

        public Column? Result => sureCount == 1 ? sure : sureCount == 0 && possibleCount == 1 ? possible!.Use(name.Text, -1) : null;

        public bool In(IReadOnlyList<FromItem> items)
        {
            for (var i = 0; i < items.Count; i++)
            {
                Visit(items[i]);
            }

            return HasFound;
        }

        private void Visit(FromItem item)
        {
            if (++binder.TablesSearched > MostSearched)
            {
                throw new UnsupportedException(name.Start, "too many columns without a qualifier for so many tables");
            }

            if (item is Table table)
            {
                Visit(table);
            }
            else if (((JoinedPair)item).Shared.Find(shared => shared.Name == name.Text) is { } shared)
            {
                IsExact &= shared.IsExact;
                Add(shared.Result);
            }
            else
            {
                Visit(((JoinedPair)item).Left);
                Visit(((JoinedPair)item).Right);
            }
        }

        private void Visit(Table table)
        {
            var before = sureCount;
            if (table.Names is null && table.Facts?.PositionOf(name.Text) is >= 0 and var found)
            {
                Add(table.Use(name.Text, found));
            }

            for (var position = 0; position < table.Names?.Count; position++)
            {
                if (table.Names[position] == name.Text)
                {
                    Add(table.Use(name.Text, position));
                }
            }

            // Where its columns are not all known, a table has those that the statement has named of it, and perhaps more.
            if (sureCount == before && table.IsOpen)
            {
                if (table.Columns.Find(column => column.Name == name.Text) is { } named)
                {
                    Add(named);
                }
                else
                {
                    (possible, possibleCount) = (table, possibleCount + 1);
                }
            }
        }

        private void Add(Column? column)
        {
            // A column without a position may have been a guess.
            if (++sureCount > 1 && sure?.Position >= 0 && column?.Position >= 0)
            {
                var (first, second) = (sure.Table.Alias, column.Table.Alias);
                var owners = first == second ? $"{first} has two" : $"{first} and {second} both have it";
                Refuse(scope, name.Fault($"the column {name.Excerpt} is ambiguous: {owners}."));
            }

            sure = column;
        }
    }
}
