using System.Numerics;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>
/// The latest packings that refused a bag. A <i>packing</i> gives vertices weights so that no edge holds more than some load,
/// and then a bag's cover weighs at least the bag's weight / load. A packing holds for the whole core, and successive bags are
/// much alike, so an earlier one often refuses the next bag. All are tried at once, in vectors of integers.
/// </summary>
internal sealed class PackingCache<TSet>(int vertexCount, Claim claim)
    where TSet : unmanaged, IBitSet<TSet>
{
    private const int Capacity = 256;

    // So that the sum over a bag fits 32 bits.
    private const int MostLoadBits = 16;

    // For each vertex its weight in each packing, and for each packing the most that an admitted bag can hold.
    private readonly int[] weights = new int[vertexCount * Capacity];
    private readonly int[] limits = new int[Capacity];
    private readonly int[] offsets = new int[vertexCount];
    private int added;

    public bool Refuses(TSet bag)
    {
        var size = 0;
        foreach (var v in bag)
        {
            offsets[size++] = v * Capacity;
        }

        for (var first = 0; first < Math.Min(added, Capacity); first += Vector<int>.Count)
        {
            var sums = Vector<int>.Zero;
            foreach (var offset in offsets.AsSpan(0, size))
            {
                sums += new Vector<int>(weights, offset + first);
            }

            if (Vector.GreaterThanAny(sums, new Vector<int>(limits, first)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes weights of which no edge holds more than <paramref name="load"/>. They round down, and the load up.</summary>
    public void Add(ReadOnlySpan<long> packing, long load)
    {
        var (slot, shift) = (added++ % Capacity, Math.Max(0, BitOperations.Log2((ulong)load) - MostLoadBits));
        for (var v = 0; v < vertexCount; v++)
        {
            weights[v * Capacity + slot] = (int)(packing[v] >> shift);
        }

        limits[slot] = claim.MostAdmitted((int)((load - 1) >> shift) + 1);
    }
}
