using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;

namespace Htw.Engine.Reading;

/// <summary>Turns a file as it was saved into text: unpacks gzip, finds the encoding, and names files of other kinds.</summary>
internal static class TextDecoder
{
    private static ReadOnlySpan<byte> EndMark => "\0end of the gzip data\0"u8;

    /// <summary>The text. <paramref name="warning"/> says where the encoding had to be assumed.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, InputLimits limits, out string? warning)
    {
        warning = null;
        RequireSize(bytes.Length, limits);
        if (bytes is [0x1F, 0x8B, ..])
        {
            bytes = Unpack(bytes, limits);
        }

        if (KindOf(bytes) is { } kind)
        {
            throw new InvalidInputException($"The input is {kind}: expected a text file, plain or packed with gzip.");
        }

        // Without a mark, UTF-16 shows by the zero half of its first character, which is ASCII in all but odd files.
        switch (bytes)
        {
            case [0xFF, 0xFE, 0, 0, ..]:
                return Strictly(new UTF32Encoding(false, false, true), bytes);
            case [0, 0, 0xFE, 0xFF, ..]:
                return Strictly(new UTF32Encoding(true, false, true), bytes);
            case [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..]:
                return Strictly(new UnicodeEncoding(false, false, true), bytes);
            case [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..]:
                return Strictly(new UnicodeEncoding(true, false, true), bytes);
            case [0xEF, 0xBB, 0xBF, ..]:
                return Strictly(new UTF8Encoding(false, true), bytes);
        }

        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        RefuseMixture(bytes, limits);
        warning = "The input is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.";
        return Windows1252(bytes);
    }

    public static void RequireSize(long size, InputLimits limits)
    {
        var most = Math.Min(limits.MaxBytes, InputLimits.Default.MaxBytes);
        if (size > most)
        {
            throw new InputLimitException(nameof(InputLimits.MaxBytes), $"The input, unpacked, is larger than the limit of {most} bytes.");
        }
    }

    private static string? KindOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => "a zip archive or an Office document",
        [(byte)'%', (byte)'P', (byte)'D', (byte)'F', (byte)'-', ..] => "a PDF document",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => "a picture",
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => "packed with bzip2",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "packed with xz",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "packed with zstd",
        [0x1F, 0x8B, ..] => "packed with gzip twice",
        _ when bytes.Length > 262 && bytes[257..].StartsWith("ustar"u8) && bytes[99] == 0 => "a tar archive",
        _ => null,
    };

    /// <summary>In a file of two encodings one name could have two spellings, which would change the hypergraph.</summary>
    private static void RefuseMixture(ReadOnlySpan<byte> bytes, InputLimits limits)
    {
        var (firstStray, hasUtf8) = (-1, false);
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            var isValid = Rune.DecodeFromUtf8(bytes[at..], out _, out length) == OperationStatus.Done;
            hasUtf8 |= isValid && length > 1;
            firstStray = isValid || firstStray >= 0 ? firstStray : at;
        }

        if (hasUtf8)
        {
            var before = new Source(Encoding.UTF8.GetString(bytes[..firstStray]), limits);
            throw before.Fault(before.Text.Length, $"byte 0x{bytes[firstStray]:X2} is not UTF-8, though other characters are: expected one encoding. Save the file as UTF-8.");
        }
    }

    private static string Windows1252(ReadOnlySpan<byte> bytes) => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);

    private static string Strictly(Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException fault)
        {
            throw new InvalidInputException(
                $"The input begins as {encoding.WebName.ToUpperInvariant()}, but is cut off or in another encoding near byte {Math.Max(0, fault.Index)}.");
        }
    }

    private static ReadOnlySpan<byte> Unpack(ReadOnlySpan<byte> packed, InputLimits limits)
    {
        // GZipStream takes a cut-off stream for a short one. A member of our own is appended, and comes out only after a whole one.
        using var source = new MemoryStream();
        source.Write(packed);
        using (var member = new GZipStream(source, CompressionLevel.Fastest, leaveOpen: true))
        {
            member.Write(EndMark);
        }

        source.Position = 0;
        using var gzip = new GZipStream(source, CompressionMode.Decompress);
        using var target = new MemoryStream();
        var buffer = new byte[16384];
        try
        {
            for (int count; (count = gzip.Read(buffer)) > 0;)
            {
                RequireSize(target.Length + count - EndMark.Length, limits);
                target.Write(buffer, 0, count);
            }
        }
        catch (InvalidDataException)
        {
            target.SetLength(0);
        }

        var unpacked = target.GetBuffer().AsSpan(0, (int)target.Length);
        return unpacked.EndsWith(EndMark) ? unpacked[..^EndMark.Length] : throw new InvalidInputException("The gzip data is damaged or cut off.");
    }
}
