using System.Runtime.InteropServices;
using Htw.Engine.Covers;
using Htw.Engine.Reductions;
using Htw.Engine.Sets;

namespace Htw.Engine.Planning;

/// <summary>The logarithm of the AGM bound, on the bitsets of one piece of a query. It admits the bags up to a limit.</summary>
/// <param name="covers">The whole query's covers: a relation outside the piece may be the best to cover part of it.</param>
/// <param name="piece">Its twins count in full, as the relations that tell them apart may have been dropped from it.</param>
internal sealed class AgmMeasure<TSet>(AgmCovers covers, AtomGraph piece) : BagMeasure<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly List<int> members = [];
    private readonly List<(double Value, bool IsExact)> values = [];
    private SetTable<TSet> known = new();
    private long steps;

    public double Limit { get; set; }

    public override long Steps => steps;

    public override bool Admits(TSet bag) => Cost(bag, Limit) <= Limit;

    /// <summary>The bag's cost; or, if that is above <paramref name="stopAbove"/>, some value between the two.</summary>
    public double Cost(TSet bag, double stopAbove = double.PositiveInfinity)
    {
        if (known.Count * (long)TSet.Capacity >= 1 << 26)
        {
            known = new SetTable<TSet>();
            values.Clear();
        }

        steps += 20;
        var number = known.Add(bag);
        if (number == values.Count)
        {
            values.Add((double.NegativeInfinity, false));
        }

        if (!values[number].IsExact && values[number].Value <= stopAbove)
        {
            members.Clear();
            foreach (var vertex in bag)
            {
                members.AddRange(piece.TwinsOf(vertex));
            }

            var value = covers.Log2Bound(CollectionsMarshal.AsSpan(members), stopAbove);
            values[number] = (value, value <= stopAbove);
            steps += 500 + (50L * members.Count * members.Count);
        }

        return values[number].Value;
    }
}
