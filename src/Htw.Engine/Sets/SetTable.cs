using System.Runtime.CompilerServices;

namespace Htw.Engine.Sets;

/// <summary>
/// Numbers distinct sets from 0 in the order of their arrival. An open-addressing hash table.
/// While one thread adds, others may <see cref="Find"/>; they can miss the newest sets.
/// </summary>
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
    public int Find(TSet set) => Probe(set, set.Hash, out _);

    /// <summary>The set's number, which is the old <see cref="Count"/> if it is new.</summary>
    public int Add(TSet set)
    {
        if (Count == sets.Length)
        {
            Grow();
        }

        var hash = set.Hash;
        if (Probe(set, hash, out var free) is >= 0 and var number)
        {
            return number;
        }

        sets[Count++] = set;
        Volatile.Write(ref slots[free], ((long)hash << 32) | (uint)Count);
        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Probe(TSet set, int hash, out int index)
    {
        var table = Volatile.Read(ref slots);
        var mask = table.Length - 1;
        for (index = hash & mask; ; index = (index + 1) & mask)
        {
            var slot = Volatile.Read(ref table[index]);
            if (slot == 0 || ((int)(slot >> 32) == hash && sets[(int)slot - 1].Equals(set)))
            {
                return (int)slot - 1;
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

        Volatile.Write(ref slots, larger);
    }
}
