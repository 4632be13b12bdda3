namespace Htw.Engine;

/// <summary>How much input a reader takes. The defaults only keep it within what a process can hold.</summary>
public sealed record InputLimits
{
    internal static InputLimits Default { get; } = new();

    /// <summary>The most bytes of input, counted after it is unpacked; for input given as text, the most characters.</summary>
    public long MaxBytes { get; init; } = 1_000_000_000;

    /// <summary>The most vertices, also those that a header only declares.</summary>
    public int MaxVertices { get; init; } = 1_000_000_000;

    /// <summary>The most edges.</summary>
    public int MaxEdges { get; init; } = int.MaxValue;

    /// <summary>The most characters in a name or a constant.</summary>
    public int MaxNameLength { get; init; } = int.MaxValue;

    /// <summary>The deepest nesting of JSON arrays and objects.</summary>
    public int MaxJsonDepth { get; init; } = 64;
}
