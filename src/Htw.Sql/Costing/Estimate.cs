namespace Htw.Sql.Costing;

/// <summary>
/// A number in two worlds. In the low one, filters are sharp and drop the heavy values, so that the plain statement is
/// at its best. In the high one, the heavy values meet. A rewrite must gain in the high world and hold its own in the low.
/// </summary>
internal readonly record struct Estimate(double Low, double High)
{
    /// <summary>No product may overflow, as a difference or a ratio of infinities is not a number.</summary>
    private const double Largest = 1e150;

    public double Middle => Math.Sqrt(Low * High);

    public static implicit operator Estimate(double value) => new(value, value);

    public static Estimate operator +(Estimate a, Estimate b) => new(a.Low + b.Low, a.High + b.High);

    public static Estimate operator -(Estimate a, Estimate b) => new(a.Low - b.Low, a.High - b.High);

    public static Estimate operator *(Estimate a, Estimate b) =>
        new(double.MinNative(a.Low * b.Low, Largest), double.MinNative(a.High * b.High, Largest));

    public static Estimate operator /(Estimate a, Estimate b) => new(a.Low / b.Low, a.High / b.High);

    public static Estimate Sum(IEnumerable<Estimate> parts) => parts.Aggregate((Estimate)0, (sum, part) => sum + part);

    public static Estimate Min(Estimate a, Estimate b) => new(double.MinNative(a.Low, b.Low), double.MinNative(a.High, b.High));

    public static Estimate Max(Estimate a, Estimate b) => new(double.MaxNative(a.Low, b.Low), double.MaxNative(a.High, b.High));

    /// <summary>Of a share: the share of the others.</summary>
    public Estimate Complement() => new(1 - High, 1 - Low);
}
