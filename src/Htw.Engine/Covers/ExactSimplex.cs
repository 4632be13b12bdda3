using System.Numerics;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Covers;

/// <summary>
/// The packing simplex in whole numbers of any size (Edmonds' integer pivoting: every cell is a multiple of one over the
/// basis' determinant). It solves a part of the problem, and takes in the edges and vertices that the solution
/// violates, until there are none.
/// </summary>
internal sealed class ExactSimplex
{
    private readonly BigInteger[][] cells;
    private readonly int[] basic;
    private readonly int[] nonbasic;
    private BigInteger denominator = BigInteger.One;

    // Variables are the problem's vertex numbers, and VertexCount + e for the slack of edge e.
    private ExactSimplex(Incidence problem, bool[] useEdge, bool[] useVertex)
    {
        nonbasic = [.. Enumerable.Range(0, problem.VertexCount).Where(v => useVertex[v])];
        basic = [.. Enumerable.Range(0, problem.EdgeCount).Where(e => useEdge[e]).Select(e => problem.VertexCount + e)];
        cells = new BigInteger[basic.Length + 1][];
        for (var row = 0; row < basic.Length; row++)
        {
            cells[row] = new BigInteger[nonbasic.Length + 1];
            cells[row][^1] = BigInteger.One;
            foreach (var v in problem.Edge(basic[row] - problem.VertexCount))
            {
                if (useVertex[v])
                {
                    cells[row][Array.BinarySearch(nonbasic, v)] = BigInteger.One;
                }
            }
        }

        cells[^1] = new BigInteger[nonbasic.Length + 1];
        Array.Fill(cells[^1], BigInteger.One, 0, nonbasic.Length);
    }

    /// <summary>The least fractional cover. The two masks say where to start, and are changed.</summary>
    public static Cover Solve(Incidence problem, bool[] useEdge, bool[] useVertex, Deadline deadline)
    {
        while (true)
        {
            for (var v = 0; v < problem.VertexCount; v++)
            {
                if (useVertex[v] && !problem.EdgesAt(v).ToArray().Any(e => useEdge[e]))
                {
                    useEdge[problem.EdgesAt(v)[0]] = true;
                }
            }

            var part = new ExactSimplex(problem, useEdge, useVertex);
            part.Optimise(deadline);
            if (part.Accept(problem, useEdge, useVertex) is { } cover)
            {
                return cover;
            }
        }
    }

    private void Optimise(Deadline deadline)
    {
        var gains = cells[^1];
        for (var pivots = 0; ; pivots++)
        {
            var bland = pivots > 2 * (basic.Length + nonbasic.Length);
            int column = -1, row = -1;
            for (var j = 0; j < nonbasic.Length; j++)
            {
                if (gains[j].Sign > 0 && (column < 0 || (bland ? nonbasic[j] < nonbasic[column] : gains[j] > gains[column])))
                {
                    column = j;
                }
            }

            if (column < 0)
            {
                return;
            }

            for (var i = 0; i < basic.Length; i++)
            {
                if (cells[i][column].Sign > 0)
                {
                    var order = row < 0 ? -1 : (cells[i][^1] * cells[row][column]).CompareTo(cells[row][^1] * cells[i][column]);
                    row = order < 0 || (order == 0 && basic[i] < basic[row]) ? i : row;
                }
            }

            Pivot(row, column, deadline);
        }
    }

    private void Pivot(int row, int column, Deadline deadline)
    {
        var source = cells[row];
        var pivot = source[column];
        foreach (var target in cells)
        {
            deadline.ThrowIfPassed();
            if (target != source)
            {
                var factor = target[column];
                for (var j = 0; j < target.Length; j++)
                {
                    target[j] = (target[j] * pivot - factor * source[j]) / denominator;
                }

                target[column] = -factor;
            }
        }

        source[column] = denominator;
        denominator = pivot;
        (basic[row], nonbasic[column]) = (nonbasic[column], basic[row]);
    }

    /// <summary>The cover, if it and the packing hold in the whole problem; else widens the masks.</summary>
    private Cover? Accept(Incidence problem, bool[] useEdge, bool[] useVertex)
    {
        var n = problem.VertexCount;
        var weights = new BigInteger[n + problem.EdgeCount];
        for (var row = 0; row < basic.Length; row++)
        {
            weights[basic[row]] = basic[row] < n ? cells[row][^1] : BigInteger.Zero;
        }

        for (var column = 0; column < nonbasic.Length; column++)
        {
            weights[nonbasic[column]] = nonbasic[column] >= n ? -cells[^1][column] : BigInteger.Zero;
        }

        BigInteger Load(ReadOnlySpan<int> members, int offset) =>
            members.ToArray().Aggregate(BigInteger.Zero, (sum, m) => sum + weights[offset + m]);
        var uncovered = Enumerable.Range(0, n).Where(v => Load(problem.EdgesAt(v), n) < denominator).ToList();
        var overloaded = Enumerable.Range(0, problem.EdgeCount).Where(e => Load(problem.Edge(e), 0) > denominator).ToList();
        uncovered.ForEach(v => useVertex[v] = true);
        overloaded.ForEach(e => useEdge[e] = true);
        if (uncovered.Count + overloaded.Count > 0)
        {
            return null;
        }

        int[] edges = [.. Enumerable.Range(0, problem.EdgeCount).Where(e => weights[n + e].Sign > 0)];
        var shares = Array.ConvertAll(edges, e => new Rational(weights[n + e], denominator));
        return new Cover(edges, shares, new Rational(-cells[^1][^1], denominator));
    }
}
