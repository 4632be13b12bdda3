using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// One round of simulated annealing on the torso of a region. As in <see cref="Annealer{TSet}"/>, a rotation is judged
/// by the soft maximum of the two bags that it changes: ln(exp(Sharpness × a) + exp(Sharpness × b)) / Sharpness, with weights
/// counted in average vertices. A vertex that moves goes on in the same direction until a rotation is refused. It so crosses a
/// long row of equal bags in one go, where single moves would wander for the square of that length.
/// </summary>
internal sealed class RegionCooling
{
    // A logarithm is a multiple of 1 / 2^WeightBits, and the table of soft maxima has an entry for each 1 / 2^TableBits.
    private const int WeightBits = 30, TableBits = 5;
    private const int MovesPerBatch = 2000, LongestRun = 1000, Draws = 4096;

    // Two bags that differ by more than this / Sharpness have the heavier one's weight as their soft maximum.
    private const double WidestSoftGap = 12;

    // Exponential random numbers: a move may raise the energy by the temperature times one of them.
    private static readonly double[] Allowances = [.. Enumerable.Range(0, Draws).Select(i => -Math.Log((i + 0.5) / Draws))];

    private readonly RegionTree tree;
    private readonly SeededRandom random;
    private readonly Schedule schedule;
    private readonly int shift;
    private readonly double perAverageVertex;

    // Equal products may differ by this much, because their logarithms are rounded.
    private readonly long slack;

    // For each gap between two weights, how far their soft maximum is above the heavier.
    private readonly double[] softness;
    private long moves;
    private long steps;

    // How many bags weigh as much as Heaviest, or more.
    private int heavyBags;

    public RegionCooling(Incidence torso, long[]? weights, Schedule schedule, SeededRandom random)
    {
        (this.schedule, this.random) = (schedule, random);
        tree = new RegionTree(torso, weights);
        (shift, slack) = weights is null ? (0, 0) : (WeightBits - TableBits, 1 << 10);
        perAverageVertex = weights is null ? 1 : 1 / weights.Average();
        var perEntry = schedule.Sharpness * (1L << shift) * perAverageVertex;
        softness = new double[(int)(WidestSoftGap / perEntry) + 2];
        for (var i = 0; i < softness.Length - 1; i++)
        {
            softness[i] = Math.Log(1 + Math.Exp(-perEntry * i)) / schedule.Sharpness;
        }

        steps = 20L * softness.Length;
        Aim();
    }

    public long Steps => steps + tree.Steps;

    public bool IsDone => moves >= schedule.Sweeps * tree.Count;

    /// <summary>Whether every bag of the region is now lighter than <see cref="Heaviest"/>.</summary>
    public bool HasGained => heavyBags == 0;

    /// <summary>The weight of the heaviest bag at the start, or at the last <see cref="Aim"/>.</summary>
    public long Heaviest { get; private set; }

    /// <summary>No move makes a bag heavier than this.</summary>
    public long Limit { get; init; } = long.MaxValue / 2;

    /// <summary>Each vertex's log2 size as a whole number; null if the vertices have no sizes, and each weighs 1.</summary>
    public static long[]? WeightsOf(Incidence graph) =>
        graph.Sizes is null ? null : Array.ConvertAll(graph.Sizes, size => (long)Math.Round(Math.Log2(size) * (1L << WeightBits)));

    /// <summary>From now on, a gain is to get below the bag that is now the heaviest.</summary>
    public void Aim()
    {
        (Heaviest, heavyBags) = (0, 0);
        for (var v = 0; v < tree.Count; v++)
        {
            Heaviest = Math.Max(Heaviest, tree.BagWeight(v));
        }

        for (var v = 0; v < tree.Count; v++)
        {
            heavyBags += IsHeavy(tree.BagWeight(v));
        }

        steps += 4L * tree.Count;
    }

    /// <summary>The torso's tree as it is now.</summary>
    public BagTree ToTree() => tree.ToTree();

    /// <summary>The sum of the region's tables, in tables of the weight <paramref name="limit"/>. Infinite if one is above that.</summary>
    public double SumOfTables(long limit)
    {
        var sum = 0.0;
        for (var v = 0; v < tree.Count && double.IsFinite(sum); v++, steps += 15)
        {
            var excess = tree.BagWeight(v) - limit;
            sum += excess > slack ? double.PositiveInfinity : double.Exp2(excess / (double)(1L << WeightBits));
        }

        return sum;
    }

    /// <summary>Makes a batch of moves. With <paramref name="stopsAtGain"/> it ends as soon as <see cref="HasGained"/>.</summary>
    public void Advance(bool stopsAtGain)
    {
        var temperature = schedule.Hottest * Math.Pow(schedule.Coldest / schedule.Hottest, moves / (schedule.Sweeps * tree.Count));
        for (var end = moves + Math.Min(MovesPerBatch, 4 * tree.Count); moves < end;)
        {
            var (vertex, rises) = (random.Next(tree.Count), random.Next(2) == 0);
            for (var run = 0; run < LongestRun; run++)
            {
                if (stopsAtGain && HasGained)
                {
                    return;
                }

                moves++;
                var child = rises ? vertex : tree.HeaviestChild(vertex);
                if (child < 0 || tree.Parent(child) < 0 || !TryLift(child, temperature))
                {
                    break;
                }
            }
        }
    }

    private bool TryLift(int child, double temperature)
    {
        var parent = tree.Parent(child);
        var (oldLower, oldUpper) = (tree.BagWeight(child), tree.BagWeight(parent));
        var (lower, upper) = (tree.Plan(child), oldUpper - tree.WeightOf(parent) + tree.WeightOf(child));
        var rise = SoftMaximum(lower, upper) - SoftMaximum(oldLower, oldUpper);
        if (Math.Max(lower, upper) > Limit + slack || (rise > 0 && rise > temperature * Allowances[random.Next(Draws)]))
        {
            return false;
        }

        tree.Apply(child, lower);
        heavyBags += IsHeavy(lower) + IsHeavy(upper) - IsHeavy(oldLower) - IsHeavy(oldUpper);
        return true;
    }

    private double SoftMaximum(long first, long second) =>
        Math.Max(first, second) * perAverageVertex + softness[(int)Math.Min(Math.Abs(first - second) >> shift, softness.Length - 1)];

    private int IsHeavy(long weight) => weight >= Heaviest - slack ? 1 : 0;

    /// <param name="Sweeps">The round's length, in moves for each vertex of the region.</param>
    /// <param name="Hottest">The temperature at the start. It falls geometrically.</param>
    /// <param name="Coldest">The temperature at the end.</param>
    /// <param name="Sharpness">The larger it is, the less the lighter of the two bags counts.</param>
    internal readonly record struct Schedule(double Sweeps, double Hottest, double Coldest, double Sharpness);
}
