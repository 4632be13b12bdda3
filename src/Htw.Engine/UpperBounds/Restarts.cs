using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Cuts;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// Builds fresh decompositions of an atom of any size, with random settings: by least fill, which suits formulas; by nested
/// dissection, which suits circuits; and by a sweep, which suits meshes. The first two also run on a <see cref="Grouping"/>
/// by the covers of the widest bags, or by <see cref="BagCooccurrence"/>. The strategy that has done best gets most of the time.
/// </summary>
internal sealed class Restarts(AtomBounds bounds, StartingTrees starts, SeededRandom random) : StepwiseTactic(Phases.Restarts, bounds)
{
    private const long Stride = 1_000_000;
    private const int BytesPerPair = 24;

    // Least fill may take so many steps, and so many for each incidence, before least degree ends the elimination.
    private const long FillBudget = 100_000_000, FillBudgetPerIncidence = 2000;

    // A strategy whose best is a tenth wider than the best of all gets about a third of that one's time.
    private const double LagPower = 12, MostLagFactor = 30, MostUntriedFactor = 1.5;

    // An elimination is given up once a bag has so many times the vertices of the best tree's largest, or so many groups
    // for each edge of its widest cover.
    private const double HopelessSize = 2, HopelessGroups = 1.6;

    // A run that is no narrower still counts as a gain if it takes so much off the soft width: about a fifth of the wide bags.
    private const double LeastGain = 0.1;

    private readonly Incidence graph = bounds.Graph;

    // Groups stand for covers, so they serve only the measures that have covers.
    private readonly Strategy[] strategies = bounds.Policy.HasCovers
        ? WithGroups(bounds)
        : [new(Method.Dissection, Groups.None), new(Method.Fill, Groups.None), new(Method.Sweep, Groups.None)];

    private Grouping? grouping;
    private BagTree? built;
    private int failures;
    private long sinceGain;

    private enum Method
    {
        Fill,
        Dissection,
        Sweep,
    }

    private enum Groups
    {
        None,
        ByCovers,
        ByCooccurrence,
    }

    protected override double Price => Math.Min(
        Tuning.RestartPrice + failures / Tuning.RestartPatience + (failures > 1 ? sinceGain / Tuning.RestartStepPatience : 0),
        Tuning.RestartMostPrice);

    protected override IEnumerable<long> Search()
    {
        var weigher = Bounds.NewWeigher(random);
        while (true)
        {
            var strategy = strategies.MinBy(WeightedCost)!;
            (grouping, built) = (null, null);
            foreach (var steps in strategy.Method == Method.Sweep ? BySweep(strategy.Runs) : ByFill(strategy))
            {
                (strategy.Spent, sinceGain) = (strategy.Spent + steps, sinceGain + steps);
                yield return steps;
            }

            var (toBeat, softWidth) = (starts.Narrowest, starts.SoftWidth);
            var (width, spent) = built is null ? (HopelessSize * Bounds.Upper.ToDouble(), 0) : Offer(built, weigher);
            (strategy.Runs, strategy.Narrowest, strategy.Spent) = (strategy.Runs + 1, Math.Min(strategy.Narrowest, width), strategy.Spent + spent);
            (failures, sinceGain) = width < toBeat || starts.SoftWidth < softWidth - LeastGain ? (0, 0) : (failures + 1, sinceGain);
            yield return spent;
        }
    }

    private static Strategy[] WithGroups(AtomBounds bounds) =>
    [
        new(Method.Fill, bounds.IsFarFromExact ? Groups.ByCovers : Groups.None),
        new(Method.Fill, bounds.IsFarFromExact ? Groups.None : Groups.ByCovers),
        new(Method.Fill, Groups.ByCooccurrence),
        new(Method.Dissection, Groups.ByCovers),
        new(Method.Sweep, Groups.None),
        new(Method.Dissection, Groups.ByCooccurrence),
        new(Method.Dissection, Groups.None),
    ];

    private (double Width, long Steps) Offer(BagTree bags, Weigher weigher)
    {
        var before = weigher.Steps;
        var tree = weigher.WeighQuickly(bags, grouping);
        starts.AddFresh(tree);
        var steps = starts.Offer(tree, weigher, random);
        return (tree.Width.ToDouble(), steps + weigher.Steps - before);
    }

    /// <summary>The least goes next. An untried strategy is judged by the first of its kind, at half of that one's cost.</summary>
    private double WeightedCost(Strategy strategy)
    {
        var model = strategy.Runs > 0 ? strategy : Array.Find(strategies, other => other.Groups == strategy.Groups)!;
        var lag = model.Runs == 0 ? 1 : model.Narrowest / Math.Min(model.Narrowest, starts.Narrowest);
        var factor = Math.Pow(lag, LagPower);
        return model.Spent * (strategy == model ? Math.Min(factor, MostLagFactor) : Math.Min(factor / 2, MostUntriedFactor));
    }

    private IEnumerable<long> ByFill(Strategy strategy)
    {
        var cooccurrence = strategy.Groups == Groups.ByCooccurrence ? new BagCooccurrence(starts.LeastEnergy.Tree, graph.VertexCount, random) : null;
        grouping = cooccurrence is not null ? new Grouping(graph, cooccurrence, random)
            : strategy.Groups == Groups.ByCovers ? new Grouping(graph, WidestCovers(), random)
            : null;
        var part = grouping?.Contracted ?? graph;
        yield return grouping is null ? 0 : 100L * graph.Size + (cooccurrence?.Steps ?? 0);
        int[]? stages = null;
        if (strategy.Method == Method.Dissection && part.VertexCount > 1)
        {
            var plan = new Dissection.Plan(Parts: 4 << random.Next(4), Share: 0.52 + 0.25 * random.NextDouble(), BoundaryShare: random.Next(3))
            {
                CountsVertices = !Bounds.Policy.HasCovers,
            };
            var wide = random.Next(3) > 0;
            var dissection = new Dissection(part, Masses(favourWide: wide), plan, random, Bounds.Deadline);
            for (long before = 0; !dissection.IsDone; before = dissection.Steps)
            {
                dissection.CutNext();
                yield return dissection.Steps - before;
            }

            // With one stage for all separators, the elimination may pass along a row of them (Ashcraft and Liu's multisection).
            var flat = random.Next(3) > 0;
            stages = flat ? Array.ConvertAll(dissection.Stages, Math.Sign) : dissection.Stages;
        }

        int[] order = [];
        if (MinimumFill.Pairs(part) * BytesPerPair < Bounds.Limits.TableBytes)
        {
            var noise = strategy.Runs == 0 ? 1e-3 : Math.Pow(10, -3 * random.NextDouble());
            var degreePower = strategy.Runs == 0 ? 0.5 : 0.4 * random.Next(4);
            var fill = new MinimumFill(part, stages, noise, degreePower, random);
            var largestBag = Bounds.Best.Tree.LargestBag;
            var budget = FillBudget + FillBudgetPerIncidence * graph.Size;
            for (long before = 0; !fill.IsDone && fill.Steps < budget && fill.Bytes < Bounds.Limits.TableBytes / 2; before = fill.Steps)
            {
                fill.Advance(Stride);
                yield return fill.Steps - before;
                if (fill.LargestBag > (grouping is null ? HopelessSize * largestBag : HopelessGroups * Bounds.WholeUpper + 1))
                {
                    yield break;
                }
            }

            order = grouping?.Expand([.. fill.Order]) ?? [.. fill.Order];
        }

        foreach (var steps in Eliminate(order, stages is null || grouping is null ? stages : Numbering.Apply(stages, grouping.Groups)))
        {
            yield return steps;
        }
    }

    /// <summary>The edges that cover the best tree's wide bags, the widest's first.</summary>
    private int[] WidestCovers()
    {
        var covers = Array.FindAll(Bounds.Best.Covers, IsWide());
        Array.Sort(covers, (a, b) => b.Weight.CompareTo(a.Weight));
        return [.. covers.SelectMany(cover => cover.Edges)];
    }

    private Predicate<Cover> IsWide()
    {
        var least = Bounds.Upper.ToDouble() * (0.5 + 0.4 * random.NextDouble());
        return cover => cover.Weight.ToDouble() >= least;
    }

    /// <summary>Equal masses, or far more for the vertices of the best tree's wide bags, which the cuts then split.</summary>
    private int[] Masses(bool favourWide)
    {
        const int Plain = 4, Wide = 200;
        var masses = new int[(grouping?.Contracted ?? graph).VertexCount];
        Array.Fill(masses, Plain);
        var (best, isWide) = (Bounds.Best, IsWide());
        for (var node = 0; favourWide && node < best.Covers.Length; node++)
        {
            foreach (var v in isWide(best.Covers[node]) ? best.Tree.Bags[node] : [])
            {
                masses[grouping?.Groups[v] ?? v] = Wide;
            }
        }

        return masses;
    }

    private IEnumerable<long> BySweep(int runs)
    {
        const int FirstPasses = 64, PassesPerStride = 8;
        var passes = (int)Math.Min(FirstPasses * Math.Pow(2, runs), graph.VertexCount);
        var sweep = new Sweep(graph, random, fromEnd: runs % 2 == 0);
        for (var done = 0; done < passes; done += PassesPerStride)
        {
            sweep.Smooth(PassesPerStride, Bounds.Deadline);
            yield return 5L * PassesPerStride * graph.Size;
        }

        foreach (var steps in Eliminate(sweep.Order(), null))
        {
            yield return steps;
        }
    }

    /// <summary>Eliminates in the order as far as it goes, and then by degree.</summary>
    private IEnumerable<long> Eliminate(int[] order, int[]? stages)
    {
        var hopeless = HopelessSize * Bounds.Best.Tree.LargestBag + graph.Rank;
        var elimination = new SparseElimination(graph, Bounds.Limits.MostMembers, stages);
        long before = 0;
        for (var next = 0; !elimination.IsDone && elimination.LargestBag <= hopeless; before = elimination.Steps)
        {
            while (next < order.Length && elimination.Steps < before + Stride)
            {
                elimination.Take(order[next++]);
            }

            if (next == order.Length && !elimination.IsDone)
            {
                elimination.Advance(Stride);
            }

            yield return elimination.Steps - before;
        }

        built = elimination.IsDone ? elimination.ToTree() : null;
    }

    private sealed record Strategy(Method Method, Groups Groups)
    {
        public int Runs { get; set; }

        public double Spent { get; set; }

        public double Narrowest { get; set; } = double.PositiveInfinity;
    }
}
