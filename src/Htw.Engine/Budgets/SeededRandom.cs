using System.Runtime.CompilerServices;

namespace Htw.Engine.Budgets;

/// <summary>
/// Seeded random numbers (SplitMix64). A seeded <see cref="Random"/> takes longer to set up than a small query takes to solve.
/// </summary>
internal sealed class SeededRandom(long seed)
{
    private ulong state = (ulong)seed * 0xD1342543DE82EF95;

    /// <summary>From 0 to <paramref name="count"/> - 1.</summary>
    public int Next(int count) => (int)(((NextUInt64() >> 32) * (ulong)count) >> 32);

    /// <summary>At least 0 and below 1.</summary>
    public double NextDouble() => (NextUInt64() >> 11) * (1.0 / (1L << 53));

    /// <summary>From <paramref name="least"/> to <paramref name="most"/>, evenly on a logarithmic scale.</summary>
    public double NextScale(double least, double most) => least * Math.Pow(most / least, NextDouble());

    public void Shuffle(Span<int> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var other = Next(i + 1);
            (items[i], items[other]) = (items[other], items[i]);
        }
    }

    public SeededRandom Fork() => new((long)NextUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextUInt64()
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
