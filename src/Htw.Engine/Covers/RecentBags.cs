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
        var index = count - 1;
        while (index >= 0 && !bags[index].IsSubsetOf(bag))
        {
            index--;
        }

        Steps += count - index;
        return index >= 0;
    }

    public bool AnyAround(TSet bag)
    {
        var index = count - 1;
        while (index >= 0 && !bag.IsSubsetOf(bags[index]))
        {
            index--;
        }

        Steps += count - index;
        return index >= 0;
    }
}
