using System.Diagnostics;
using Htw.Engine.Planning;
using Htw.Sql.Model;

namespace Htw.Sql.Trees;

/// <summary>Decomposes the joins of one statement, within one time limit for them all.</summary>
internal sealed class Decomposer(PlanOptions options, CancellationToken cancellation)
{
    /// <summary>What a search gets when the limit has passed: enough for a first tree.</summary>
    private static readonly TimeSpan LeastTime = TimeSpan.FromMilliseconds(1);

    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Dictionary<Join, JoinShape> shapes = [];
    private readonly Dictionary<Join, (Hypergraph Names, JoinPlan Plan)> trees = [];

    private TimeSpan TimeLeft => options.TimeLimit - Stopwatch.GetElapsedTime(start) is var left && left > LeastTime ? left : LeastTime;

    /// <summary>Whether the join has tables, and it is known which of them each of its equalities ties.</summary>
    public static bool HasShape(Join join) => join.Tables.Count > 0 && join.Select.UnknownJoinColumn is null;

    public JoinShape ShapeOf(Join join) => shapes.TryGetValue(join, out var shape) ? shape : shapes[join] = new JoinShape([join]);

    /// <summary>The tree with the least row bound. The query has an edge for each of the join's tables, in their order.</summary>
    public JoinPlan Plan(Join join, JoinQuery query, bool writesSql)
    {
        var plan = JoinPlanner.Plan(query, options with { TimeLimit = TimeLeft }, writesSql, cancellation);
        trees[join] = (query.Names, plan);
        return plan;
    }

    public HashSet<ulong> BranchesOf(Join join)
    {
        if (!trees.ContainsKey(join) && HasShape(join))
        {
            Plan(join, ShapeOf(join).ToQuery(join), writesSql: false);
        }

        return trees.TryGetValue(join, out var tree) ? Branches.Of(join, tree.Names, tree.Plan) : [];
    }

    /// <summary>The join's generalized hypertree width: 1 if it has no cycle. Past the time limit, the least that was found.</summary>
    public int? WidthOf(Join join)
    {
        if (!HasShape(join) || join.Tables.Count <= 2)
        {
            return HasShape(join) ? 1 : null;
        }

        var query = new WidthQuery { Measure = Measure.Ghw, Threads = 1, TimeLimit = TimeLeft, Seed = options.Seed };
        return (int?)WidthSolver.Solve(ShapeOf(join).Hypergraph, query, null, cancellation).UpperBound?.ToDouble();
    }
}
