using System.Globalization;
using System.Runtime.InteropServices;

namespace Htw.Engine.Hypergraphs;

/// <summary>
/// Names as they come in a file, and the number of each in a table. In a large table every look-up waits for memory, so
/// names are looked up in batches, whose waits overlap.
/// </summary>
internal sealed class NameSequence
{
    private const int BatchSize = 128;
    private const int MostDigits = 10;

    // Names that are whole numbers are also found in an array, which may be this many times as long as the sequence.
    private const int Spread = 16;

    private readonly NameTable table = new();
    private readonly List<int> numbers = [];
    private readonly Waiting[] batch = new Waiting[BatchSize];
    private readonly List<char> characters = [];
    private int[] numberAfterValue = [];
    private int waiting;

    public int Length => numbers.Count;

    /// <summary>At least the number of distinct names, found without ending the batch.</summary>
    public int MostNames => table.Count + waiting;

    public NameTable Table
    {
        get
        {
            EndBatch();
            return table;
        }
    }

    public ReadOnlySpan<int> Numbers
    {
        get
        {
            EndBatch();
            return CollectionsMarshal.AsSpan(numbers);
        }
    }

    public void Add(ReadOnlySpan<char> name)
    {
        if (ValueOf(name) is >= 0 and var value)
        {
            Add(value);
            return;
        }

        characters.AddRange(name);
        Wait(new Waiting(Length, Value: -1, characters.Count - name.Length, name.Length));
    }

    /// <summary>Adds the name that is this whole number, at least 0.</summary>
    public void Add(int value) => Wait(new Waiting(Length, value, 0, 0));

    /// <summary>Adds an item that needs no look-up.</summary>
    public void AddNumber(int number) => numbers.Add(number);

    /// <summary>The value of a short name that is a whole number as numbers are printed, or -1.</summary>
    private static int ValueOf(ReadOnlySpan<char> name)
    {
        var value = name.Length is 0 or >= MostDigits || name is ['0', _, ..] ? -1 : 0;
        for (var i = 0; i < name.Length && value >= 0; i++)
        {
            value = char.IsAsciiDigit(name[i]) ? value * 10 + (name[i] - '0') : -1;
        }

        return value;
    }

    private void Wait(Waiting name)
    {
        numbers.Add(0);
        batch[waiting++] = name;
        if (waiting == BatchSize)
        {
            EndBatch();
        }
    }

    private void EndBatch()
    {
        if (waiting == 0)
        {
            return;
        }

        var all = CollectionsMarshal.AsSpan(numbers);
        foreach (var name in batch.AsSpan(0, waiting))
        {
            all[name.Position] = (uint)name.Value < (uint)numberAfterValue.Length ? numberAfterValue[name.Value] - 1 : -1;
        }

        Span<int> hashes = stackalloc int[waiting];
        var unknown = 0;
        foreach (var name in batch.AsSpan(0, waiting))
        {
            if (all[name.Position] < 0)
            {
                batch[unknown] = name.Value < 0 ? name : Spell(name);
                hashes[unknown] = NameTable.Hash(TextOf(batch[unknown++]));
            }
        }

        table.Prefetch(hashes[..unknown]);
        for (var i = 0; i < unknown; i++)
        {
            Remember(batch[i].Value, all[batch[i].Position] = table.Intern(TextOf(batch[i]), hashes[i]));
        }

        characters.Clear();
        waiting = 0;
    }

    private ReadOnlySpan<char> TextOf(Waiting name) => CollectionsMarshal.AsSpan(characters).Slice(name.Start, name.Length);

    private Waiting Spell(Waiting name)
    {
        Span<char> digits = stackalloc char[MostDigits];
        name.Value.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        characters.AddRange(digits[..length]);
        return name with { Start = characters.Count - length, Length = length };
    }

    private void Remember(int value, int number)
    {
        if (value >= numberAfterValue.Length && value / Spread < Length)
        {
            Array.Resize(ref numberAfterValue, (int)Math.Min(Array.MaxLength, 2L * value + 1));
        }

        if ((uint)value < (uint)numberAfterValue.Length)
        {
            numberAfterValue[value] = number + 1;
        }
    }

    /// <summary>A name's position in the sequence, its value or -1, and where its characters are.</summary>
    private readonly record struct Waiting(int Position, int Value, int Start, int Length);
}
