using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Htw.Engine.Sets;

namespace Htw.Engine.Exact;

/// <summary>
/// The blocks that have been joined so far, searchable for the partners of a new one. A full page of blocks is also
/// stored transposed, a row of bits for each vertex, so that one vector instruction rules out 256 blocks.
/// One thread appends, while others search the blocks that were there before.
/// </summary>
internal sealed class BlockIndex<TSet>(int vertexCount)
    where TSet : unmanaged, IBitSet<TSet>
{
    private const int PageSize = 1024;
    private const int RowWords = PageSize / 64;

    private BlockPage[] pages = [new BlockPage(16)];

    public int Count { get; private set; }

    public long Bytes => (long)Count * (Unsafe.SizeOf<Block<TSet>>() + vertexCount / 4);

    public void Add(Block<TSet> block)
    {
        var (number, index) = Math.DivRem(Count, PageSize);
        if (number == pages.Length)
        {
            Array.Resize(ref pages, 2 * number);
        }

        var page = pages[number] ??= new BlockPage(PageSize);
        if (index == page.Blocks.Length)
        {
            Array.Resize(ref page.Blocks, 4 * index);
        }

        page.Blocks[index] = block;
        if (index == PageSize - 1)
        {
            page.Rows = Transpose(page.Blocks);
        }

        Count++;
    }

    /// <summary>
    /// Collects, of the first <paramref name="count"/> blocks, those that do not touch <paramref name="block"/>, have a
    /// neighbour in <paramref name="shared"/> and none in <paramref name="excluded"/>, and have at most
    /// <paramref name="largest"/> neighbours together with it. Returns the work done.
    /// </summary>
    public long FindPartners(Block<TSet> block, TSet shared, TSet excluded, int largest, int count, BlockStack<TSet> partners)
    {
        var closed = block.Inside | block.Separator;
        var (full, tail) = Math.DivRem(count, PageSize);
        long steps = tail;
        if (full > 0)
        {
            // Rows 0 to n-1 tell the blocks that hold a vertex, and the next n those that have it as a neighbour.
            Span<int> forbidden = stackalloc int[vertexCount];
            Span<int> wanted = stackalloc int[vertexCount];
            Span<ulong> survivors = stackalloc ulong[RowWords];
            forbidden = forbidden[..Offsets(excluded - closed, vertexCount, forbidden, Offsets(closed, 0, forbidden, 0))];
            wanted = wanted[..Offsets(shared, vertexCount, wanted, 0)];
            foreach (var page in pages.AsSpan(0, full))
            {
                steps += 2 * forbidden.Length;
                if (Sift(page.Rows, forbidden, wanted, survivors))
                {
                    steps += 2 * wanted.Length + 3 * Collect(page.Blocks, survivors, block.Separator, largest, partners);
                }
            }
        }

        foreach (var other in tail == 0 ? [] : pages[full].Blocks.AsSpan(0, tail))
        {
            if (((other.Inside & closed) | (other.Separator & excluded)).IsEmpty
                && other.Separator.Intersects(shared) && (other.Separator | block.Separator).Count <= largest)
            {
                partners.Push(other);
            }
        }

        return steps;
    }

    private static int Collect(Block<TSet>[] blocks, ReadOnlySpan<ulong> survivors, TSet separator, int largest, BlockStack<TSet> partners)
    {
        var seen = 0;
        for (var word = 0; word < survivors.Length; word++)
        {
            for (var bits = survivors[word]; bits != 0; bits &= bits - 1, seen++)
            {
                ref var other = ref blocks[64 * word + BitOperations.TrailingZeroCount(bits)];
                if ((other.Separator | separator).Count <= largest)
                {
                    partners.Push(other);
                }
            }
        }

        return seen;
    }

    private static int Offsets(TSet vertices, int firstRow, Span<int> offsets, int count)
    {
        foreach (var v in vertices)
        {
            offsets[count++] = (firstRow + v) * RowWords;
        }

        return count;
    }

    /// <summary>Marks the blocks that are in no forbidden row and in some wanted one; false if there is none.</summary>
    private static bool Sift(ulong[] rows, ReadOnlySpan<int> forbidden, ReadOnlySpan<int> wanted, Span<ulong> survivors)
    {
        var (a, b, c, d) = Union(rows, forbidden);
        if ((a & b & c & d) == Vector256<ulong>.AllBitsSet)
        {
            return false;
        }

        var (e, f, g, h) = Union(rows, wanted);
        Vector256.AndNot(e, a).CopyTo(survivors);
        Vector256.AndNot(f, b).CopyTo(survivors[4..]);
        Vector256.AndNot(g, c).CopyTo(survivors[8..]);
        Vector256.AndNot(h, d).CopyTo(survivors[12..]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<ulong>, Vector256<ulong>, Vector256<ulong>, Vector256<ulong>) Union(ulong[] rows, ReadOnlySpan<int> offsets)
    {
        Vector256<ulong> a = default, b = default, c = default, d = default;
        ref var first = ref MemoryMarshal.GetArrayDataReference(rows);
        foreach (var offset in offsets)
        {
            ref var row = ref Unsafe.Add(ref first, offset);
            a |= Vector256.LoadUnsafe(ref row);
            b |= Vector256.LoadUnsafe(ref row, 4);
            c |= Vector256.LoadUnsafe(ref row, 8);
            d |= Vector256.LoadUnsafe(ref row, 12);
        }

        return (a, b, c, d);
    }

    private ulong[] Transpose(Block<TSet>[] blocks)
    {
        var rows = new ulong[2 * vertexCount * RowWords];
        for (var index = 0; index < PageSize; index++)
        {
            foreach (var v in blocks[index].Inside)
            {
                rows[v * RowWords + index / 64] |= 1UL << index;
            }

            foreach (var v in blocks[index].Separator)
            {
                rows[(vertexCount + v) * RowWords + index / 64] |= 1UL << index;
            }
        }

        return rows;
    }

    private sealed class BlockPage(int capacity)
    {
        public Block<TSet>[] Blocks = new Block<TSet>[capacity];
        public ulong[] Rows = [];
    }
}
