namespace Htw.Engine.Basics;

/// <summary>A list of numbers that lives in an array's element or a field, and so costs no object of its own.</summary>
internal struct IntList
{
    private int[]? items;

    public IntList(int[] items) => (this.items, Count) = (items, items.Length);

    public int Count { get; set; }

    public readonly Span<int> Span => items.AsSpan(0, Count);

    public void Add(int item)
    {
        if (items is null || Count == items.Length)
        {
            Array.Resize(ref items, 4 + Count + Count / 2);
        }

        items[Count++] = item;
    }

    /// <summary>The item must be there. The last one takes its place.</summary>
    public void Remove(int item)
    {
        var span = Span;
        span[span.IndexOf(item)] = span[^1];
        Count--;
    }

    public void Set(ReadOnlySpan<int> others)
    {
        if (items is null || items.Length < others.Length)
        {
            items = new int[2 + others.Length + others.Length / 8];
        }

        others.CopyTo(items);
        Count = others.Length;
    }
}
