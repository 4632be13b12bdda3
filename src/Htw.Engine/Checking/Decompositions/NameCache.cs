using System.Numerics;
using System.Runtime.CompilerServices;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.Decompositions;

/// <summary>
/// Finds names in a table. Neighbouring bags hold mostly the same string objects, so a cache by reference saves hashing them.
/// </summary>
internal sealed class NameCache(NameTable names)
{
    private const int MostSlots = 1 << 15;
    private const int SlotsPerName = 4;

    private readonly (string? Name, int NumberAfter)[] slots =
        new (string?, int)[BitOperations.RoundUpToPowerOf2((uint)Math.Min(MostSlots, (long)SlotsPerName * names.Count))];

    /// <summary>The name's number, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(string name)
    {
        ref var slot = ref slots[RuntimeHelpers.GetHashCode(name) & (slots.Length - 1)];
        return ReferenceEquals(slot.Name, name) ? slot.NumberAfter - 1 : Fill(ref slot, name);
    }

    private int Fill(ref (string? Name, int NumberAfter) slot, string name)
    {
        slot = (name, names.Find(name) + 1);
        return slot.NumberAfter - 1;
    }
}
