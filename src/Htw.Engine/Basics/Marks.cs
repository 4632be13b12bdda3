namespace Htw.Engine.Basics;

/// <summary>A set of small numbers that is emptied in constant time.</summary>
internal sealed class Marks(int capacity)
{
    private readonly int[] stamps = new int[capacity];
    private int stamp = 1;

    public void Clear()
    {
        if (++stamp == int.MaxValue)
        {
            Array.Clear(stamps);
            stamp = 1;
        }
    }

    public bool Contains(int item) => stamps[item] == stamp;

    /// <summary>False if it was there.</summary>
    public bool Add(int item)
    {
        ref var own = ref stamps[item];
        var isNew = own != stamp;
        own = stamp;
        return isNew;
    }

    public void AddAll(ReadOnlySpan<int> items)
    {
        var (all, now) = (stamps, stamp);
        foreach (var item in items)
        {
            all[item] = now;
        }
    }
}
