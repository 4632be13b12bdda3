using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>
/// The latest of some functions that give a bag a constant plus a whole amount for each of its vertices. They are stored
/// transposed, a row for each vertex, so that one vector instruction adds a vertex to 16 of them. Sums saturate.
/// </summary>
internal sealed class LinearBounds<TSet>(int vertexCount)
    where TSet : unmanaged, IBitSet<TSet>
{
    private const int PageSize = 64;
    private const int MostPages = 8;

    private readonly List<ushort[]> pages = new(MostPages);
    private int next;
    private int firstToTry;

    public long Steps { get; private set; }

    /// <summary>Replaces the oldest function. The constant comes last in <paramref name="amounts"/>.</summary>
    public void Add(ReadOnlySpan<ushort> amounts)
    {
        (firstToTry, var index) = Math.DivRem(next, PageSize);
        next = (next + 1) % (MostPages * PageSize);
        if (firstToTry == pages.Count)
        {
            pages.Add(PageOfCopies(amounts));
        }

        var page = pages[firstToTry];
        for (var row = 0; row <= vertexCount; row++)
        {
            page[row * PageSize + index] = amounts[row];
        }

        Steps += vertexCount;
    }

    public bool AnyAbove(TSet bag, ushort limit) => AnyBeyond(bag, limit, flip: Vector256<ushort>.Zero, pages.Count);

    /// <summary>Tries only the page that was last written or last gave an answer.</summary>
    public bool AnyLikelyAbove(TSet bag, ushort limit) => AnyBeyond(bag, limit, flip: Vector256<ushort>.Zero, Math.Min(1, pages.Count));

    public bool AnyBelow(TSet bag, ushort limit) => AnyBeyond(bag, limit, flip: Vector256<ushort>.AllBitsSet, pages.Count);

    /// <summary>A new page holds copies of its first function, because one of all zeros would be below every limit.</summary>
    private static ushort[] PageOfCopies(ReadOnlySpan<ushort> amounts)
    {
        var page = new ushort[amounts.Length * PageSize];
        for (var row = 0; row < amounts.Length; row++)
        {
            page.AsSpan(row * PageSize, PageSize).Fill(amounts[row]);
        }

        return page;
    }

    /// <summary>Flipping every bit of two numbers reverses their order.</summary>
    private bool AnyBeyond(TSet bag, ushort limit, Vector256<ushort> flip, int pagesToTry)
    {
        var bound = Vector256.Create(limit) ^ flip;
        var constants = (nuint)(vertexCount * PageSize);
        for (int tried = 0, number = firstToTry; tried < pagesToTry; tried++, number = (number == 0 ? pages.Count : number) - 1)
        {
            ref var page = ref MemoryMarshal.GetArrayDataReference(pages[number]);
            var (a, b) = (Vector256.LoadUnsafe(ref page, constants), Vector256.LoadUnsafe(ref page, constants + 16));
            var (c, d) = (Vector256.LoadUnsafe(ref page, constants + 32), Vector256.LoadUnsafe(ref page, constants + 48));
            foreach (var v in bag)
            {
                var row = (nuint)(v * PageSize);
                a = Vector256.AddSaturate(a, Vector256.LoadUnsafe(ref page, row));
                b = Vector256.AddSaturate(b, Vector256.LoadUnsafe(ref page, row + 16));
                c = Vector256.AddSaturate(c, Vector256.LoadUnsafe(ref page, row + 32));
                d = Vector256.AddSaturate(d, Vector256.LoadUnsafe(ref page, row + 48));
            }

            Steps += 4 + bag.Count;
            if (Vector256.GreaterThanAny(Vector256.Max(Vector256.Max(a ^ flip, b ^ flip), Vector256.Max(c ^ flip, d ^ flip)), bound))
            {
                firstToTry = number;
                return true;
            }
        }

        return false;
    }
}
