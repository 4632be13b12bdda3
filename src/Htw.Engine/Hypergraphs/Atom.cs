namespace Htw.Engine;

/// <summary>An edge as it stands in a query: a relation and what fills each of its columns.</summary>
/// <param name="Relation">The relation's name. The atoms of a self-join share it.</param>
/// <param name="Arguments">One term for each column, in order. A variable may repeat.</param>
public sealed record Atom(string Relation, IReadOnlyList<Term> Arguments);

/// <summary>What a <see cref="Term"/> is.</summary>
public enum TermKind
{
    /// <summary>A variable, which is a vertex of the hypergraph.</summary>
    Variable,

    /// <summary>A text constant.</summary>
    Text,

    /// <summary>A numeric constant.</summary>
    Number,

    /// <summary>The <c>_</c> of a rule: a column that is ignored.</summary>
    Wildcard,

    /// <summary>A constant that is given later, such as <c>$1</c>.</summary>
    Parameter,

    /// <summary>A term such as <c>U+1</c>, which stands for its <see cref="Term.Variables"/>.</summary>
    Expression,
}

/// <summary>One argument of an <see cref="Atom"/>. Only variables are vertices.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Value">The variable's name, the text without its quotes, or anything else as it was written.</param>
public sealed record Term(TermKind Kind, string Value)
{
    /// <summary>A column that is ignored.</summary>
    public static Term Wildcard { get; } = new(TermKind.Wildcard, "_");

    /// <summary>The variables in an expression, which are vertices of its atom's edge. Empty for other kinds.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>The variable of this name.</summary>
    public static Term Variable(string name) => new(TermKind.Variable, name);

    /// <inheritdoc/>
    public bool Equals(Term? other) =>
        other is not null && Kind == other.Kind && Value == other.Value && Variables.SequenceEqual(other.Variables);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Value);
}
