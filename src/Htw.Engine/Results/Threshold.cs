namespace Htw.Engine.Results;

/// <summary>The widths that a search asks for: those below <paramref name="Value"/>, or up to it.</summary>
internal readonly record struct Threshold(Rational Value, bool IsStrict)
{
    /// <summary>The largest whole number that it admits.</summary>
    public int Whole => IsStrict ? Value.Ceiling() - 1 : Value.Floor();

    public static Threshold Below(Rational value) => new(value, true);

    public static Threshold AtMost(Rational value) => new(value, false);

    public bool Admits(Rational width) => IsStrict ? width < Value : width <= Value;

    /// <summary>Whether it admits every width that <paramref name="other"/> does.</summary>
    public bool Includes(Threshold other) => Value > other.Value || (Value == other.Value && (other.IsStrict || !IsStrict));
}
