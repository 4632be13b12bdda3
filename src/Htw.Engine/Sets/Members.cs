using System.Numerics;
using System.Runtime.CompilerServices;

namespace Htw.Engine.Sets;

/// <summary>Walks a set a word at a time.</summary>
internal struct Members<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private TSet set;
    private ulong word;
    private int offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Members(TSet members)
    {
        if (TSet.Capacity == 64)
        {
            word = members.Digest;
        }
        else
        {
            set = members;
            offset = -64;
        }
    }

    public int Current { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (word == 0)
        {
            if (TSet.Capacity == 64 || (offset += 64) >= TSet.Capacity)
            {
                return false;
            }

            word = Unsafe.Add(ref Unsafe.As<TSet, ulong>(ref set), offset >> 6);
        }

        Current = offset + BitOperations.TrailingZeroCount(word);
        word &= word - 1;
        return true;
    }
}
