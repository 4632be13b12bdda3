using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Htw.Engine.Reading;

/// <summary>Turns a file as it was saved into text: decompresses it, finds the encoding, and names files of other kinds.</summary>
internal static class TextDecoder
{
    /// <summary>The text. <paramref name="warning"/> says where the encoding had to be assumed.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, InputLimits limits, out string? warning)
    {
        warning = null;
        RequireSize(bytes.Length, limits);
        if (Compression.Of(bytes) is { } compression)
        {
            bytes = compression.Decompress(bytes, limits);
        }

        if (ForeignText.KindOf(bytes) is { } kind)
        {
            const string Expected = "expected a text file, plain or compressed with gzip, xz, bzip2 or zstd.";
            throw new InvalidInputException($"The input is {kind}: {Expected}");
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
            throw new InputLimitException(nameof(InputLimits.MaxBytes), $"The input, decompressed, is larger than the limit of {most} bytes.");
        }
    }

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
            var cause = $"byte 0x{bytes[firstStray]:X2} is not UTF-8, though other characters are";
            throw before.Fault(before.Text.Length, $"{cause}: expected one encoding. Save the file as UTF-8.");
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
            var (name, at) = (encoding.WebName.ToUpperInvariant(), Math.Max(0, fault.Index));
            throw new InvalidInputException($"The input begins as {name}, but is cut off or in another encoding near byte {at}.");
        }
    }
}
