namespace Htw.Engine;

/// <summary>What a <see cref="Condition"/> is.</summary>
public enum ConditionKind
{
    /// <summary>Two terms and an operator, as in <c>U &lt; V</c>.</summary>
    Comparison,

    /// <summary>A negated atom, as in <c>!t(W,U)</c>.</summary>
    Negation,

    /// <summary>Any other test or computation, of which only the text is kept.</summary>
    BuiltIn,

    /// <summary>An argument of the head that is no vertex, and so is missing from <see cref="Hypergraph.Output"/>.</summary>
    Output,
}

/// <summary>A part of a rule that is no edge. Widths leave it out; a plan must apply it or refuse it.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Text">As it was written.</param>
public sealed record Condition(ConditionKind Kind, string Text)
{
    /// <summary>The atom of a negation. Its variables need not be vertices.</summary>
    public Atom? Atom { get; init; }

    /// <summary>The left side of a comparison. Its variables need not be vertices.</summary>
    public Term? Left { get; init; }

    /// <summary>Of a comparison: <c>=</c>, <c>&lt;&gt;</c>, <c>&lt;</c>, <c>&lt;=</c>, <c>&gt;</c> or <c>&gt;=</c>.</summary>
    public string? Operator { get; init; }

    /// <summary>The right side of a comparison.</summary>
    public Term? Right { get; init; }
}
