namespace Htw.Engine.Hypergraphs;

/// <summary>What an input says of its vertices apart from the edges. The widths with covers ignore all of it.</summary>
internal sealed record VertexFacts
{
    public static VertexFacts None { get; } = new();

    /// <summary>The declared vertices in no edge. Empty where a header's count of vertices implies them.</summary>
    public IReadOnlyList<string> Isolated { get; init; } = [];

    /// <summary>The warning that the isolated vertices were left out.</summary>
    public string? LeftOutWarning { get; init; }

    /// <summary>The variables that evidence took out of the model.</summary>
    public IReadOnlyList<string> Observed { get; init; } = [];

    /// <summary>The size of each vertex, and then of each of <see cref="Isolated"/>; 0 for none. Null if no size was given.</summary>
    public long[]? Sizes { get; init; }

    /// <summary>The first size that was no whole number above 0, in a file that is read nevertheless.</summary>
    public (string Message, int Line, int Column)? BadSize { get; init; }

    /// <summary>Whether the output variables are the indices of a tensor, which needs a table of its own.</summary>
    public bool IsOutputTensor { get; init; }
}
