using System.Diagnostics;
using Htw.Engine.Planning;
using Htw.Sql.Model;
using Htw.Sql.Planning;
using Htw.Sql.Syntax;
using Htw.Sql.Writing;

namespace Htw.Sql;

/// <summary>Rewrites joins where that is expected to pay. It reaches no database, and is safe to call from many threads at once.</summary>
public static class SqlPlanner
{
    /// <summary>Plans one PostgreSQL statement. Valid SQL that cannot be rewritten safely comes back as it is, with the reason.</summary>
    /// <param name="sql">The statement.</param>
    /// <param name="catalog">Its tables. Without one, there is a tree but no rewrite.</param>
    /// <param name="options">The time limit and the seed of the search for trees; whether ties are allowed; the parameters' types.</param>
    /// <param name="cancellation">Stops that search; it throws nothing.</param>
    /// <exception cref="InputLimitException">The statement is too long, or nests too deeply.</exception>
    /// <exception cref="InvalidInputException">A syntax error, or an unknown table or column; the message names the place.</exception>
    public static SqlPlan Plan(string sql, Catalog? catalog, PlanOptions? options = null, CancellationToken cancellation = default) =>
        PlanStatement(sql, catalog, options ?? new PlanOptions(), null, cancellation);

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
        RequireTime(options);
        return Finished(PlanRule(join, catalog, options, cancellation), start);
    }

    /// <summary>Rewrites at random each SELECT that can be, whatever that costs. The tests compare the rows.</summary>
    internal static SqlPlan PlanForced(string sql, Catalog catalog, int seed) =>
        PlanStatement(sql, catalog, new PlanOptions(), new Random(seed), CancellationToken.None);

    private static SqlPlan PlanStatement(string sql, Catalog? catalog, PlanOptions options, Random? random, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        if (options.Rows is { Count: > 0 } || options.Output is not null)
        {
            throw new InvalidInputException(
                "rows and output are for rules: SQL has its select list, and its row counts come from a catalog.");
        }

        RequireTime(options);
        var source = new SqlSource(sql);
        SqlPlan plan;
        try
        {
            var pipeline = new Pipeline(source, catalog, options, readsViews: true, cancellation);
            var tree = pipeline.Tree();
            plan = pipeline.Decide(random) with { Join = tree };
        }
        catch (UnsupportedException unsupported)
        {
            var (line, column) = source.Place(unsupported.Offset);
            var reason = $"It has {unsupported.Message} (line {line}, column {column}), and only one query that just reads is rewritten.";
            plan = new SqlPlan { Sql = sql, Rewritten = false, Reason = reason, ReasonCode = Reason.NotAQuery };
        }

        return Finished(plan with { InputFormat = "sql" }, start);
    }

    /// <summary>A rule's plain statement is never the answer for want of a price: the engine's own statement is safer.</summary>
    private static SqlPlan PlanRule(JoinQuery join, Catalog catalog, PlanOptions options, CancellationToken cancellation)
    {
        if (join.Atoms.Length > Join.MostTables)
        {
            return BagByBag(JoinPlanner.Plan(join, options, writesSql: true, cancellation), "It has too many atoms to be costed.");
        }

        var pipeline = new Pipeline(new SqlSource(RuleStatement.Write(join)), catalog, options, readsViews: false, cancellation);
        var tree = pipeline.Tree(join);
        var plan = pipeline.Decide();
        return plan.Rewritten || plan.ReasonCode is Reason.NoGain or Reason.StopsEarly or Reason.OneTable
            ? plan with { Join = tree }
            : BagByBag(tree, plan.Blocks[0].Reason);
    }

    private static void RequireTime(PlanOptions options)
    {
        if (options.TimeLimit <= TimeSpan.Zero)
        {
            throw new InvalidInputException("The time limit must be above 0 seconds.");
        }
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
