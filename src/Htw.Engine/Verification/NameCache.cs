using System.Numerics;
using System.Runtime.CompilerServices;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Verification;

/// <summary>
/// Finds names in a table. Neighbouring bags hold mostly the same string objects, which it knows again without reading them.
/// </summary>
internal sealed class NameCache(NameTable names)
{
    private const int MostSlots = 1 << 15;
    private const int SlotsPerName = 4;

    private readonly (string? Name, int NumberAfter)[] slots =
        new (string?, int)[BitOperations.RoundUpToPowerOf2((uint)Math.Min(MostSlots, (long)SlotsPerName * names.Count))];

    /// <summary>The name's number, or -1.</summary>
    public int Find(string name)
    {
        ref var slot = ref slots[RuntimeHelpers.GetHashCode(name) & (slots.Length - 1)];
        if (!ReferenceEquals(slot.Name, name))
        {
            slot = (name, names.Find(name) + 1);
        }

        return slot.NumberAfter - 1;
    }
}
