using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Htw.Engine.Sets;

/// <summary>Up to 128 members, in one vector register.</summary>
internal readonly record struct Set128(Vector128<ulong> Bits) : IBitSet<Set128>
{
    public static int Capacity => 128;

    public bool IsEmpty => Bits == Vector128<ulong>.Zero;

    public int Count { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Low.Count + High.Count; }

    public int First { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Low.IsEmpty ? 64 + High.First : Low.First; }

    public ulong Digest { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => BitSets.Fold(Low.Digest, High.Digest); }

    private Set64 Low => new(Bits.ToScalar());

    private Set64 High => new(Bits.GetElement(1));

    public static Set128 operator &(Set128 a, Set128 b) => new(a.Bits & b.Bits);

    public static Set128 operator |(Set128 a, Set128 b) => new(a.Bits | b.Bits);

    public static Set128 operator -(Set128 a, Set128 b) => new(Vector128.AndNot(a.Bits, b.Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Set128 Of(int member) =>
        new(Vector128.Create(1UL << member) & Vector128.Equals(Vector128.Create((ulong)(member >> 6)), Vector128<ulong>.Indices));

    public bool Equals(Set128 other) => Bits == other.Bits;

    public override int GetHashCode() => this.Hash;
}
