using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

namespace Htw.Engine.Checking.Decompositions;

/// <summary>
/// Checks that each bag's cover puts a weight of at least 1 on each of its vertices, in integers over a common
/// denominator.
/// </summary>
internal sealed class CoverCheck(Hypergraph hypergraph, Measure measure, FaultList faults)
{
    // The common denominator is capped: unrelated denominators multiply, so a small file could otherwise need huge numbers.
    private const int MostDenominatorBits = 1 << 14;

    // Up to this, a product of two numbers and a sum of many fit a long.
    private const int LargestSmall = int.MaxValue;

    // Visiting one vertex of an edge is this many times cheaper than a binary search for that edge among a vertex's edges.
    private const int StepsPerSearch = 4;

    private readonly NameCache edgeNumbers = new(hypergraph.EdgeTable);
    private readonly Incidence graph = hypergraph.Incidence;
    private readonly List<int> edges = [];
    private readonly List<int> shared = [];
    private readonly List<long> smallShares = [];
    private readonly List<long> denominators = [];
    private readonly long[] smallLoads = new long[hypergraph.VertexCount];
    private BigInteger[]? largeLoads;
    private (Rational Weight, long Above, long Below) last = (1, 1, 1);

    /// <summary>The edges that have weight in the last cover.</summary>
    public ReadOnlySpan<int> Edges => CollectionsMarshal.AsSpan(edges);

    /// <summary>Returns the cover's total weight.</summary>
    public Rational Check(Bag bag, ReadOnlySpan<int> vertices)
    {
        edges.Clear();
        ReadOnlySpan<CoverEdge> cover = bag.Cover switch
        {
            CoverEdge[] array => array,
            List<CoverEdge> list => CollectionsMarshal.AsSpan(list),
            var other => [.. other],
        };
        if (TrySmallShares(cover) is > 0 and var smallUnit)
        {
            return Check(bag.Id, cover, vertices, CollectionsMarshal.AsSpan(smallShares), smallUnit, smallLoads);
        }

        var unit = BigInteger.One;
        foreach (var (_, weight) in cover)
        {
            unit *= weight.Denominator / BigInteger.GreatestCommonDivisor(unit, weight.Denominator);
            if (unit.GetBitLength() > MostDenominatorBits)
            {
                faults.Add(
                    "bad-weight", $"The weights of bag {bag.Id} have no common denominator under {MostDenominatorBits} bits.", bag.Id);
                return 0;
            }
        }

        var shares = Array.ConvertAll(cover.ToArray(), part => part.Weight.Numerator * (unit / part.Weight.Denominator));
        return Check<BigInteger>(bag.Id, cover, vertices, shares, unit, largeLoads ??= new BigInteger[hypergraph.VertexCount]);
    }

    private static long CommonMultiple(long first, long second)
    {
        var (divisor, rest) = (first, second);
        while (rest != 0)
        {
            (divisor, rest) = (rest, divisor % rest);
        }

        return first / divisor * second;
    }

    /// <summary>Puts the weights over a common denominator, and returns it; or 0 if some number is not small.</summary>
    private long TrySmallShares(ReadOnlySpan<CoverEdge> cover)
    {
        CollectionsMarshal.SetCount(smallShares, cover.Length);
        CollectionsMarshal.SetCount(denominators, cover.Length);
        var shares = CollectionsMarshal.AsSpan(smallShares);
        var below = CollectionsMarshal.AsSpan(denominators);
        long unit = 1;
        for (var i = 0; i < cover.Length; i++)
        {
            // Most weights are the same as the one before.
            if (cover[i].Weight != last.Weight)
            {
                var weight = cover[i].Weight;
                last = (weight, long.CreateSaturating(weight.Numerator), long.CreateSaturating(weight.Denominator));
            }

            (shares[i], below[i]) = (last.Above, last.Below);
            if (shares[i] is > LargestSmall or < -LargestSmall || below[i] > LargestSmall || unit > LargestSmall)
            {
                return 0;
            }

            unit = below[i] == 1 || below[i] == unit ? unit : CommonMultiple(unit, below[i]);
        }

        for (var i = 0; i < cover.Length && unit is > 1 and <= LargestSmall; i++)
        {
            shares[i] *= below[i] == unit ? 1 : unit / below[i];
            if (Math.Abs(shares[i]) > LargestSmall)
            {
                return 0;
            }
        }

        return unit <= LargestSmall ? unit : 0;
    }

    private Rational Check<T>(
        int bag, ReadOnlySpan<CoverEdge> cover, ReadOnlySpan<int> vertices, ReadOnlySpan<T> shares, T unit, T[] loads)
        where T : struct, IBinaryInteger<T>
    {
        foreach (var vertex in vertices)
        {
            loads[vertex] = T.Zero;
        }

        var total = T.Zero;
        for (var i = 0; i < cover.Length; i++)
        {
            var (share, edge) = (shares[i], edgeNumbers.Find(cover[i].Edge));
            total += share;

            // A fractional weight above 1 is wasteful, but proves its bound all the same.
            var isBad = T.IsNegative(share) || (measure != Measure.Fhw && !T.IsZero(share) && share != unit);
            if (isBad || edge < 0)
            {
                Report(bag, cover[i], isBad, isUnknown: edge < 0);
            }

            if (edge >= 0 && !T.IsZero(share))
            {
                edges.Add(edge);
                AddLoad(edge, share, vertices, loads);
            }
        }

        foreach (var vertex in vertices)
        {
            if (loads[vertex] < unit && !faults.IsFull)
            {
                ReportUncovered(bag, hypergraph.VertexNames[vertex], Fraction(loads[vertex], unit));
            }
        }

        return Fraction(total, unit);
    }

    private static Rational Fraction<T>(T above, T below)
        where T : struct, IBinaryInteger<T> => new(BigInteger.CreateChecked(above), BigInteger.CreateChecked(below));

    /// <summary>
    /// Walks the smaller side, so that a huge edge over many small bags stays cheap. Loads outside the bag mean nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLoad<T>(int edge, T share, ReadOnlySpan<int> bag, T[] loads)
        where T : struct, IBinaryInteger<T>
    {
        var members = graph.Edge(edge);
        foreach (var vertex in members.Length <= (long)StepsPerSearch * bag.Length ? members : Within(edge, bag))
        {
            loads[vertex] += share;
        }
    }

    private ReadOnlySpan<int> Within(int edge, ReadOnlySpan<int> bag)
    {
        shared.Clear();
        foreach (var vertex in bag)
        {
            if (graph.Holds(edge, vertex))
            {
                shared.Add(vertex);
            }
        }

        return CollectionsMarshal.AsSpan(shared);
    }

    private void Report(int bag, CoverEdge part, bool isBad, bool isUnknown)
    {
        if (isBad && !faults.IsFull)
        {
            var allowed = measure == Measure.Fhw ? "at least 0" : "0 or 1";
            faults.Add("bad-weight", $"Edge {part.Edge} has weight {part.Weight} in bag {bag}: expected {allowed}.", bag, edge: part.Edge);
        }

        if (isUnknown && !faults.IsFull)
        {
            faults.Add(
                "unknown-edge", $"The cover of bag {bag} uses {part.Edge}, which is no edge of the hypergraph.", bag, edge: part.Edge);
        }
    }

    private void ReportUncovered(int bag, string vertex, Rational load) =>
        faults.Add(
            "vertex-not-covered", $"Vertex {vertex} of bag {bag} is not covered: its edges weigh {load} there, less than 1.", bag, vertex);
}
