using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>
/// Says which bags a search may use. It must be monotone: a subset of an admitted bag is admitted. A refusal must be
/// exact, as a proof rests on it. One thread uses it.
/// </summary>
internal abstract class BagMeasure<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    /// <summary>No admitted bag has more vertices.</summary>
    public int LargestBag { get; protected init; } = TSet.Capacity;

    /// <summary>The work done so far, in units of very roughly a nanosecond that are the same in every run.</summary>
    public virtual long Steps => 0;

    public abstract bool Admits(TSet bag);

    /// <summary>Says that the next bags will hold <paramref name="separator"/>. It changes no verdict.</summary>
    public virtual void Expect(TSet separator)
    {
    }

    /// <summary>Some vertices that no admitted bag holds together with <paramref name="separator"/>.</summary>
    public virtual TSet Excluded(TSet separator) => default;
}
