using System.Numerics;

namespace Htw.Engine.Sets;

/// <summary>Up to 64 members, in one register.</summary>
internal readonly record struct Set64(ulong Bits) : IBitSet<Set64>
{
    public static int Capacity => 64;

    public bool IsEmpty => Bits == 0;

    public int Count => BitOperations.PopCount(Bits);

    public int First => BitOperations.TrailingZeroCount(Bits);

    public ulong Digest => Bits;

    public static Set64 operator &(Set64 a, Set64 b) => new(a.Bits & b.Bits);

    public static Set64 operator |(Set64 a, Set64 b) => new(a.Bits | b.Bits);

    public static Set64 operator -(Set64 a, Set64 b) => new(a.Bits & ~b.Bits);

    public static Set64 Of(int member) => new(1UL << member);

    public bool Equals(Set64 other) => Bits == other.Bits;

    public override int GetHashCode() => this.Hash;
}
