using System.Numerics;
using Google.OrTools.LinearSolver;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Planning;

/// <summary>
/// The least largest AGM bound from its definition: every elimination order that takes the output last, with GLOP for
/// the covers. It shares nothing with the planner. Sets are masks over the vertex numbers.
/// </summary>
internal sealed class BruteForcePlans(Hypergraph query)
{
    private readonly int[] edges = [.. Enumerable.Range(0, query.EdgeCount).Select(e => BruteForce.Mask(query.VerticesOf(e).ToArray()))];
    private readonly int output = BruteForce.Mask((query.Output ?? query.VertexNames).Select(query.FindVertex));
    private readonly Dictionary<int, double> bounds = [];
    private readonly Dictionary<int, double> optima = new() { [0] = 0 };

    public double Log2Optimum() => Eliminate((1 << query.VertexCount) - 1);

    public double Log2Bound(int bag)
    {
        if (bounds.TryGetValue(bag, out var known))
        {
            return known;
        }

        using var solver = Solver.CreateSolver("GLOP");
        var needs = BruteForce.Members(bag).ToDictionary(v => v, _ => solver.MakeConstraint(1, double.PositiveInfinity));
        for (var e = 0; e < edges.Length; e++)
        {
            var weight = solver.MakeNumVar(0, 1, "");
            solver.Objective().SetCoefficient(weight, Math.Log2(query.RowsOf(e)!.Value));
            foreach (var v in BruteForce.Members(edges[e] & bag))
            {
                needs[v].SetCoefficient(weight, 1);
            }
        }

        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return bounds[bag] = solver.Objective().Value();
    }

    /// <summary>The best way to eliminate <paramref name="set"/> before the rest. Its last vertex is output, if any of it is.</summary>
    private double Eliminate(int set)
    {
        if (!optima.TryGetValue(set, out var optimum))
        {
            var last = (set & output) != 0 ? set & output : set;
            optima[set] = optimum = BruteForce.Members(last).Min(v => Math.Max(Eliminate(set & ~(1 << v)), Log2Bound(Bag(v, set))));
        }

        return optimum;
    }

    private int Bag(int last, int eliminated)
    {
        var reached = 1 << last;
        for (var round = BitOperations.PopCount((uint)eliminated); round > 0; round--)
        {
            reached = edges.Aggregate(reached, (sum, edge) => (edge & sum & eliminated) != 0 ? sum | edge : sum);
        }

        return (reached & ~eliminated) | (1 << last);
    }
}
