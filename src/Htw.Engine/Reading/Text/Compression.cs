using System.Buffers.Binary;
using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;

namespace Htw.Engine.Reading;

/// <summary>A way to compress one file.</summary>
/// <param name="Name">As its tool is called.</param>
/// <param name="Open">Decompresses a stream from its position on, up to its end or that of one of its parts.</param>
internal sealed record Compression(string Name, Func<Stream, Stream> Open)
{
    private const int ChunkBytes = 1 << 18;

    // Reading holds the bytes twice, then the text at two bytes a character, and the hypergraph.
    private const int MemoryPerByte = 5;

    // Deflate cannot compress tighter than 1,032 to 1, and no hypergraph of this size repeats itself so much.
    private const int MostRatio = 1100;
    private const int SuspiciousRatio = 50;
    private const int BytesAtAnyRatio = 16 << 20;

    private static ReadOnlySpan<byte> EndMark => "\0end of the gzip data\0"u8;

    public static Compression? Of(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x1F, 0x8B, ..] => new("gzip", packed => new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true)),
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => new("xz", packed => new XZStream(packed)),
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] or [(byte)'B', (byte)'Z', (byte)'h', _, 0x17, ..] => new("bzip2", OpenBzip2),
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] =>
            new("zstd", packed => new DecompressionStream(packed)),
        _ => null,
    };

    public ReadOnlySpan<byte> Decompress(ReadOnlySpan<byte> content, InputLimits limits)
    {
        using var packed = new MemoryStream();
        packed.Write(content);

        // GZipStream takes a cut-off stream for a short one. A member of our own is appended, and comes out only after a whole one.
        var mark = Name == "gzip" ? EndMark : [];
        if (!mark.IsEmpty)
        {
            using var member = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true);
            member.Write(mark);
        }

        try
        {
            var unpacked = Collect(packed, limits, uncounted: mark.Length).AsSpan();
            var isWhole = unpacked.EndsWith(mark) && (Name != "bzip2" || EndsAsBzip2(content));
            return isWhole ? unpacked[..^mark.Length] : throw Damaged();
        }
        catch (OutOfMemoryException)
        {
            throw TooLarge("needs more memory than this process has");
        }
        catch (Exception fault) when (fault is not InvalidInputException)
        {
            // The libraries meet damaged data with exceptions of many types.
            throw Damaged();
        }
    }

    private static BZip2Stream OpenBzip2(Stream packed) =>
        BZip2Stream.Create(packed, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true, leaveOpen: true);

    /// <summary>
    /// The library passes a part that is cut off after its header. A whole one ends with a mark, a checksum and spare
    /// bits.
    /// </summary>
    private static bool EndsAsBzip2(ReadOnlySpan<byte> content)
    {
        const ulong Mark = 0x177245385090, MarkMask = (1UL << 48) - 1;
        var tail = BinaryPrimitives.ReadUInt64BigEndian(content[^(sizeof(ulong) + sizeof(uint))..]);
        return Enumerable.Range(0, 8).Any(spareBits => ((tail >> spareBits) & MarkMask) == Mark);
    }

    private static InputLimitException TooLarge(string why) => new(nameof(InputLimits.MaxBytes), $"The input, decompressed, {why}.");

    private InvalidInputException Damaged() => new($"The {Name} data is damaged or cut off.");

    /// <summary>Data that grows very much may be a compression bomb. It is first only counted, which takes no memory.</summary>
    private byte[] Collect(MemoryStream packed, InputLimits limits, int uncounted, bool isKnownToFit = false)
    {
        var room = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / MemoryPerByte;
        var chunks = new List<ArraySegment<byte>>();
        var (free, isCounting, size) = (ArraySegment<byte>.Empty, false, 0L);
        packed.Position = 0;
        do
        {
            using var part = Open(packed);
            while (part.Read(free = free.Count > 0 ? free : GC.AllocateUninitializedArray<byte>(ChunkBytes)) is > 0 and var count)
            {
                size += count;
                RequireSize(size - uncounted, packed.Position, room, limits);
                isCounting |= !isKnownToFit && size > BytesAtAnyRatio && size > packed.Position * SuspiciousRatio;
                if (isCounting)
                {
                    free = free.Array!;
                    continue;
                }

                chunks.Add(free[..count]);
                free = free[count..];
            }
        }
        while (Name == "xz" && MoveToNextPart(packed));

        if (isCounting)
        {
            return Collect(packed, limits, uncounted, isKnownToFit: true);
        }

        var (whole, filled) = (GC.AllocateUninitializedArray<byte>((int)size), 0);
        foreach (var chunk in chunks)
        {
            chunk.CopyTo(whole, filled);
            filled += chunk.Count;
        }

        return whole;
    }

    /// <summary>The reader of xz stops after each of a file's streams, between which zeros may stand.</summary>
    private static bool MoveToNextPart(MemoryStream packed)
    {
        var padding = packed.GetBuffer().AsSpan((int)packed.Position..(int)packed.Length).IndexOfAnyExcept((byte)0);
        packed.Position += Math.Max(0, padding);
        return padding >= 0;
    }

    private static void RequireSize(long size, long packedSize, long room, InputLimits limits)
    {
        TextDecoder.RequireSize(size, limits);
        if (size > room)
        {
            throw TooLarge($"is larger than the limit of {room} bytes that this process's memory sets");
        }

        if (size > BytesAtAnyRatio && size > packedSize * MostRatio)
        {
            throw TooLarge($"is larger than the limit of {MostRatio} times its compressed size. If that is meant, decompress it first");
        }
    }
}
