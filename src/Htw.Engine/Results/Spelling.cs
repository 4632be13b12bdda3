using Htw.Engine.Basics;

namespace Htw.Engine;

/// <summary>How the engine's enumerations are written in JSON and on the command line.</summary>
public static class Spelling
{
    // Each in the order of its enumeration.
    private static readonly string[] Measures = ["ghw", "fhw", "hw", "tw", "wtw"];
    private static readonly string[] Algorithms = ["auto", "approx4", "approx6", "approx3"];
    private static readonly string[] Oracles = ["auto", "treewidth-reduction"];
    private static readonly string[] Verdicts = ["optimal", "bounded", "yes", "approximate", "no", "unknown"];

    /// <summary><c>ghw</c>, <c>fhw</c>, <c>hw</c>, <c>tw</c> or <c>wtw</c>.</summary>
    public static string Of(Measure measure) => Measures[(int)measure];

    /// <summary><c>auto</c>, <c>approx4</c>, <c>approx6</c> or <c>approx3</c>.</summary>
    public static string Of(Algorithm algorithm) => Algorithms[(int)algorithm];

    /// <summary><c>auto</c> or <c>treewidth-reduction</c>.</summary>
    public static string Of(SeparatorOracle oracle) => Oracles[(int)oracle];

    /// <summary>The verdict in lower case.</summary>
    public static string Of(Verdict verdict) => Verdicts[(int)verdict];

    /// <summary>The measure so spelled.</summary>
    /// <exception cref="InvalidInputException">There is none; the message lists the values.</exception>
    public static Measure ParseMeasure(string text) => (Measure)Find("measure", Measures, text);

    /// <summary>The algorithm so spelled.</summary>
    /// <exception cref="InvalidInputException">There is none; the message lists the values.</exception>
    public static Algorithm ParseAlgorithm(string text) => (Algorithm)Find("algorithm", Algorithms, text);

    /// <summary>The oracle so spelled.</summary>
    /// <exception cref="InvalidInputException">There is none; the message lists the values.</exception>
    public static SeparatorOracle ParseOracle(string text) => (SeparatorOracle)Find("oracle", Oracles, text);

    /// <summary>The verdict so spelled.</summary>
    /// <exception cref="InvalidInputException">There is none; the message lists the values.</exception>
    public static Verdict ParseVerdict(string text) => (Verdict)Find("verdict", Verdicts, text);

    /// <summary>The format so spelled.</summary>
    /// <exception cref="InvalidInputException">There is none; the message lists the values.</exception>
    public static DecompositionFormat ParseFormat(string text) =>
        (DecompositionFormat)Find("format", Array.ConvertAll(Enum.GetNames<DecompositionFormat>(), name => name.ToLowerInvariant()), text);

    /// <summary>The value of <c>k</c>: an integer, a decimal or a fraction.</summary>
    /// <exception cref="InvalidInputException">It is none of them.</exception>
    public static Rational ParseK(string text) => Rational.TryParse(text, out var k)
        ? k
        : throw new InvalidInputException(
            $"k must be an integer, or for fhw and wtw also a decimal or a fraction such as 3/2, but is {Quoting.Quote(text)}.");

    private static int Find(string field, string[] values, string text)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (string.Equals(values[i], text, StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        throw new InvalidInputException(
            $"{field} must be {string.Join(", ", values[..^1])} or {values[^1]}, but is {Quoting.Quote(text)}.");
    }
}
