namespace Htw.Engine.Planning;

/// <summary>
/// Orders the pairwise joins of each bag: start from the smallest input, and take next the connected one that leaves
/// the fewest rows. Rows are estimated as in System R. A variable of unknown distinct count is taken to be a key of
/// its smallest relation.
/// </summary>
internal sealed class JoinOrders(JoinQuery query)
{
    /// <summary>Each choice looks at this many inputs at most, so that a bag of thousands takes no quadratic time.</summary>
    private const int MostCandidates = 64;

    private readonly double[] fewestRows = FewestRows(query);

    // For the vertices that the join so far has bound: how many values they have. Else zero.
    private readonly double[] values = new double[query.Incidence.VertexCount];

    public PlanJoin[][] Of(PlanNode[] nodes)
    {
        var orders = new PlanJoin[nodes.Length][];
        var finished = new JoinInput[nodes.Length];
        for (var id = nodes.Length - 1; id >= 0; id--)
        {
            var node = nodes[id];
            var inputs = node.Children.ConvertAll(child => finished[child]);
            foreach (var edge in node.Inputs)
            {
                inputs.Add(InputOf(edge, node));
            }

            orders[id] = Order(inputs);
            var rows = Math.Min(orders[id][^1].EstimatedRows, node.Bound.Rows);
            finished[id] = Projected(null, id, rows, node.Separator, Array.ConvertAll(node.Separator, vertex => values[vertex]));
            foreach (var vertex in node.Vertices)
            {
                values[vertex] = 0;
            }
        }

        return orders;
    }

    private static double[] FewestRows(JoinQuery query)
    {
        var fewest = new double[query.Incidence.VertexCount];
        Array.Fill(fewest, double.MaxValue);
        for (var edge = 0; edge < query.Rows.Length; edge++)
        {
            foreach (var vertex in query.Incidence.Edge(edge))
            {
                fewest[vertex] = Math.Min(fewest[vertex], query.Rows[edge]);
            }
        }

        return fewest;
    }

    private static JoinInput Projected(string? relation, int? bag, double rows, int[] vertices, double[] counts)
    {
        var combinations = 1.0;
        foreach (var count in counts)
        {
            combinations *= count;
        }

        return new JoinInput(relation, bag, Math.Min(rows, combinations), vertices, counts);
    }

    private JoinInput InputOf(int edge, PlanNode node)
    {
        var vertices = Array.FindAll(query.Incidence.Edge(edge).ToArray(), node.Holds);
        var counts = Array.ConvertAll(vertices, vertex => query.Distinct.GetValueOrDefault((edge, vertex), fewestRows[vertex]));
        return Projected(query.Names.EdgeNames[edge], null, query.FilteredRows?[edge] ?? query.Rows[edge], vertices, counts);
    }

    private PlanJoin[] Order(List<JoinInput> inputs)
    {
        var order = new PlanJoin[inputs.Count];
        var rows = 1.0;
        for (var done = 0; done < order.Length; done++)
        {
            var (best, least) = (done, After(rows, inputs[done]));
            for (var i = done + 1; i < Math.Min(inputs.Count, done + MostCandidates); i++)
            {
                (best, least) = After(rows, inputs[i]) is var after && after.CompareTo(least) < 0 ? (i, after) : (best, least);
            }

            var next = inputs[best];
            (inputs[best], rows) = (inputs[done], least.Rows);
            order[done] = new PlanJoin(next.Relation, next.Bag, Math.Ceiling(rows));
            for (var i = 0; i < next.Vertices.Length; i++)
            {
                ref var count = ref values[next.Vertices[i]];
                count = count == 0 ? next.Counts[i] : Math.Min(count, next.Counts[i]);
            }
        }

        return order;
    }

    private (bool IsCrossProduct, double Rows) After(double rows, JoinInput input)
    {
        var (isCrossProduct, matches) = (true, input.Rows);
        for (var i = 0; i < input.Vertices.Length; i++)
        {
            if (values[input.Vertices[i]] is > 0 and var count)
            {
                (isCrossProduct, matches) = (false, matches / Math.Max(count, input.Counts[i]));
            }
        }

        return (isCrossProduct, Math.Clamp(rows * matches, 1, double.MaxValue));
    }

    private sealed record JoinInput(string? Relation, int? Bag, double Rows, int[] Vertices, double[] Counts);
}
