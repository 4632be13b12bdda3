using Htw.Sql;

namespace Htw.Solver;

/// <summary>A hypergraph's file, and how to read it.</summary>
/// <param name="Content">The bytes as they were sent.</param>
/// <param name="Format">
/// A format's name, or <c>auto</c>. What was detected is stored as <c>auto:NAME</c>, so that a later detector cannot change its
/// reading. Null: it was stored by version 0.1, and is read as it was then.
/// </param>
internal sealed record Input(ReadOnlyMemory<byte> Content, string? Format = Input.Auto)
{
    private const string Auto = "auto";
    private const string Detected = "auto:";
    private const string SqlFormat = "sql";

    /// <exception cref="InvalidInputException">There is no format of that name.</exception>
    public static Input Of(ReadOnlyMemory<byte> content, string? formatName) =>
        new(content, InputFormat.Named(formatName is "" ? null : formatName)?.Name ?? Auto);

    /// <summary>This, to be read for good as it was read into <paramref name="hypergraph"/>.</summary>
    public Input Pinned(Hypergraph hypergraph) => Format == Auto ? this with { Format = Detected + hypergraph.Format } : this;

    /// <summary>The statement, if the file is SQL.</summary>
    public string? ReadSql(InputLimits? limits = null) =>
        (Format == Auto ? InputFormat.Detect(Content.Span, limits).Name : Format) is SqlFormat or Detected + SqlFormat
            ? HypergraphReader.Decode(Content.Span, limits)
            : null;

    public Hypergraph Read(InputLimits? limits = null) => Format switch
    {
        null => HypergraphReader.ReadAsVersion01(Content.Span),
        _ when Format.StartsWith(Detected, StringComparison.Ordinal) => ReadDetected(Format[Detected.Length..], limits),
        _ => ReadAs(Format, limits),
    };

    /// <summary>By detection for as long as that agrees, as only detection warns of a doubtful guess.</summary>
    private Hypergraph ReadDetected(string name, InputLimits? limits)
    {
        try
        {
            if (ReadAs(Auto, limits) is var detected && detected.Format == name)
            {
                return detected;
            }
        }
        catch (InvalidInputException)
        {
            // The named format's own fault is the one to report.
        }

        return ReadAs(name, limits);
    }

    private Hypergraph ReadAs(string name, InputLimits? limits) =>
        HypergraphReader.ReadAs(Content.Span, InputFormat.Named(name), limits, SqlReader.Read);
}
