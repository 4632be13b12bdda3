using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Htw.Engine.Covers;

/// <summary>
/// A small dense simplex for the dual of the fractional cover: give the vertices (columns) as much weight as possible,
/// with no edge (row) above its cost. The zero packing is feasible, so there is no first phase, and every step is a lower
/// bound on the cover, so "more than k" is known early. The answers are floating point: see <see cref="ExactCover"/>.
/// </summary>
internal sealed class PackingSimplex
{
    /// <summary>The most cells for which a dense tableau is the right tool.</summary>
    public const int LargestTableau = 60_000;

    private const double Tolerance = 1e-9;
    private const int Lanes = 4;

    // A condensed tableau, by columns; the last column is the right-hand side. Variables 0..columns-1 are the
    // vertices, and the rest the rows' slacks.
    private double[] cells = [];
    private double[] gains = [];

    // Each column's squared length, as the Devex rule (Harris) estimates it. The gain for a unit of length picks the pivot.
    private double[] lengths = [];
    private int[] basic = [];
    private int[] nonbasic = [];
    private int[] changing = [];
    private int rows;
    private int columns;
    private int stride;

    // Where the tableau starts in its array, so that no vector spans two cache lines. If the array moves, only speed is lost.
    private int origin;

    /// <summary>The weight of the current packing.</summary>
    public double Value => -gains[columns];

    /// <summary>Of the current basis: an integer but for rounding, and a common denominator of both solutions under unit costs.</summary>
    public double Determinant { get; private set; }

    /// <summary>The vectors updated so far, a measure of work that is the same in every run.</summary>
    public long Steps { get; private set; }

    /// <summary>Starts a problem in which no edge holds a vertex and every edge costs 1. Each vertex must get an edge.</summary>
    public void Reset(int edgeCount, int vertexCount)
    {
        (rows, columns) = (edgeCount, vertexCount);
        stride = (rows + Lanes - 1) / Lanes * Lanes;
        var size = stride * (columns + 1) + Lanes;
        if (cells.Length < size || basic.Length < rows || gains.Length < columns + Lanes)
        {
            cells = new double[Math.Max(2 * size, cells.Length)];
            basic = new int[Math.Max(2 * rows, basic.Length)];
            gains = new double[Math.Max(2 * columns + Lanes, gains.Length)];
            nonbasic = new int[gains.Length];
            changing = new int[gains.Length];
            lengths = new double[gains.Length];
        }

        origin = (int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref cells[0]) / sizeof(double)) & (Lanes - 1);
        Array.Clear(cells, 0, size);
        for (var row = 0; row < rows; row++)
        {
            basic[row] = columns + row;
            cells[origin + columns * stride + row] = 1;
        }

        for (var column = 0; column < columns; column++)
        {
            nonbasic[column] = column;
            gains[column] = 1;
        }

        Array.Clear(gains, columns, Lanes);
        Determinant = 1;
    }

    public void Put(int edge, int vertex) => cells[origin + vertex * stride + edge] = 1;

    /// <summary>The cost must not be negative.</summary>
    public void SetCost(int edge, double cost) => cells[origin + columns * stride + edge] = cost;

    /// <summary>
    /// Gives each vertex a new worth, where <see cref="Reset"/> gave it 1. The packing stays feasible, so the next
    /// <see cref="Solve"/> starts warm: after a small change it needs few pivots.
    /// </summary>
    public void Reprice(ReadOnlySpan<double> worths)
    {
        Span<double> basicWorths = stackalloc double[stride];
        for (var row = 0; row < rows; row++)
        {
            basicWorths[row] = basic[row] < columns ? worths[basic[row]] : 0;
        }

        for (var column = 0; column <= columns; column++)
        {
            ref var entries = ref cells[origin + column * stride];
            var sum = Vector256<double>.Zero;
            for (nuint i = 0; i < (nuint)stride; i += Lanes)
            {
                sum += Vector256.LoadUnsafe(ref basicWorths[0], i) * Vector256.LoadUnsafe(ref entries, i);
            }

            gains[column] = (column < columns && nonbasic[column] < columns ? worths[nonbasic[column]] : 0) - Vector256.Sum(sum);
        }

        Steps += columns * (stride / Lanes + 4);
    }

    /// <summary>
    /// True at the optimum; false as soon as <see cref="Value"/> passes <paramref name="stopAbove"/>, or if rounding stalls it.
    /// </summary>
    public bool Solve(double stopAbove = double.PositiveInfinity)
    {
        Array.Fill(lengths, 1, 0, columns + Lanes);
        var patience = 4 * (rows + columns);
        for (var pivots = 0; Value <= stopAbove && pivots < 20 * patience; pivots++)
        {
            // Bland's rule, slow but free of cycles, takes over where the steepest gain does not finish.
            var careful = pivots > patience;
            var column = careful ? FirstGainful() : Steepest();
            if (column < 0)
            {
                return true;
            }

            var row = Leaving(column, careful);
            if (row < 0)
            {
                return false;
            }

            Pivot(row, column);
        }

        return false;
    }

    /// <summary>The weight of each vertex.</summary>
    public void ReadPacking(Span<double> weights)
    {
        weights[..columns].Clear();
        for (var row = 0; row < rows; row++)
        {
            if (basic[row] < columns)
            {
                weights[basic[row]] = Math.Max(0, cells[origin + columns * stride + row]);
            }
        }
    }

    /// <summary>At the optimum, the weight of each edge in a cheapest cover.</summary>
    public void ReadCover(Span<double> weights)
    {
        weights[..rows].Clear();
        for (var column = 0; column < columns; column++)
        {
            if (nonbasic[column] >= columns)
            {
                weights[nonbasic[column] - columns] = Math.Max(0, -gains[column]);
            }
        }
    }

    /// <summary>The gains past the last column are not positive, so the last vector may run over them.</summary>
    private int Steepest()
    {
        var (tolerance, margin) = (Vector256.Create(Tolerance), Vector256.Create(1 + Tolerance));
        var (steepest, best, indices) = (Vector256<double>.Zero, Vector256.Create(-1.0), Vector256<double>.Indices);
        ref var firstGain = ref gains[0];
        ref var firstLength = ref lengths[0];
        for (nuint i = 0; i < (nuint)columns; i += Lanes, indices += Vector256.Create<double>(Lanes))
        {
            var gain = Vector256.LoadUnsafe(ref firstGain, i);
            var slope = (gain * gain / Vector256.LoadUnsafe(ref firstLength, i)) & Vector256.GreaterThan(gain, tolerance);
            var isSteeper = Vector256.GreaterThan(slope, steepest);
            best = Vector256.ConditionalSelect(isSteeper, indices, best);
            steepest = Vector256.ConditionalSelect(isSteeper, slope * margin, steepest);
        }

        var half = Vector128.MaxNative(steepest.GetLower(), steepest.GetUpper());
        var lanes = Vector256.Equals(steepest, Vector256.Create(double.MaxNative(half[0], half[1]))).ExtractMostSignificantBits();
        return (int)best[BitOperations.TrailingZeroCount(lanes)];
    }

    private int FirstGainful()
    {
        var first = -1;
        for (var column = 0; column < columns; column++)
        {
            first = gains[column] > Tolerance && (first < 0 || nonbasic[column] < nonbasic[first]) ? column : first;
        }

        return first;
    }

    private int Leaving(int column, bool careful)
    {
        ref var entries = ref cells[origin + column * stride];
        ref var room = ref cells[origin + columns * stride];
        var least = Vector256.Create(double.PositiveInfinity);
        var floor = Vector256.Create(1e-7);
        for (nuint i = 0; i < (nuint)stride; i += Lanes)
        {
            var entry = Vector256.LoadUnsafe(ref entries, i);
            var ratio = Vector256.LoadUnsafe(ref room, i) / entry;
            least = Vector256.ConditionalSelect(Vector256.GreaterThan(entry, floor) & Vector256.LessThan(ratio, least), ratio, least);
        }

        var half = Vector128.MinNative(least.GetLower(), least.GetUpper());
        var step = Vector256.Create(double.MinNative(half[0], half[1]) + 1e-12);
        var best = -1;
        for (nuint i = 0; i < (nuint)stride; i += Lanes)
        {
            var entry = Vector256.LoadUnsafe(ref entries, i);
            var ties = (Vector256.GreaterThan(entry, floor) & Vector256.LessThanOrEqual(Vector256.LoadUnsafe(ref room, i), entry * step))
                .ExtractMostSignificantBits();
            for (; ties != 0; ties &= ties - 1)
            {
                var row = (int)i + BitOperations.TrailingZeroCount(ties);
                if (best < 0 || (careful ? basic[row] < basic[best] : Unsafe.Add(ref entries, row) > Unsafe.Add(ref entries, best)))
                {
                    best = row;
                }
            }
        }

        return best;
    }

    private void Pivot(int row, int column)
    {
        ref var first = ref cells[origin];
        ref var source = ref Unsafe.Add(ref first, column * stride);
        var pivot = Unsafe.Add(ref source, row);
        var inverse = 1 / pivot;
        var gain = gains[column];
        var length = (nuint)stride;
        var scaled = lengths[column] * inverse * inverse;
        Determinant *= pivot;

        // With the pivot one less, the same update that clears the other rows also scales the pivot's own.
        Unsafe.Add(ref source, row) = pivot - 1;
        var others = ChangingColumns(row, column);
        var (allGains, allLengths) = (gains, lengths);
        foreach (var other in others)
        {
            ref var target = ref Unsafe.Add(ref first, (nuint)other * length);
            var entry = Unsafe.Add(ref target, row);

            // Not Vector256.MultiplyAddEstimate, here or in Reprice: ReadyToRun compiles that to scalar calls.
            var factor = Vector256.Create(-entry * inverse);
            for (nuint i = 0; i < length; i += Lanes)
            {
                (factor * Vector256.LoadUnsafe(ref source, i) + Vector256.LoadUnsafe(ref target, i)).StoreUnsafe(ref target, i);
            }

            allGains[other] += factor.ToScalar() * gain;
            allLengths[other] = double.MaxNative(allLengths[other], entry * entry * scaled);
        }

        for (nuint i = 0; i < length; i += Lanes)
        {
            (Vector256.LoadUnsafe(ref source, i) * -inverse).StoreUnsafe(ref source, i);
        }

        Unsafe.Add(ref source, row) = inverse;
        gains[column] = -gain * inverse;
        lengths[column] = double.MaxNative(scaled, 1);
        (basic[row], nonbasic[column]) = (nonbasic[column], basic[row]);
        Steps += (others.Length + 2) * (stride / Lanes) + 2 * columns;
    }

    /// <summary>The other columns with an entry in the pivot's row. It lists them without a branch, which could not be predicted.</summary>
    private ReadOnlySpan<int> ChangingColumns(int row, int column)
    {
        var found = changing.AsSpan(0, columns + 1);
        ref var first = ref cells[origin + row];
        var (count, step) = (0, stride);
        for (var other = 0; other < found.Length; other++)
        {
            found[count] = other;
            count += (Math.Abs(Unsafe.Add(ref first, other * step)) > 1e-13 ? 1 : 0) & (other != column ? 1 : 0);
        }

        return found[..count];
    }
}
