namespace Htw.Engine.Hypergraphs;

/// <summary>Arrays that map one numbering of vertices or edges to another.</summary>
internal static class Numbering
{
    public static int[] Identity(int count)
    {
        var numbers = new int[count];
        for (var i = 0; i < count; i++)
        {
            numbers[i] = i;
        }

        return numbers;
    }

    /// <summary>A map that sends everything to -1.</summary>
    public static int[] Unset(int count)
    {
        var numbers = new int[count];
        Array.Fill(numbers, -1);
        return numbers;
    }

    public static int[] Apply(int[] numbers, ReadOnlySpan<int> items)
    {
        var mapped = new int[items.Length];
        for (var i = 0; i < mapped.Length; i++)
        {
            mapped[i] = numbers[items[i]];
        }

        return mapped;
    }
}
