namespace Htw.Engine;

/// <summary>How much input a reader takes. The defaults only keep it within what a process can hold.</summary>
public sealed record InputLimits
{
    internal static InputLimits Default { get; } = new();

    /// <summary>The most bytes of input, counted after it is decompressed; for input given as text, the most characters.</summary>
    public long MaxBytes { get; init; } = 1_000_000_000;

    /// <summary>The most vertices, also those that a header only declares.</summary>
    public int MaxVertices { get; init; } = 1_000_000_000;

    /// <summary>The most edges.</summary>
    public int MaxEdges { get; init; } = int.MaxValue;

    /// <summary>The most characters in a name or a constant.</summary>
    public int MaxNameLength { get; init; } = int.MaxValue;

    /// <summary>The deepest nesting of JSON arrays and objects.</summary>
    public int MaxJsonDepth { get; init; } = 64;

    /// <summary>
    /// Whether to take a file that declares vertices but has none in an edge, as tw and wtw can. Each vertex then gets an edge of its own.
    /// </summary>
    public bool AllowNoEdges { get; init; }
}
