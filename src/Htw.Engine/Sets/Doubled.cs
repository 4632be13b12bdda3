using System.Runtime.CompilerServices;

namespace Htw.Engine.Sets;

/// <summary>Two sets end to end, for sizes past the widest register.</summary>
internal readonly record struct Doubled<THalf>(THalf Low, THalf High) : IBitSet<Doubled<THalf>>
    where THalf : unmanaged, IBitSet<THalf>
{
    public static int Capacity => 2 * THalf.Capacity;

    public bool IsEmpty { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => (Low | High).IsEmpty; }

    public int Count { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Low.Count + High.Count; }

    public int First => Low.IsEmpty ? THalf.Capacity + High.First : Low.First;

    public ulong Digest => BitSets.Fold(Low.Digest, High.Digest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubled<THalf> operator &(Doubled<THalf> a, Doubled<THalf> b) => new(a.Low & b.Low, a.High & b.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubled<THalf> operator |(Doubled<THalf> a, Doubled<THalf> b) => new(a.Low | b.Low, a.High | b.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubled<THalf> operator -(Doubled<THalf> a, Doubled<THalf> b) => new(a.Low - b.Low, a.High - b.High);

    public static Doubled<THalf> Of(int member) =>
        member < THalf.Capacity ? new(THalf.Of(member), default) : new(default, THalf.Of(member - THalf.Capacity));

    public bool Equals(Doubled<THalf> other) => Low.Equals(other.Low) && High.Equals(other.High);

    public override int GetHashCode() => this.Hash;
}
