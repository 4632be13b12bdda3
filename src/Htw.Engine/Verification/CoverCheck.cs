using System.Numerics;
using Htw.Engine.Results;

namespace Htw.Engine.Verification;

/// <summary>Checks that each bag's cover puts a weight of at least 1 on each of its vertices, in integers over a common denominator.</summary>
internal sealed class CoverCheck(Hypergraph hypergraph, Measure measure, FaultList faults)
{
    // Unrelated denominators multiply, so that a small file could ask for arithmetic without end.
    private const int MostDenominatorBits = 1 << 14;

    private readonly BigInteger[] loads = new BigInteger[hypergraph.VertexCount];

    /// <summary>Returns the cover's total weight.</summary>
    public Rational Check(Bag bag, ReadOnlySpan<int> vertices)
    {
        if (!TryCommonDenominator(bag, out var unit))
        {
            faults.Add("bad-weight", $"The weights of bag {bag.Id} have no common denominator under {MostDenominatorBits} bits.", bag.Id);
            return 0;
        }

        foreach (var vertex in vertices)
        {
            loads[vertex] = default;
        }

        BigInteger total = default;
        for (var i = 0; i < bag.Cover.Count; i++)
        {
            var (name, weight) = bag.Cover[i];
            var share = unit.IsOne ? weight.Numerator : weight.Numerator * (unit / weight.Denominator);
            total += share;

            // A fractional weight above 1 is wasteful, but proves its bound all the same.
            if (share.Sign < 0 || (measure != Measure.Fhw && !share.IsZero && share != unit))
            {
                var allowed = measure == Measure.Fhw ? "at least 0" : "0 or 1";
                faults.Add("bad-weight", $"Edge {name} has weight {weight} in bag {bag.Id}: expected {allowed}.", bag.Id, edge: name);
            }

            if (hypergraph.FindEdge(name) is >= 0 and var edge)
            {
                AddLoad(edge, share, vertices);
            }
            else
            {
                faults.Add("unknown-edge", $"The cover of bag {bag.Id} uses {name}, which is no edge of the hypergraph.", bag.Id, edge: name);
            }
        }

        foreach (var vertex in vertices)
        {
            if (loads[vertex] < unit && !faults.IsFull)
            {
                var name = hypergraph.VertexNames[vertex];
                faults.Add("vertex-not-covered", $"Vertex {name} of bag {bag.Id} is not covered: its edges weigh {new Rational(loads[vertex], unit)} there, less than 1.", bag.Id, name);
            }
        }

        return new Rational(total, unit);
    }

    private static bool TryCommonDenominator(Bag bag, out BigInteger common)
    {
        common = BigInteger.One;
        for (var i = 0; i < bag.Cover.Count; i++)
        {
            if (bag.Cover[i].Weight is { IsInteger: false, Denominator: var denominator })
            {
                common *= denominator / BigInteger.GreatestCommonDivisor(common, denominator);
                if (common.GetBitLength() > MostDenominatorBits)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Walks the smaller side, so that a huge edge over many small bags stays cheap. Loads outside the bag mean nothing.</summary>
    private void AddLoad(int edge, BigInteger share, ReadOnlySpan<int> bag)
    {
        var members = hypergraph.VerticesOf(edge);
        var walksEdge = members.Length <= 4L * bag.Length;
        foreach (var vertex in walksEdge ? members : bag)
        {
            if (walksEdge || Occurrences.Contains(hypergraph.Incidence.EdgesAt(vertex), edge))
            {
                loads[vertex] = loads[vertex].IsZero ? share : loads[vertex] + share;
            }
        }
    }
}
