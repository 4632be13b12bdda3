using System.Numerics;
using System.Runtime.CompilerServices;

namespace Htw.Engine.Sets;

/// <summary>The operations that every <see cref="IBitSet{TSet}"/> derives from its few own.</summary>
internal static class BitSets
{
    public static TSet From<TSet>(ReadOnlySpan<int> members)
        where TSet : unmanaged, IBitSet<TSet>
    {
        var set = default(TSet);
        foreach (var member in members)
        {
            set |= TSet.Of(member);
        }

        return set;
    }

    /// <summary>The members 0 to <paramref name="count"/> - 1.</summary>
    public static TSet Range<TSet>(int count)
        where TSet : unmanaged, IBitSet<TSet>
    {
        var set = default(TSet);
        for (var member = 0; member < count; member++)
        {
            set |= TSet.Of(member);
        }

        return set;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Fold(ulong low, ulong high) => low + BitOperations.RotateLeft(high * 0xD6E8FEB86659FD93, 29);

    extension<TSet>(TSet set)
        where TSet : unmanaged, IBitSet<TSet>
    {
        /// <summary>Well mixed in all its bits.</summary>
        public int Hash
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                var mixed = set.Digest * 0x9E3779B97F4A7C15;
                return (int)(((mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93) >> 32);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Contains(int member) => !(set & TSet.Of(member)).IsEmpty;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Intersects(TSet other) => !(set & other).IsEmpty;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsSubsetOf(TSet other) => (set - other).IsEmpty;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TSet With(int member) => set | TSet.Of(member);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TSet Without(int member) => set - TSet.Of(member);

        /// <summary>The members, ascending.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Members<TSet> GetEnumerator() => new(set);

        /// <summary>The member that has <paramref name="rank"/> smaller ones.</summary>
        public int Nth(int rank)
        {
            foreach (var member in set)
            {
                if (rank-- == 0)
                {
                    return member;
                }
            }

            throw new ArgumentOutOfRangeException(nameof(rank));
        }

        public int[] ToArray()
        {
            var members = new int[set.Count];
            var count = 0;
            foreach (var member in set)
            {
                members[count++] = member;
            }

            return members;
        }
    }
}
