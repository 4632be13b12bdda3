using System.Diagnostics;
using Htw.Engine.Budgets;
using Htw.Engine.Planning;

namespace Htw.Engine;

/// <summary>Plans join queries by their row counts. Safe to call from many threads at once; it starts none of its own.</summary>
public static class JoinPlanner
{
    /// <summary>
    /// Finds the free-connex decomposition whose largest AGM bound is least, and among those one with a small sum of
    /// bounds. When the time limit passes or <paramref name="cancellation"/> fires, it returns the best plan so far.
    /// </summary>
    /// <param name="query">The atoms, with their row counts and the output if it has them.</param>
    /// <param name="options">The time limit, and row counts or an output to use instead.</param>
    /// <param name="cancellation">Stops the search; it throws nothing.</param>
    /// <exception cref="InvalidInputException">
    /// An output variable is in no atom, a row count is negative, not finite or for no relation, a relation has two
    /// arities, the rule has a condition or a term that a plan cannot apply, or the time limit is not above zero.
    /// </exception>
    public static JoinPlan Plan(Hypergraph query, PlanOptions? options = null, CancellationToken cancellation = default)
    {
        var start = Stopwatch.GetTimestamp();
        options ??= new PlanOptions();
        var plan = Plan(new JoinQuery(query, options), options, writesSql: true, cancellation);
        return plan with { Elapsed = Stopwatch.GetElapsedTime(start) };
    }

    /// <summary>The plan of a checked query. A caller that writes its own statement gets an empty one.</summary>
    internal static JoinPlan Plan(JoinQuery join, PlanOptions options, bool writesSql, CancellationToken cancellation)
    {
        if (options.TimeLimit <= TimeSpan.Zero)
        {
            throw new InvalidInputException("The time limit must be above 0 seconds.");
        }

        var deadline = new Deadline(options.TimeLimit, cancellation);
        var query = join.Names;
        var covers = new AgmCovers(join.Incidence, join.Rows, deadline);
        var ties = join.Conditions.ConvertAll(condition => condition.Vertices).FindAll(vertices => vertices.Length > 1);
        var connex = new FreeConnex(join.Incidence, join.IsOutput, ties);

        // With an empty relation every plan is optimal, and none is worth a long search.
        var search = new BagSearch(covers, new SeededRandom(options.Seed), deadline);
        var (outputBags, otherBags) = connex.Cut(search.Run(connex.Shape, minimize: join.EmptyEdge < 0));

        var assembler = new PlanAssembler(join, covers, deadline);
        var nodes = assembler.Nodes(new JoinTree(query.VertexCount, outputBags, otherBags));
        var orders = new JoinOrders(join).Of(nodes);
        var bags = nodes.Select((node, id) => assembler.Name(node, id, orders[id])).ToArray();
        Verify(query, bags);
        if (Array.Exists(bags, bag => bag.RowBound == double.MaxValue))
        {
            join.Warnings.Add("A row bound is beyond the largest floating-point number, and is given as that.");
        }

        var output = query.NamesOf(join.Output);
        var isOptimal = join.EmptyEdge >= 0
            || Array.TrueForAll(nodes, node => node.Bound.Log2Rows <= search.LowerBound + (3 * AgmBound.Tolerance));
        return new JoinPlan
        {
            Verdict = isOptimal ? Verdict.Optimal : Verdict.Bounded,
            Output = output,
            Bags = bags,
            Steps = YannakakisSteps.Of(query, nodes, bags, output),
            Sql = writesSql ? new SqlWriter(join, nodes).Write() : "",
            Warnings = join.Warnings,
        };
    }

    private static void Verify(Hypergraph query, PlanBag[] bags)
    {
        var decomposition = new Decomposition(Array.ConvertAll(bags, bag => new Bag(bag.Id, bag.Parent, bag.Vertices, bag.Cover)));
        if (DecompositionVerifier.Verify(query, decomposition, Measure.Fhw) is { IsValid: false } result)
        {
            throw new InvalidOperationException($"The planner built an invalid decomposition. {result.Faults[0].Message}");
        }
    }
}
