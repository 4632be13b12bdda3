using Htw.Engine.Reading;

namespace Htw.Engine;

/// <summary>Reads a hypergraph in any <see cref="InputFormat"/>. Safe to call from many threads.</summary>
public static class HypergraphReader
{
    /// <summary>Reads a file's content: UTF-8, UTF-16 or Windows-1252, plain or compressed with gzip, xz, bzip2 or zstd.</summary>
    /// <exception cref="InputLimitException">It is past one of <paramref name="limits"/>.</exception>
    /// <exception cref="InvalidInputException">It is malformed; the message says where and why.</exception>
    public static Hypergraph Read(ReadOnlySpan<byte> content, InputLimits? limits = null) => ReadAs(content, null, limits);

    /// <summary>Reads a text.</summary>
    /// <exception cref="InputLimitException">It is past one of <paramref name="limits"/>.</exception>
    /// <exception cref="InvalidInputException">It is malformed; the message says where and why.</exception>
    public static Hypergraph Parse(string text, InputLimits? limits = null) => ParseAs(text, null, limits);

    /// <summary>Reads a file's content in the given format.</summary>
    /// <param name="content">The file as it was saved.</param>
    /// <param name="format">Null: it is detected from the content.</param>
    /// <param name="limits">How much input to take.</param>
    /// <param name="readSql">What reads SQL, such as <c>Htw.Sql.SqlReader.Read</c>. Null: SQL is refused.</param>
    /// <exception cref="InvalidInputException">It is malformed or past a limit; the message says where and why.</exception>
    public static Hypergraph ReadAs(
        ReadOnlySpan<byte> content, InputFormat? format, InputLimits? limits = null, Func<string, InputLimits, Hypergraph>? readSql = null)
    {
        limits ??= InputLimits.Default;
        var text = TextDecoder.Decode(content, limits, out var warning);
        return ReadText(text, warning, format, limits, readSql);
    }

    /// <summary>As <see cref="ReadAs"/>, for a text.</summary>
    /// <exception cref="InvalidInputException">It is malformed or past a limit; the message says where and why.</exception>
    public static Hypergraph ParseAs(
        string text, InputFormat? format, InputLimits? limits = null, Func<string, InputLimits, Hypergraph>? readSql = null) =>
        ReadText(text, null, format, limits ?? InputLimits.Default, readSql);

    /// <summary>
    /// Reads content again in the format that was once detected for it, so that what was stored with it still fits. Where today's
    /// detection would refuse it or give another hypergraph, a warning says so.
    /// </summary>
    /// <exception cref="InvalidInputException">It is malformed or past a limit.</exception>
    public static Hypergraph ReadAsDetected(
        ReadOnlySpan<byte> content, InputFormat format, InputLimits? limits = null, Func<string, InputLimits, Hypergraph>? readSql = null)
    {
        limits ??= InputLimits.Default;
        var text = TextDecoder.Decode(content, limits, out var warning);
        Hypergraph? today = null;
        string difference;
        try
        {
            // Detection goes first, because only it warns of a doubtful guess.
            today = ReadText(text, warning, null, limits, readSql);
            difference = $"Today it is detected as {today.Format}: upload it again for that reading.";
        }
        catch (InvalidInputException fault)
        {
            difference = $"Today it is refused. {fault.Message}";
        }

        if (today?.Format == format.Name)
        {
            return today;
        }

        var stored = ReadText(text, warning, format, limits, readSql);
        return today is not null && Version01.HaveSameEdges(stored, today)
            ? stored
            : stored.WithNotes([], [$"This hypergraph stays as it was first read, as {format}, which may have been wrong. {difference}"]);
    }

    /// <summary>
    /// Reads content that version 0.1 accepted, exactly as it did, so that what was stored with it still fits. Where
    /// <see cref="Read(ReadOnlySpan{byte}, InputLimits)"/> would refuse it or read it otherwise, a warning says so.
    /// </summary>
    /// <exception cref="InvalidInputException">It is malformed.</exception>
    public static Hypergraph ReadAsVersion01(ReadOnlySpan<byte> content)
    {
        var limits = InputLimits.Default with { MaxVertices = int.MaxValue };
        var text = TextDecoder.Decode(content, limits, out var warning);
        var input = new Input(text, limits) { Warning = warning, IsFormatGiven = true };
        return Version01.Read(input, () => ReadText(text, warning, null, limits, null));
    }

    /// <summary>A UAI model without the variables that a UAI evidence file observes.</summary>
    /// <exception cref="InvalidInputException">The model is of another format, or the evidence is malformed or does not fit it.</exception>
    public static Hypergraph WithEvidence(Hypergraph model, ReadOnlySpan<byte> evidence, InputLimits? limits = null) =>
        EvidenceReader.Apply(model, new Source(Decode(evidence, limits), limits ?? InputLimits.Default));

    /// <summary>The text of a file's content, decompressed and decoded as the readers do it.</summary>
    /// <exception cref="InvalidInputException">It is damaged, no text, or past a limit.</exception>
    public static string Decode(ReadOnlySpan<byte> content, InputLimits? limits = null) =>
        TextDecoder.Decode(content, limits ?? InputLimits.Default, out _);

    /// <summary>Whether the content is compressed, so that its length says little of the work of reading it.</summary>
    public static bool IsPacked(ReadOnlySpan<byte> content) => Compression.Of(content) is not null;

    private static Hypergraph ReadText(
        string text, string? warning, InputFormat? format, InputLimits limits, Func<string, InputLimits, Hypergraph>? readSql)
    {
        var input = new Input(text, limits) { Warning = warning, IsFormatGiven = format is not null, ReadSql = readSql };
        format ??= InputFormat.Detect(input);
        try
        {
            return format.Read(input).WithFormat(format.Name);
        }
        catch (InvalidInputException fault) when (fault is not InputLimitException && KeywordSignatures.IsCypher(input))
        {
            throw ForeignText.Refusal(input, input.Start, "Cypher");
        }
    }
}
