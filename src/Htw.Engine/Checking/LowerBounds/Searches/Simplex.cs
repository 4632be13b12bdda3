using System.Numerics;
using System.Runtime.InteropServices;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>
/// Bounds the least fractional cover of a bag. A textbook simplex in floating point proposes a packing and a cover, and is not
/// trusted: <see cref="Packed"/> and <see cref="Covered"/> round them to integers, and weigh what they get.
/// </summary>
internal sealed class Simplex<TSet>(CheckBudget budget)
    where TSet : unmanaged, IBitSet<TSet>
{
    private const double Tolerance = 1e-9;
    private const int PivotsPerColumn = 50;

    // A solution times the basis's determinant is whole. Doubles cannot resolve a larger one than this, which 1 to 28 divide.
    private const double LargestScale = 80_313_433_200;

    private readonly List<TSet> traces = [];
    private readonly long[] weights = new long[TSet.Capacity];

    // A row for each trace, and the objective. A column for each vertex, the right side, and a perturbed copy that breaks ties.
    private double[] table = [];
    private int columns;
    private int stride;
    private double determinant;

    // What each row and column stands for: a vertex's weight as its number, or the slack of trace t as ~t.
    private int[] inRow = [];
    private readonly int[] inColumn = new int[TSet.Capacity];
    private TSet bag;

    /// <summary>The packing's weight in floating point.</summary>
    public double Estimate => Row(traces.Count)[columns];

    /// <summary>Whether no packing seems heavier.</summary>
    public bool IsOptimal { get; private set; }

    /// <summary>After <see cref="Packed"/>: each vertex's weight.</summary>
    public ReadOnlySpan<long> Weights => weights;

    /// <summary>After <see cref="Packed"/>: the most weight in one edge.</summary>
    public long LargestLoad { get; private set; }

    /// <summary>Pivots until the packing is the heaviest.</summary>
    public void Solve(TSet vertices, ReadOnlySpan<TSet> edges)
    {
        Start(vertices, edges);
        for (var pivots = 0; pivots < PivotsPerColumn * columns; pivots++)
        {
            var column = Entering();
            IsOptimal = column < 0;
            if (IsOptimal || Leaving(column) is not (>= 0 and var row))
            {
                return;
            }

            Pivot(row, column);
        }
    }

    /// <summary>A lower bound: the packing's weight over the most that an edge holds of it.</summary>
    public Rational Packed()
    {
        var (total, support) = (0L, default(TSet));
        LargestLoad = 1;
        Array.Clear(weights);
        for (var row = 0; row < traces.Count; row++)
        {
            if (inRow[row] is >= 0 and var v && Whole(Row(row)[columns]) is > 0 and var weight)
            {
                total += weights[v] = weight;
                support = support.With(v);
            }
        }

        foreach (var trace in traces)
        {
            long load = 0;
            foreach (var v in trace & support)
            {
                load += weights[v];
            }

            LargestLoad = Math.Max(LargestLoad, load);
        }

        return new Rational(total, LargestLoad);
    }

    /// <summary>An upper bound: the cover's weight over the least that a vertex gets of it.</summary>
    public Rational Covered()
    {
        long total = 0, leastLoad = long.MaxValue;
        Array.Clear(weights);
        for (var column = 0; column < columns; column++)
        {
            if (inColumn[column] < 0 && Whole(Row(traces.Count)[column]) is var weight)
            {
                total += weight;
                foreach (var v in traces[~inColumn[column]])
                {
                    weights[v] += weight;
                }
            }
        }

        foreach (var v in bag)
        {
            leastLoad = Math.Min(leastLoad, weights[v]);
        }

        return leastLoad > 0 ? new Rational(total, leastLoad) : bag.Count;
    }

    private long Whole(double weight) => (long)Math.Round(Math.Clamp(weight, 0, 1) * Math.Min(Math.Round(determinant), LargestScale));

    private Span<double> Row(int row) => table.AsSpan(row * stride, stride);

    private void Start(TSet vertices, ReadOnlySpan<TSet> edges)
    {
        traces.Clear();
        foreach (var edge in edges)
        {
            MaximalTraces.Add(traces, 0, edge & vertices, budget);
        }

        (bag, columns, determinant, IsOptimal) = (vertices, 0, 1, false);
        foreach (var v in vertices)
        {
            weights[v] = columns;
            inColumn[columns++] = v;
        }

        stride = (columns + 1 + Vector<double>.Count) / Vector<double>.Count * Vector<double>.Count;
        var cells = (traces.Count + 1L) * stride;
        budget.RequireRoomFor(cells * sizeof(double));
        table = table.Length < cells ? new double[cells] : table;
        inRow = inRow.Length < traces.Count ? new int[traces.Count] : inRow;
        Array.Clear(table, 0, (int)cells);
        Row(traces.Count)[..columns].Fill(-1);
        for (var t = 0; t < traces.Count; t++)
        {
            var row = Row(t);
            (inRow[t], row[columns], row[columns + 1]) = (~t, 1, 1 + Shake(t));
            foreach (var v in traces[t])
            {
                row[(int)weights[v]] = 1;
            }
        }
    }

    /// <summary>A tiny amount that differs from row to row, by steps of the golden ratio.</summary>
    private static double Shake(int row) => (uint)row * 0x9E3779B9u * (1e-6 / uint.MaxValue);

    private int Entering()
    {
        var (best, least) = (-1, -Tolerance);
        var objective = Row(traces.Count);
        for (var column = 0; column < columns; column++)
        {
            (best, least) = objective[column] < least ? (column, objective[column]) : (best, least);
        }

        return best;
    }

    private int Leaving(int column)
    {
        var (best, least) = (-1, double.PositiveInfinity);
        for (int row = 0, at = 0; row < traces.Count; row++, at += stride)
        {
            if (table[at + column] > Tolerance && table[at + columns + 1] < least * table[at + column])
            {
                (best, least) = (row, table[at + columns + 1] / table[at + column]);
            }
        }

        return best;
    }

    private void Pivot(int row, int column)
    {
        budget.Spend(traces.Count * stride);
        var pivot = Row(row)[column];
        Row(row)[column] = 1;
        var source = Vectors(row);
        for (var i = 0; i < source.Length; i++)
        {
            source[i] *= 1 / pivot;
        }

        for (var other = 0; other <= traces.Count; other++)
        {
            if (other != row && table[other * stride + column] is not 0 and var factor)
            {
                table[other * stride + column] = 0;
                var target = Vectors(other);
                for (var i = 0; i < source.Length; i++)
                {
                    target[i] -= factor * source[i];
                }
            }
        }

        determinant *= pivot;
        (inRow[row], inColumn[column]) = (inColumn[column], inRow[row]);
    }

    private Span<Vector<double>> Vectors(int row) => MemoryMarshal.Cast<double, Vector<double>>(Row(row));
}
