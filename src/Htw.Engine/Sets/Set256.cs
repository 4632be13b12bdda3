using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Htw.Engine.Sets;

/// <summary>Up to 256 members, in one vector register.</summary>
internal readonly record struct Set256(Vector256<ulong> Bits) : IBitSet<Set256>
{
    public static int Capacity => 256;

    public bool IsEmpty => Bits == Vector256<ulong>.Zero;

    public int Count { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Low.Count + High.Count; }

    public int First { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Low.IsEmpty ? 128 + High.First : Low.First; }

    public ulong Digest { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => BitSets.Fold(Low.Digest, High.Digest); }

    private Set128 Low => new(Bits.GetLower());

    private Set128 High => new(Bits.GetUpper());

    public static Set256 operator &(Set256 a, Set256 b) => new(a.Bits & b.Bits);

    public static Set256 operator |(Set256 a, Set256 b) => new(a.Bits | b.Bits);

    public static Set256 operator -(Set256 a, Set256 b) => new(Vector256.AndNot(a.Bits, b.Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Set256 Of(int member) =>
        new(Vector256.Create(1UL << member) & Vector256.Equals(Vector256.Create((ulong)(member >> 6)), Vector256<ulong>.Indices));

    public bool Equals(Set256 other) => Bits == other.Bits;

    public override int GetHashCode() => this.Hash;
}
