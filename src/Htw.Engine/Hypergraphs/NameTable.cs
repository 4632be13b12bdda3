using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Htw.Engine.Hypergraphs;

/// <summary>
/// Distinct names, numbered from 0. They lie in one buffer and become strings on first use, so that a million names are
/// a handful of objects for the collector. Once nothing is added any more, threads may share it.
/// </summary>
internal sealed class NameTable : IReadOnlyList<string>
{
    private const int FirstBucketCount = 16;
    private const int CountingDigits = 2;
    private const int LeastUncached = 1 << 13;
    private const int PrefetchedLinks = 3;

    private readonly List<char> characters;
    private readonly List<Entry> entries;

    // A bucket and a link hold a name's number plus one, so that 0 ends a chain.
    private int[] buckets;
    private string?[]? strings;

    public NameTable() => (characters, entries, buckets) = ([], [], new int[FirstBucketCount]);

    public NameTable(NameTable other) => (characters, entries, buckets) = ([.. other.characters], [.. other.entries], [.. other.buckets]);

    public int Count => entries.Count;

    /// <summary>All names, one after the other.</summary>
    public ReadOnlySpan<char> Characters => CollectionsMarshal.AsSpan(characters);

    public string this[int number]
    {
        get
        {
            var made = strings ??= new string?[Count];
            return number >= 0 && number < made.Length ? made[number] ??= SpanOf(number).ToString() : SpanOf(number).ToString();
        }
    }

    /// <summary>Names that count up, as v100 and v101 do, get neighbouring buckets, and so stay in the processor's cache.</summary>
    public static int Hash(ReadOnlySpan<char> name)
    {
        var (stem, count) = (name.Length, 0);
        for (var scale = 1; stem > 0 && stem > name.Length - CountingDigits && char.IsAsciiDigit(name[stem - 1]); scale *= 10)
        {
            count += scale * (name[--stem] - '0');
        }

        return string.GetHashCode(name[..stem]) + count;
    }

    public ReadOnlySpan<char> SpanOf(int number) => Characters.Slice(entries[number].Start, entries[number].Length);

    /// <summary>The name's number, or -1.</summary>
    public int Find(ReadOnlySpan<char> name) => Find(name, Hash(name));

    /// <summary>The name's number. A new name gets the next one.</summary>
    public int Intern(ReadOnlySpan<char> name) => Intern(name, Hash(name));

    public int Intern(ReadOnlySpan<char> name, int hash)
    {
        if (Find(name, hash) is >= 0 and var known)
        {
            return known;
        }

        if (2 * Count >= buckets.Length)
        {
            Grow();
        }

        ref var bucket = ref buckets[hash & (buckets.Length - 1)];
        entries.Add(new Entry(hash, characters.Count, name.Length) { Next = bucket });
        characters.AddRange(name);
        bucket = Count;
        return Count - 1;
    }

    /// <summary>
    /// Reads what the look-ups of these hashes will read, a step for all at a time, so that their waits for memory
    /// overlap.
    /// </summary>
    public void Prefetch(ReadOnlySpan<int> hashes)
    {
        if (Count < LeastUncached)
        {
            return;
        }

        var all = CollectionsMarshal.AsSpan(entries);
        var text = Characters;
        Span<int> links = stackalloc int[hashes.Length];
        for (var i = 0; i < links.Length; i++)
        {
            links[i] = buckets[hashes[i] & (buckets.Length - 1)];
        }

        // No branch may depend on what is read, or the processor would wait for it.
        for (var step = 0; step < PrefetchedLinks; step++)
        {
            for (var i = 0; i < links.Length; i++)
            {
                ref var entry = ref all[links[i] - Math.Sign(links[i])];
                links[i] += (entry.Next - links[i]) * Math.Sign((entry.Hash ^ hashes[i]) >>> 1);
            }
        }

        foreach (var link in links)
        {
            _ = Volatile.Read(ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text[all[link - Math.Sign(link)].Start..])));
        }
    }

    public IEnumerator<string> GetEnumerator()
    {
        for (var number = 0; number < Count; number++)
        {
            yield return this[number];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int Find(ReadOnlySpan<char> name, int hash)
    {
        var all = CollectionsMarshal.AsSpan(entries);
        for (var link = buckets[hash & (buckets.Length - 1)]; link > 0; link = all[link - 1].Next)
        {
            ref var entry = ref all[link - 1];
            if (entry.Hash == hash && Characters.Slice(entry.Start, entry.Length).SequenceEqual(name))
            {
                return link - 1;
            }
        }

        return -1;
    }

    private void Grow()
    {
        buckets = new int[BitOperations.RoundUpToPowerOf2(2 * (uint)Count + 1)];
        var all = CollectionsMarshal.AsSpan(entries);
        for (var number = 0; number < all.Length; number++)
        {
            ref var bucket = ref buckets[all[number].Hash & (buckets.Length - 1)];
            (all[number].Next, bucket) = (bucket, number + 1);
        }
    }

    private record struct Entry(int Hash, int Start, int Length)
    {
        public int Next { get; set; }
    }
}
