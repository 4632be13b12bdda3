using Htw.Engine.Planning;
using Htw.Sql.Binding;
using Htw.Sql.Costing;
using Htw.Sql.Model;
using Htw.Sql.Normalizing;
using Htw.Sql.Syntax;
using Htw.Sql.Trees;
using Htw.Sql.Writing;

namespace Htw.Sql.Planning;

/// <summary>The passes over one statement: parse, bind, normalize, decompose, cost, write. A rule takes them as its plain SELECT.</summary>
internal sealed class Pipeline
{
    /// <summary>A statement that stays gets its most telling reason. These tell least, and the last least of all.</summary>
    private static readonly string[] DullReasons = [Reason.StopsEarly, Reason.NoGain, Reason.EveryRow, Reason.OneTable];

    private readonly Statement statement;
    private readonly PlanOptions options;
    private readonly Decomposer decomposer;
    private readonly Estimator estimator;

    /// <exception cref="InvalidInputException">A syntax error, or a name that is unknown or ambiguous.</exception>
    /// <exception cref="UnsupportedException">The text is not one query that only reads.</exception>
    public Pipeline(SqlSource source, Catalog? catalog, PlanOptions options, bool readsViews, CancellationToken cancellation)
    {
        this.options = options;
        statement = Binder.Bind(source, catalog, options.ParameterTypes, readsViews);
        Normalizer.Run(statement);
        decomposer = new Decomposer(options, cancellation);
        estimator = new Estimator(decomposer.BranchesOf);
    }

    /// <summary>The bags and steps of a statement that is one SELECT over inner joins. Null for any other.</summary>
    public JoinPlan? Tree()
    {
        var isSimple = statement.Root.Form == Form.Select && statement.Selects.Count(select => select.Place == select.Node) == 1
            && statement.Query is Select { Obstacle: null, Join.Nests.Count: 1 } only && Decomposer.HasShape(only.Join)
            && only.Tables.TrueForAll(table => table.Node.Child(Form.Unread) is null);
        if (!isSimple)
        {
            return null;
        }

        var join = ((Select)statement.Query).Join;
        var shape = decomposer.ShapeOf(join);
        return Tree(join, shape.ToQuery(join), shape.VertexOf, writesSql: false);
    }

    /// <summary>The same for the rule of which the statement is the plain form.</summary>
    public JoinPlan Tree(JoinQuery rule)
    {
        int VertexOf(Column column) => rule.Atoms[column.Table.Index].Arguments[column.Position] is { Kind: TermKind.Variable } term
            ? rule.Names.FindVertex(term.Value)
            : -1;
        return Tree(((Select)statement.Query).Join, rule, VertexOf, writesSql: true);
    }

    /// <param name="random">Set to rewrite at random whatever can be, for the tests.</param>
    public SqlPlan Decide(Random? random = null)
    {
        var planner = new StatementPlanner(statement, estimator, options, random);
        planner.Run();
        var choices = planner.Choices;
        var rewrites = choices.Where(entry => entry.Value.Rewrite is not null)
            .ToDictionary(entry => entry.Key, entry => entry.Value.Rewrite!);
        var printer = new Printer(statement, rewrites);
        var sql = rewrites.Count == 0 ? statement.Root.Source.Text : printer.Statement();
        var unplanned = new Choice(new(Reason.Unsupported, "It is read only through a chain of too many queries."));
        var blocks = statement.Selects.OrderBy(select => select.Place.Start)
            .Select(select => (Select: select, Choice: choices.GetValueOrDefault(select.Join, unplanned)))
            .Select(entry => (entry.Choice, Block: BlockReports.Of(entry.Select, entry.Choice, decomposer)))
            .ToList();
        var before = Estimate.Sum(choices.Values.Select(choice => choice.Before));
        var after = Estimate.Sum(choices.Values.Select(choice => choice.After));
        var isPriced = choices.Values.Any(choice => choice.Plain is not null);
        var reason = Summary(blocks.FindAll(entry => entry.Block.ReasonCode != Reason.Merged));
        return new SqlPlan
        {
            Sql = sql,
            Rewritten = rewrites.Count > 0,
            Reason = reason.Text,
            ReasonCode = reason.Code,
            EstimatedGain = isPriced ? BlockReports.GainOf(before, after) : null,
            EstimatedSeconds = isPriced ? BlockReports.Rounded(before.Middle / Costs.Second) : null,
            Blocks = [.. blocks.Select(entry => entry.Block)],
            Assumes = [.. printer.Assumed.Concat(planner.Assumed).Distinct().Order(StringComparer.Ordinal)],
        };
    }

    private static Reason Summary(List<(Choice Choice, SqlBlock Block)> blocks)
    {
        if (blocks.Count == 0)
        {
            return new(Reason.OneTable, "It has no SELECT, so there is no join to rewrite.");
        }

        var count = blocks.Count(entry => entry.Block.Rewritten);
        var (_, block) = blocks.MaxBy(entry => (
            entry.Block.Rewritten,
            -Array.IndexOf(DullReasons, entry.Block.ReasonCode),
            entry.Choice.Before.Middle - (entry.Block.Rewritten ? entry.Choice.After.Middle : 0)));
        var place = blocks.Count == 1 ? "" : $"The SELECT at line {block.Line}, column {block.Column}: ";
        var others = count switch { <= 1 => "", 2 => " One more SELECT is rewritten.", _ => $" {count - 1} more SELECTs are rewritten." };
        return new(block.ReasonCode, place + block.Reason + others);
    }

    /// <summary>The decomposition, with the estimates and the bounds that the catalog allows.</summary>
    private JoinPlan Tree(Join join, JoinQuery query, Func<Column, int> vertexOf, bool writesSql)
    {
        var hasCounts = join.Tables.Count <= Join.MostTables && join.Tables.Count == query.Atoms.Length
            && join.Tables.TrueForAll(table => table.Facts?.Rows is not null);
        if (!hasCounts)
        {
            return decomposer.Plan(join, query, writesSql);
        }

        query.FilteredRows = Array.ConvertAll(estimator.EstimatesOf(join).Tables, table => Math.Max(1, table.Share.Middle * table.Rows));
        foreach (var column in join.Tables.SelectMany(table => table.Columns))
        {
            if (vertexOf(column) is >= 0 and var vertex && estimator.DistinctOf(column) is { } count)
            {
                query.Distinct[(column.Table.Index, vertex)] = count;
            }
        }

        var plan = decomposer.Plan(join, query, writesSql);
        return query.Incidence.VertexCount > KeyBounds.MostVertices
            ? plan
            : new KeyBounds(query.Names, [.. join.Tables.Select(table => new RelationFacts(table, query, vertexOf))]).Tighten(plan);
    }
}
