using Htw.Engine.Results;

namespace Htw.Engine.Covers;

/// <summary>Edges with their non-zero weights, and the sum of those.</summary>
internal sealed record Cover
{
    private Rational[]? weights;

    public Cover(int[] edges, Rational[]? weights, Rational weight) => (Edges, this.weights, Weight) = (edges, weights, weight);

    public int[] Edges { get; init; }

    /// <summary>Those of an integral cover are made on first use, as most covers never reach a result.</summary>
    public Rational[] Weights => weights ??= Ones(Edges.Length);

    public Rational Weight { get; }

    public static Cover Integral(int[] edges) => new(edges, null, edges.Length);

    /// <summary>The shares of each edge are added up, to at most 1. An edge with no weight is left out.</summary>
    public static Cover Summed(IEnumerable<(int Edge, Rational Weight)> shares)
    {
        var sums = new Dictionary<int, Rational>();
        foreach (var (edge, weight) in shares.Where(share => share.Weight > 0))
        {
            sums[edge] = Rational.Min(1, sums.TryGetValue(edge, out var sum) ? sum + weight : weight);
        }

        return sums.Values.All(weight => weight == 1)
            ? Integral([.. sums.Keys])
            : new Cover([.. sums.Keys], [.. sums.Values], sums.Values.Aggregate((a, b) => a + b));
    }

    /// <summary>Whether the measure's covers may take fractions of edges. A measure that has no covers is an error.</summary>
    public static bool IsFractionalFor(Measure measure) => MeasureTraits.Of(measure) is { HasCovers: true } traits
        ? traits.HasFractions
        : throw new ArgumentOutOfRangeException(nameof(measure), measure, "This measure does not weigh bags by covers.");

    public void Deconstruct(out int[] edges, out Rational[] weights, out Rational weight) =>
        (edges, weights, weight) = (Edges, Weights, Weight);

    private static Rational[] Ones(int count)
    {
        var ones = new Rational[count];
        Array.Fill(ones, 1);
        return ones;
    }
}
