using Htw.Sql.Binding;
using Htw.Sql.Syntax;
using Htw.Sql.Trees;

namespace Htw.Sql;

/// <summary>Reads a PostgreSQL <c>SELECT</c> without planning it. Safe to call from many threads at once.</summary>
public static class SqlReader
{
    /// <summary>
    /// The hypergraph of the statement's join: an edge for each table, and a vertex for each class of equal columns.
    /// Other conditions between tables are left out, with a warning.
    /// </summary>
    /// <exception cref="InputLimitException">It nests too deeply, or is past one of <paramref name="limits"/>.</exception>
    /// <exception cref="InvalidInputException">
    /// It is malformed, or is not one SELECT over inner joins; the message names the place.
    /// </exception>
    public static Hypergraph Read(string sql, InputLimits? limits = null)
    {
        var source = new SqlText(sql);
        try
        {
            var query = Binder.Bind(source, null);
            var hypergraph = new JoinShape(query, builder => WarnOfConditions(query, builder)).Hypergraph;
            Require(hypergraph.EdgeCount, limits?.MaxEdges, nameof(InputLimits.MaxEdges), "tables");
            Require(hypergraph.VertexCount, limits?.MaxVertices, nameof(InputLimits.MaxVertices), "vertices");
            Require(
                hypergraph.VertexNames.Max(name => name.Length),
                limits?.MaxNameLength,
                nameof(InputLimits.MaxNameLength),
                "characters in a name");
            return hypergraph;
        }
        catch (BeyondException beyond)
        {
            throw source.Fault(
                beyond.Offset,
                $"this SQL has {beyond.Message}: expected one SELECT over inner joins, with its join columns qualified.");
        }
    }

    /// <summary>The names, without their schemas, of the tables that a catalog must have for this statement.</summary>
    /// <exception cref="InvalidInputException">It is malformed; the message names the place.</exception>
    public static IReadOnlyList<string> TableNames(string sql)
    {
        try
        {
            var names = new List<string>();
            Collect(Parsing.Parse(new SqlText(sql)));
            return [.. names.Distinct()];

            void Collect(Node node)
            {
                if (node.Form == Form.Table)
                {
                    names.Add(Array.FindLast(node.Children, part => part.Form == Form.Name)!.Text);
                }

                Array.ForEach(node.Children, Collect);
            }
        }
        catch (BeyondException)
        {
            return [];
        }
    }

    /// <summary>A column whose table is not known might be of another table than its neighbour.</summary>
    private static void WarnOfConditions(Query query, HypergraphBuilder builder)
    {
        foreach (var conjunct in query.Conjuncts)
        {
            var first = conjunct.Node.Find(node => node.Form == Form.Column);
            bool IsOfAnotherTable(Node node) => node.Form == Form.Column && query.AsColumn(node)?.Table is var table
                && (table != query.AsColumn(first!)?.Table || (table is null && node.Text != first!.Text));
            if (conjunct.Node.Find(IsOfAnotherTable) is not null)
            {
                builder.Warn(
                    $"The condition {query.Source.Excerpt(conjunct.Node)} is no equality of two columns, and was left out of the width.");
            }
        }
    }

    private static void Require(int count, int? limit, string name, string things)
    {
        if (count > limit)
        {
            throw new InputLimitException(name, $"The statement has {count} {things}, which is more than the limit of {limit}.");
        }
    }
}
