using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Htw.Engine.Sets;

/// <summary>Up to 512 members, in one vector register.</summary>
internal readonly record struct Set512(Vector512<ulong> Bits) : IBitSet<Set512>
{
    public static int Capacity => 512;

    public bool IsEmpty => Bits == Vector512<ulong>.Zero;

    public int Count { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Low.Count + High.Count; }

    public int First { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Low.IsEmpty ? 256 + High.First : Low.First; }

    public ulong Digest { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => BitSets.Fold(Low.Digest, High.Digest); }

    private Set256 Low => new(Bits.GetLower());

    private Set256 High => new(Bits.GetUpper());

    public static Set512 operator &(Set512 a, Set512 b) => new(a.Bits & b.Bits);

    public static Set512 operator |(Set512 a, Set512 b) => new(a.Bits | b.Bits);

    public static Set512 operator -(Set512 a, Set512 b) => new(Vector512.AndNot(a.Bits, b.Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Set512 Of(int member) =>
        new(Vector512.Create(1UL << member) & Vector512.Equals(Vector512.Create((ulong)(member >> 6)), Vector512<ulong>.Indices));

    public bool Equals(Set512 other) => Bits == other.Bits;

    public override int GetHashCode() => this.Hash;
}
