using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>The latest of some vertex sets, searched from the newest, as a search asks about bags that are alike in a row.</summary>
internal sealed class RecentBags<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private const int Most = 512;

    private TSet[] bags = [];
    private int count;

    public long Steps { get; private set; }

    /// <summary>Forgets the older half when it is full.</summary>
    public void Add(TSet bag)
    {
        if (count == Most)
        {
            count /= 2;
            Array.Copy(bags, count, bags, 0, count);
        }
        else if (count == bags.Length)
        {
            Array.Resize(ref bags, Math.Max(8, 2 * count));
        }

        bags[count++] = bag;
    }

    public bool AnyWithin(TSet bag)
    {
        var place = count - 1;
        while (place >= 0 && !bags[place].IsSubsetOf(bag))
        {
            place--;
        }

        Steps += count - place;
        return place >= 0;
    }

    public bool AnyAround(TSet bag)
    {
        var place = count - 1;
        while (place >= 0 && !bag.IsSubsetOf(bags[place]))
        {
            place--;
        }

        Steps += count - place;
        return place >= 0;
    }
}
