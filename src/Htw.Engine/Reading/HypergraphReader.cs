using Htw.Engine.Reading;

namespace Htw.Engine;

/// <summary>Reads a hypergraph in any <see cref="InputFormat"/>. Safe to call from many threads.</summary>
public static class HypergraphReader
{
    /// <summary>Reads a file's content: UTF-8, UTF-16 or Windows-1252, plain or packed with gzip, xz, bzip2 or zstd.</summary>
    /// <exception cref="InputLimitException">It is past one of <paramref name="limits"/>.</exception>
    /// <exception cref="InvalidInputException">It is malformed; the message names the place and the cause.</exception>
    public static Hypergraph Read(ReadOnlySpan<byte> content, InputLimits? limits = null) => ReadAs(content, null, limits);

    /// <summary>Reads a text.</summary>
    /// <exception cref="InputLimitException">It is past one of <paramref name="limits"/>.</exception>
    /// <exception cref="InvalidInputException">It is malformed; the message names the place and the cause.</exception>
    public static Hypergraph Parse(string text, InputLimits? limits = null) => ParseAs(text, null, limits);

    /// <summary>Reads a file's content in the given format.</summary>
    /// <param name="content">The file as it was saved.</param>
    /// <param name="format">Null: it is detected from the content.</param>
    /// <param name="limits">How much input to take.</param>
    /// <param name="readSql">What reads SQL, such as <c>Htw.Sql.SqlReader.Read</c>. Null: SQL is refused.</param>
    /// <exception cref="InvalidInputException">It is malformed or past a limit; the message names the place and the cause.</exception>
    public static Hypergraph ReadAs(
        ReadOnlySpan<byte> content, InputFormat? format, InputLimits? limits = null, Func<string, InputLimits, Hypergraph>? readSql = null)
    {
        limits ??= InputLimits.Default;
        var text = TextDecoder.Decode(content, limits, out var warning);
        return Read(new Input(text, limits) { Warning = warning, IsFormatGiven = format is not null, ReadSql = readSql }, format);
    }

    /// <summary>As <see cref="ReadAs"/>, for a text.</summary>
    /// <exception cref="InvalidInputException">It is malformed or past a limit; the message names the place and the cause.</exception>
    public static Hypergraph ParseAs(
        string text, InputFormat? format, InputLimits? limits = null, Func<string, InputLimits, Hypergraph>? readSql = null) =>
        Read(new Input(text, limits ?? InputLimits.Default) { IsFormatGiven = format is not null, ReadSql = readSql }, format);

    /// <summary>
    /// Reads content that version 0.1 accepted, exactly as it did, so that what was stored with it still fits. Where
    /// <see cref="Read(ReadOnlySpan{byte}, InputLimits)"/> would refuse it or read it otherwise, a warning says so.
    /// </summary>
    /// <exception cref="InvalidInputException">It is malformed.</exception>
    public static Hypergraph ReadAsVersion01(ReadOnlySpan<byte> content)
    {
        var limits = InputLimits.Default with { MaxVertices = int.MaxValue };
        var text = TextDecoder.Decode(content, limits, out var warning);
        return Version01.Read(new Input(text, limits) { Warning = warning }, input => Read(input, null));
    }

    /// <summary>The text of a file's content, unpacked and decoded as the readers do it.</summary>
    /// <exception cref="InvalidInputException">It is damaged, no text, or past a limit.</exception>
    public static string Decode(ReadOnlySpan<byte> content, InputLimits? limits = null) =>
        TextDecoder.Decode(content, limits ?? InputLimits.Default, out _);

    /// <summary>Whether the content is packed, so that its length says little of the work of reading it.</summary>
    public static bool IsPacked(ReadOnlySpan<byte> content) => Packing.Of(content) is not null;

    private static Hypergraph Read(Input input, InputFormat? format)
    {
        format ??= InputFormat.Detect(input);
        try
        {
            return format.Read(input).WithFormat(format.Name);
        }
        catch (InvalidInputException fault) when (fault is not InputLimitException && ForeignText.IsCypher(input))
        {
            throw ForeignText.Refusal(input, input.Start, "Cypher");
        }
    }
}
