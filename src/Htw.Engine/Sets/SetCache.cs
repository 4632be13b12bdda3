using System.Runtime.CompilerServices;

namespace Htw.Engine.Sets;

/// <summary>A number for each of the sets seen lately. A new set evicts the one in its slot. It starts small and grows with use.</summary>
internal sealed class SetCache<TSet>(long mostBytes)
    where TSet : unmanaged, IBitSet<TSet>
{
    private CachedSet[] entries = new CachedSet[64];
    private int stores;

    /// <summary>The empty set is always there, with 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(TSet set, out float value)
    {
        ref var entry = ref entries[set.Hash & (entries.Length - 1)];
        value = entry.Value;
        return entry.Set.Equals(set);
    }

    public void Put(TSet set, float value)
    {
        if (++stores == entries.Length && 4L * entries.Length * Unsafe.SizeOf<CachedSet>() <= mostBytes)
        {
            var old = entries;
            entries = new CachedSet[4 * old.Length];
            foreach (var entry in old)
            {
                entries[entry.Set.Hash & (entries.Length - 1)] = entry;
            }
        }

        entries[set.Hash & (entries.Length - 1)] = new CachedSet(set, value);
    }

    private readonly record struct CachedSet(TSet Set, float Value);
}
