using System.Runtime.CompilerServices;

namespace Htw.Engine.Sets;

/// <summary>Numbers distinct sets from 0 in the order of their arrival. An open-addressing hash table.</summary>
internal sealed class SetTable<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private TSet[] sets = new TSet[16];

    // A slot holds the hash above the number plus one, so that a miss seldom reads a set.
    private long[] slots = new long[32];

    public int Count { get; private set; }

    public long Bytes => (long)sets.Length * Unsafe.SizeOf<TSet>() + (long)slots.Length * sizeof(long);

    public TSet this[int number] => sets[number];

    /// <summary>The set's number, or -1.</summary>
    public int Find(TSet set) => (int)slots[SlotOf(set, set.Hash)] - 1;

    /// <summary>The set's number, which is the old <see cref="Count"/> if it is new.</summary>
    public int Add(TSet set)
    {
        if (Count == sets.Length)
        {
            Grow();
        }

        var hash = set.Hash;
        ref var slot = ref slots[SlotOf(set, hash)];
        if (slot == 0)
        {
            sets[Count++] = set;
            slot = ((long)hash << 32) | (uint)Count;
        }

        return (int)slot - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(TSet set, int hash)
    {
        var mask = slots.Length - 1;
        for (var index = hash & mask; ; index = (index + 1) & mask)
        {
            var slot = slots[index];
            if (slot == 0 || ((int)(slot >> 32) == hash && sets[(int)slot - 1].Equals(set)))
            {
                return index;
            }
        }
    }

    private void Grow()
    {
        Array.Resize(ref sets, 2 * sets.Length);
        var larger = new long[2 * slots.Length];
        var mask = larger.Length - 1;
        foreach (var slot in slots)
        {
            if (slot != 0)
            {
                var index = (int)(slot >> 32) & mask;
                while (larger[index] != 0)
                {
                    index = (index + 1) & mask;
                }

                larger[index] = slot;
            }
        }

        slots = larger;
    }
}
