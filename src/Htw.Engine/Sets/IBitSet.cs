namespace Htw.Engine.Sets;

/// <summary>
/// A set of small integers in a struct of whole 64-bit words; <c>default</c> is the empty set. Code that is generic
/// over it is compiled once for each size, so every operation becomes a few instructions. <see cref="BitSets"/> has the rest.
/// </summary>
internal interface IBitSet<TSet> : IEquatable<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    static abstract int Capacity { get; }

    bool IsEmpty { get; }

    int Count { get; }

    /// <summary>The least member of a set that is not empty.</summary>
    int First { get; }

    /// <summary>The members folded into one word, for hashing.</summary>
    ulong Digest { get; }

    static abstract TSet operator &(TSet a, TSet b);

    static abstract TSet operator |(TSet a, TSet b);

    /// <summary>The members of <paramref name="a"/> that are not in <paramref name="b"/>.</summary>
    static abstract TSet operator -(TSet a, TSet b);

    static abstract TSet Of(int member);
}
