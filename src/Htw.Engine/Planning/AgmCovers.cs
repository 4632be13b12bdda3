using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Planning;

/// <summary>
/// The least AGM bound of a set of variables: the fractional cover in which an edge costs the logarithm of its rows.
/// An edge that meets the set in one variable matters only if it is the smallest at that variable.
/// </summary>
internal sealed class AgmCovers
{
    // The simplex does not watch the clock, so these keep one call to some tens of milliseconds, and to microseconds once time is up.
    private const int LargestTableau = 400_000;
    private const int LargestTableauWhenLate = 2_000;
    private const long FineDenominator = 1L << 40;

    private readonly double[] rows;
    private readonly Deadline deadline;
    private readonly double[] costs;
    private readonly int[] smallestAt;
    private readonly PackingSimplex simplex = new();
    private readonly Traces traces;

    public AgmCovers(Incidence graph, double[] rows, Deadline deadline)
    {
        (this.rows, this.deadline) = (rows, deadline);
        traces = new Traces(graph, deadline);
        costs = Array.ConvertAll(rows, Math.Log2);
        smallestAt = new int[graph.VertexCount];
        for (var vertex = 0; vertex < smallestAt.Length; vertex++)
        {
            smallestAt[vertex] = graph.EdgesAt(vertex)[0];
            foreach (var edge in graph.EdgesAt(vertex))
            {
                smallestAt[vertex] = costs[edge] < costs[smallestAt[vertex]] ? edge : smallestAt[vertex];
            }
        }
    }

    /// <summary>How many answers may have been too high. No lower bound may rest on one of those.</summary>
    public int Estimates { get; private set; }

    /// <summary>The logarithm of the least bound; or, if that is above <paramref name="stopAbove"/>, some value between the two.</summary>
    public double Log2Bound(ReadOnlySpan<int> vertices, double stopAbove = double.PositiveInfinity) =>
        Load(vertices) && (simplex.Solve(stopAbove) || simplex.Value > stopAbove) ? simplex.Value : Greedy(vertices).Log2Rows;

    /// <summary>The logarithm of the least bound, or 0 where that could only be estimated.</summary>
    public double ProvedLog2Bound(ReadOnlySpan<int> vertices)
    {
        var before = Estimates;
        return Load(vertices) && Estimates == before && simplex.Solve() ? simplex.Value : 0;
    }

    /// <summary>The least bound with its cover, which is checked in integers.</summary>
    public AgmBound Bound(ReadOnlySpan<int> vertices)
    {
        if (!Load(vertices) || !simplex.Solve())
        {
            return Greedy(vertices);
        }

        var weights = new double[traces.Edges.Count];
        simplex.ReadCover(weights);
        return Exactly(vertices.Length, weights, (long)Math.Clamp(Math.Round(simplex.Determinant), 1, FineDenominator), roundUp: 0)
            ?? Exactly(vertices.Length, weights, FineDenominator, roundUp: 1e-11)
            ?? Greedy(vertices);
    }

    private bool Load(ReadOnlySpan<int> vertices)
    {
        Estimates += traces.Load(vertices) ? 0 : 1;
        for (var position = 0; position < vertices.Length; position++)
        {
            traces.AddIfMissing(smallestAt[vertices[position]], position);
        }

        var cells = (long)traces.Edges.Count * vertices.Length;
        if (cells > LargestTableau || (cells > LargestTableauWhenLate && deadline.HasPassed))
        {
            return false;
        }

        simplex.Reset(traces.Edges.Count, vertices.Length);
        for (var trace = 0; trace < traces.Edges.Count; trace++)
        {
            simplex.SetCost(trace, costs[traces.Edges[trace]]);
        }

        foreach (var (trace, position) in traces.Members)
        {
            simplex.Put(trace, position);
        }

        return true;
    }

    private AgmBound? Exactly(int vertexCount, double[] weights, long denominator, double roundUp)
    {
        long Share(int trace) => weights[trace] < 1e-12 ? 0 : (long)Math.Round(Math.Min(1, weights[trace] + roundUp) * denominator);
        var loads = new long[vertexCount];
        foreach (var (trace, position) in traces.Members)
        {
            loads[position] += Share(trace);
        }

        var shares = new List<(int, long)>();
        for (var trace = 0; trace < weights.Length; trace++)
        {
            if (Share(trace) is > 0 and var share)
            {
                shares.Add((traces.Edges[trace], share));
            }
        }

        var bound = loads.AsSpan().ContainsAnyInRange(0, denominator - 1) ? null : new AgmBound(shares, denominator, rows);
        return bound?.Log2Rows <= simplex.Value + 1e-6 ? bound : null;
    }

    /// <summary>Takes the loaded edges in the order of their cost per variable, as long as they still are nearly that cheap.</summary>
    private AgmBound Greedy(ReadOnlySpan<int> vertices)
    {
        Estimates++;
        var members = traces.Members.ToLookup(member => member.Trace, member => member.Position);
        var queue = new PriorityQueue<int, double>(members.Select(trace => (trace.Key, costs[traces.Edges[trace.Key]] / trace.Count())));
        var covered = new bool[vertices.Length];
        var shares = new List<(int, long)>();
        while (queue.TryDequeue(out var trace, out var promised))
        {
            var gain = members[trace].Count(position => !covered[position]);
            var price = costs[traces.Edges[trace]] / gain;
            if (gain > 0 && price > 1.01 * promised)
            {
                queue.Enqueue(trace, price);
            }
            else if (gain > 0)
            {
                shares.Add((traces.Edges[trace], 1));
                foreach (var position in members[trace])
                {
                    covered[position] = true;
                }
            }
        }

        return new AgmBound(shares, 1, rows);
    }
}
