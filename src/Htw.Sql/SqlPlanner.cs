using System.Diagnostics;
using Htw.Engine.Planning;
using Htw.Sql.Binding;
using Htw.Sql.Syntax;
using Htw.Sql.Trees;
using Htw.Sql.Writing;

namespace Htw.Sql;

/// <summary>Rewrites joins where that is expected to pay. It reaches no database, and is safe to call from many threads at once.</summary>
public static class SqlPlanner
{
    /// <summary>Plans one PostgreSQL statement. Valid SQL that cannot be rewritten safely comes back as it is, with the reason.</summary>
    /// <param name="sql">The statement.</param>
    /// <param name="catalog">Its tables. Without one, there is a tree but no rewrite.</param>
    /// <param name="options">The time limit and the seed of the search for the tree.</param>
    /// <param name="cancellation">Stops that search; it throws nothing.</param>
    /// <exception cref="InputLimitException">The statement is too long, or nests too deeply.</exception>
    /// <exception cref="InvalidInputException">A syntax error, or an unknown table or column; the message names the place.</exception>
    public static SqlPlan Plan(string sql, Catalog? catalog, PlanOptions? options = null, CancellationToken cancellation = default)
    {
        var start = Stopwatch.GetTimestamp();
        options ??= new PlanOptions();
        if (options.Rows is { Count: > 0 } || options.Output is not null)
        {
            throw new InvalidInputException(
                "rows and output are for rules: SQL has its select list, and its row counts come from a catalog.");
        }

        var source = new SqlText(sql);
        SqlPlan plan;
        try
        {
            var query = Binder.Bind(source, catalog);
            var shape = new JoinShape(query);
            var rewriting = new Rewriting(query, shape.ToJoin(), shape.VertexOf);
            plan = rewriting.Decide(rewriting.Tree(options, writesSql: false, cancellation));
        }
        catch (BeyondException beyond)
        {
            var (line, column) = source.Place(beyond.Offset);
            var reason = $"It has {beyond.Message} (line {line}, column {column}), and only one SELECT over inner joins is rewritten.";
            plan = new SqlPlan { Sql = sql, Rewritten = false, Reason = reason };
        }

        return Finished(plan, start);
    }

    /// <summary>
    /// Plans a rule, or any other hypergraph, by a catalog. The statement is the rule's plain <c>SELECT DISTINCT</c> where
    /// nothing is expected to beat that, and the row bounds use the keys.
    /// </summary>
    /// <param name="rule">The atoms. Each lists the first columns of its table.</param>
    /// <param name="catalog">Its tables.</param>
    /// <param name="options">
    /// As for <see cref="JoinPlanner"/>. Row counts given there, or in the rule, replace the catalog's in the bounds.
    /// </param>
    /// <param name="cancellation">Stops the search; it throws nothing.</param>
    /// <exception cref="InvalidInputException">
    /// A relation is not in the catalog, or <see cref="JoinPlanner"/> would refuse the rule.
    /// </exception>
    public static SqlPlan Plan(Hypergraph rule, Catalog catalog, PlanOptions? options = null, CancellationToken cancellation = default)
    {
        var start = Stopwatch.GetTimestamp();
        options ??= new PlanOptions();
        var join = new JoinQuery(rule.WithRows(RowsOf(rule, catalog)), options);
        try
        {
            return Finished(PlanRule(join, catalog, options, cancellation), start);
        }
        catch (BeyondException beyond)
        {
            return Finished(BagByBag(JoinPlanner.Plan(join, options, writesSql: true, cancellation), $"It has {beyond.Message}."), start);
        }
    }

    private static SqlPlan PlanRule(JoinQuery join, Catalog catalog, PlanOptions options, CancellationToken cancellation)
    {
        if (join.Atoms.Length > Query.MostTablesInMask)
        {
            throw new BeyondException(0, "too many atoms to be costed");
        }

        int VertexOf(Column column)
        {
            var position = column.Table.Facts!.Columns.TakeWhile(other => other != column.Facts).Count();
            var term = join.Atoms[column.Table.Index].Arguments[position];
            return term.Kind == TermKind.Variable ? join.Names.FindVertex(term.Value) : -1;
        }

        // The reader takes no subquery, so a negated atom is left out of the costing.
        var plain = RuleStatement.Write(join, _ => true);
        var positive = RuleStatement.Write(join, condition => !condition.IsSubquery);
        var rewriting = new Rewriting(Binder.Bind(new SqlText(positive), catalog), join, VertexOf);
        var tree = rewriting.Tree(options, writesSql: true, cancellation);
        var plan = rewriting.Decide(tree);
        return rewriting.Doubt is { } doubt && join.Atoms.Length > 1 ? BagByBag(tree, doubt)
            : plan.Rewritten && plain != positive ? BagByBag(tree, "It has a negated atom, and a large join.")
            : plan.Rewritten ? plan
            : plan with { Sql = plain };
    }

    private static SqlPlan BagByBag(JoinPlan tree, string why) => new()
    {
        Sql = tree.Sql,
        Rewritten = true,
        Reason = $"{why} So the statement follows the tree, as it does without a catalog.",
        Join = tree,
    };

    private static SqlPlan Finished(SqlPlan plan, long start)
    {
        var elapsed = Stopwatch.GetElapsedTime(start);
        return plan with { Elapsed = elapsed, Join = plan.Join is null ? null : plan.Join with { Sql = plan.Sql, Elapsed = elapsed } };
    }

    private static Dictionary<string, double> RowsOf(Hypergraph rule, Catalog catalog)
    {
        var rows = new Dictionary<string, double>();
        for (var edge = 0; edge < rule.EdgeCount; edge++)
        {
            var relation = rule.AtomOf(edge).Relation;
            var (schema, name) = SqlNames.Split(relation);
            var table = catalog.Find(schema, name)
                ?? throw new InvalidInputException($"Unknown table {relation}: the catalog has none of that name.");
            if ((rule.RowsOf(edge) ?? table.Rows) is { } count)
            {
                rows[rule.EdgeNames[edge]] = count;
            }
        }

        return rows;
    }
}
