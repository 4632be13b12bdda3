using Htw.Sql.Binding;
using Htw.Sql.Model;
using Htw.Sql.Normalizing;
using Htw.Sql.Syntax;
using Htw.Sql.Trees;

namespace Htw.Sql;

/// <summary>Reads a PostgreSQL query without planning it. Safe to call from many threads at once.</summary>
public static class SqlReader
{
    /// <summary>
    /// The hypergraph of the statement's joins, side by side, so that its width is that of the widest. It has an edge for
    /// each table, and a vertex for each class of equal columns. Other conditions between tables are left out, with a warning.
    /// </summary>
    /// <exception cref="InputLimitException">It nests too deeply, or is past one of <paramref name="limits"/>.</exception>
    /// <exception cref="InvalidInputException">
    /// It is malformed, is no query, reads no table, or has a join column whose table only a catalog can tell; the message
    /// names the place.
    /// </exception>
    public static Hypergraph Read(string sql, InputLimits? limits = null) => ReadWithCatalog(sql, null, limits);

    /// <summary>The same, with a catalog that tells the tables of unqualified columns, and the definitions of views.</summary>
    /// <exception cref="InputLimitException">It nests too deeply, or is past one of <paramref name="limits"/>.</exception>
    /// <exception cref="InvalidInputException">
    /// It is malformed, is no query, reads no table, or names something that the catalog lacks; the message names the place.
    /// </exception>
    public static Hypergraph ReadWithCatalog(string sql, Catalog? catalog, InputLimits? limits = null)
    {
        var source = new SqlSource(sql);
        try
        {
            var statement = Binder.Bind(source, catalog);
            Normalizer.Run(statement);
            var joins = JoinsOf(statement);
            var hypergraph = new JoinShape(joins, joins.SelectMany(LeftOutConditions).Concat(UnreadJoins(statement))).Hypergraph;
            Require(hypergraph.EdgeCount, limits?.MaxEdges, nameof(InputLimits.MaxEdges), "tables");
            Require(hypergraph.VertexCount, limits?.MaxVertices, nameof(InputLimits.MaxVertices), "vertices");
            Require(
                hypergraph.VertexNames.Max(name => name.Length),
                limits?.MaxNameLength,
                nameof(InputLimits.MaxNameLength),
                "characters in a name");
            return hypergraph;
        }
        catch (UnsupportedException unsupported)
        {
            throw source.Fault(unsupported.Offset, $"this SQL has {unsupported.Message}: expected one query that just reads.");
        }
    }

    /// <summary>The names, without their schemas, of the tables that a catalog must have for this statement.</summary>
    /// <exception cref="InvalidInputException">It is malformed; the message names the place.</exception>
    public static IReadOnlyList<string> TableNames(string sql)
    {
        try
        {
            var tables = Binder.Bind(new SqlSource(sql), null).Selects.SelectMany(select => select.Tables)
                .Where(table => table.With is null && table.Node.Child(Form.Unread) is null)
                .OrderBy(table => table.Node.Start);
            return [.. tables.Select(table => table.Node.All(Form.Name).LastOrDefault()?.Text).OfType<string>().Distinct()];
        }
        catch (UnsupportedException)
        {
            return [];
        }
    }

    /// <summary>The joins that have tables, the outermost first.</summary>
    private static List<Join> JoinsOf(Statement statement)
    {
        var selects = statement.Selects.Where(select => select is { MergedAs: null, Tables.Count: > 0 })
            .OrderBy(select => (select != statement.Query, select.Place.Start))
            .ToList();
        if (selects.Find(select => select.UnknownJoinColumn is not null) is { } unknown)
        {
            var place = unknown.Place == unknown.Node ? unknown.UnknownJoinColumn! : unknown.Place;
            throw place.Fault(statement.Catalog is null
                ? "this SQL has a join column whose table only a catalog can tell: write the table's name before it, or give a catalog."
                : "this SQL has a join column whose table the catalog does not tell: write the table's name before it.");
        }

        return selects.Count > 0
            ? selects.ConvertAll(select => select.Join)
            : throw statement.Root.Fault("this SQL has no FROM, so it has no join and no width.");
    }

    /// <summary>A column whose table is not known might be of another table than its neighbour.</summary>
    private static IEnumerable<string> LeftOutConditions(Join join)
    {
        foreach (var conjunct in join.Conjuncts)
        {
            bool IsInSubquery(Node node) =>
                conjunct.Node.Find(part => part.Form == Form.Subquery && part.Start < node.Start && node.End < part.End) is not null;
            bool IsOwn(Node node) =>
                node.Form == Form.Column && (node.Column is { } column ? column.Table.Join == join : !IsInSubquery(node));
            var first = conjunct.Node.Search(IsOwn);
            bool IsOfAnotherTable(Node node) => IsOwn(node) && node.Column?.Table is var table
                && (table != first!.Column?.Table || (table is null && node.Text != first!.Text));
            if (conjunct.Node.Search(IsOfAnotherTable) is not null)
            {
                yield return $"The condition {conjunct.Node.Excerpt} is no equality of two columns, and was left out of the width.";
            }
        }
    }

    private static List<string> UnreadJoins(Statement statement)
    {
        var warnings = new List<string>();
        statement.Root.Find(node =>
        {
            if (node.Form == Form.Unread && (node.HasWord("select") || node.HasWord("join")))
            {
                warnings.Add($"The tables within {node.Excerpt} were not read, and were left out of the width.");
            }

            return false;
        });
        return warnings;
    }

    private static void Require(int count, int? limit, string name, string things)
    {
        if (count > limit)
        {
            throw new InputLimitException(name, $"The statement has {count} {things}, which is more than the limit of {limit}.");
        }
    }
}
