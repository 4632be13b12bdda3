using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Htw.Engine.Sets;

/// <summary>Renumbers the members of a set of up to 64 from 0, so that work on its subsets takes one word.</summary>
internal static class NarrowSets
{
    public static bool Pays<TSet>(TSet frame)
        where TSet : unmanaged, IBitSet<TSet> =>
        TSet.Capacity > Set64.Capacity && Bmi2.X64.IsSupported && frame.Count <= Set64.Capacity;

    /// <summary>Writes the part of each set that lies in <paramref name="frame"/>, renumbered. Only where it <see cref="Pays"/>.</summary>
    public static void Narrow<TSet>(ReadOnlySpan<TSet> sets, TSet frame, Span<Set64> narrowed)
        where TSet : unmanaged, IBitSet<TSet>
    {
        var masks = MemoryMarshal.Cast<TSet, ulong>(new ReadOnlySpan<TSet>(in frame));
        var words = MemoryMarshal.Cast<TSet, ulong>(sets);
        narrowed[..sets.Length].Clear();
        for (int w = 0, shift = 0; w < masks.Length; shift += BitOperations.PopCount(masks[w++]))
        {
            var mask = masks[w];
            for (var i = 0; i < sets.Length && mask != 0; i++)
            {
                narrowed[i] |= new Set64(Bmi2.X64.ParallelBitExtract(words[i * masks.Length + w], mask) << shift);
            }
        }
    }

    /// <summary>The reverse of <see cref="Narrow"/>, for one set.</summary>
    public static TSet Widen<TSet>(Set64 narrowed, TSet frame)
        where TSet : unmanaged, IBitSet<TSet>
    {
        var shift = 0;
        foreach (ref var word in MemoryMarshal.Cast<TSet, ulong>(new Span<TSet>(ref frame)))
        {
            (word, shift) = (Bmi2.X64.ParallelBitDeposit(narrowed.Bits >> shift, word), shift + BitOperations.PopCount(word));
        }

        return frame;
    }
}
