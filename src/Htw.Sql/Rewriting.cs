using Htw.Engine.Planning;
using Htw.Sql.Binding;
using Htw.Sql.Costing;
using Htw.Sql.Trees;
using Htw.Sql.Writing;

namespace Htw.Sql;

/// <summary>The way of one bound query: decompose, cost, write. The join has an edge for each of its tables, in their order.</summary>
internal sealed class Rewriting
{
    private readonly Query query;
    private readonly JoinQuery join;
    private readonly Func<Column, int> vertexOf;
    private readonly Placement? placement;
    private readonly CostModel? model;

    public Rewriting(Query query, JoinQuery join, Func<Column, int> vertexOf)
    {
        (this.query, this.join, this.vertexOf, Doubt) = (query, join, vertexOf, Doubts.First(query));
        if (query.Tables.Count <= Query.MostTablesInMask && query.Tables.TrueForAll(table => table.Facts?.Rows is not null))
        {
            placement = new Placement(query);
            model = new CostModel(query, placement);
        }
    }

    /// <summary>Why the statement must stay as it is, whatever it costs.</summary>
    public string? Doubt { get; }

    /// <summary>The decomposition, with the estimates and the bounds that the catalog allows.</summary>
    public JoinPlan Tree(PlanOptions options, bool writesSql, CancellationToken cancellation)
    {
        if (model is null)
        {
            return JoinPlanner.Plan(join, options, writesSql, cancellation);
        }

        join.FilteredRows = Array.ConvertAll(model.Tables, table => Math.Max(1, table.Share.Middle * table.Rows));
        foreach (var column in query.Tables.SelectMany(table => table.Columns))
        {
            if (vertexOf(column) is >= 0 and var vertex && Selectivity.DistinctOf(column) is { } count)
            {
                join.Distinct[(column.Table.Index, vertex)] = count;
            }
        }

        var plan = JoinPlanner.Plan(join, options, writesSql, cancellation);
        return join.Incidence.VertexCount > KeyBounds.MostVertices
            ? plan
            : new KeyBounds(join.Names, [.. query.Tables.Select(table => new RelationFacts(query, table, join, vertexOf))]).Tighten(plan);
    }

    public SqlPlan Decide(JoinPlan tree)
    {
        var choice = Doubt is null ? Choice.Of(query, placement!, model!, Branches.Of(query, join.Names, tree)) : new Choice(null, Doubt);
        return new SqlPlan
        {
            Sql = choice.Rewrite is { } steps ? new StatementWriter(query, placement!).Write(steps) : query.Source.Text,
            Rewritten = choice.Rewrite is not null,
            Reason = choice.Reason,
            Join = tree,
        };
    }
}
