using Htw.Sql;

namespace Htw.Solver;

/// <summary>A hypergraph's file, and how to read it.</summary>
/// <param name="Content">The bytes as they were sent.</param>
/// <param name="Format">
/// A format's name, or <c>auto</c>. What was detected is stored as <c>auto:NAME</c>, so that a later detector cannot change its
/// reading. Null: it was stored by version 0.1, and is read as it was then.
/// </param>
internal sealed record HypergraphFile(ReadOnlyMemory<byte> Content, string? Format = HypergraphFile.Auto)
{
    private const string Auto = "auto";
    private const string Detected = "auto:";
    private const string SqlFormat = "sql";

    /// <exception cref="InvalidInputException">There is no format of that name.</exception>
    public static HypergraphFile Of(ReadOnlyMemory<byte> content, string? formatName) =>
        new(content, InputFormat.Named(formatName is "" ? null : formatName)?.Name ?? Auto);

    /// <summary>Whether a stored <see cref="Format"/> was detected, and not named by the client.</summary>
    public static bool IsDetected(string? format) => format is null || format.StartsWith(Detected, StringComparison.Ordinal);

    /// <summary>The format's name in a stored <see cref="Format"/>.</summary>
    public static string? NameIn(string? format) => IsDetected(format) ? format?[Detected.Length..] : format;

    /// <summary>This file with its format fixed to the one in which <paramref name="hypergraph"/> was read from it.</summary>
    public HypergraphFile Pinned(Hypergraph hypergraph) => Format == Auto ? this with { Format = Detected + hypergraph.Format } : this;

    /// <summary>The statement, if the file is SQL.</summary>
    public string? ReadSql(InputLimits? limits = null) =>
        (Format == Auto ? InputFormat.Detect(Content.Span, limits).Name : NameIn(Format)) is SqlFormat
            ? HypergraphReader.Decode(Content.Span, limits)
            : null;

    public Hypergraph Read(InputLimits? limits = null) => NameIn(Format) switch
    {
        null => HypergraphReader.ReadAsVersion01(Content.Span),
        var name when IsDetected(Format) => HypergraphReader.ReadAsDetected(Content.Span, InputFormat.Named(name)!, limits, SqlReader.Read),
        var name => HypergraphReader.ReadAs(Content.Span, InputFormat.Named(name), limits, SqlReader.Read),
    };
}
