using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Cuts;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// Builds fresh decompositions of an atom of any size, with random settings: by least fill, which suits formulas; by nested
/// dissection, which suits circuits; and by a sweep, which suits meshes. The first two also run on a <see cref="Grouping"/>
/// by the covers of the widest bags, or by <see cref="Company"/>. The way that has done best gets most of the time.
/// </summary>
internal sealed class Restarts(AtomBounds bounds, Seeds seeds, Dice dice) : StepwiseTactic(bounds)
{
    private const long Stride = 1_000_000;
    private const int BytesPerPair = 24;

    // Least fill may take so many steps, and so many for each incidence, before least degree ends the elimination.
    private const long FillBudget = 100_000_000, FillBudgetPerIncidence = 2000;

    // A way whose best is a tenth wider than the best of all gets about a third of that one's time.
    private const double Favour = 12, MostNeglect = 30, MostNeglectUntried = 1.5;

    // An elimination is given up once a bag has so many times the vertices of the best tree's largest, or so many groups
    // for each edge of its widest cover.
    private const double HopelessSize = 2, HopelessGroups = 1.6;

    // A run that is no narrower still counts as a gain if it takes so much off the grade: about a fifth of the wide bags.
    private const double LeastGain = 0.1;

    private readonly Incidence graph = bounds.Graph;
    private readonly Way[] ways =
    [
        new(Method.Fill, bounds.IsFarFromExact ? Groups.ByCovers : Groups.None),
        new(Method.Fill, bounds.IsFarFromExact ? Groups.None : Groups.ByCovers),
        new(Method.Fill, Groups.ByCompany),
        new(Method.Dissection, Groups.ByCovers),
        new(Method.Sweep, Groups.None),
        new(Method.Dissection, Groups.ByCompany),
        new(Method.Dissection, Groups.None),
    ];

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
        ByCompany,
    }

    protected override double Price => Math.Min(
        Costs.RestartPrice + failures / Costs.RestartPatience + (failures > 1 ? sinceGain / Costs.RestartStepPatience : 0),
        Costs.RestartMostPrice);

    protected override IEnumerable<long> Search()
    {
        var covers = new TreeCovers(graph, Bounds.Deadline, dice);
        while (true)
        {
            var way = ways.MinBy(Due)!;
            (grouping, built) = (null, null);
            foreach (var steps in way.Method == Method.Sweep ? BySweep(way.Runs) : ByFill(way))
            {
                (way.Spent, sinceGain) = (way.Spent + steps, sinceGain + steps);
                yield return steps;
            }

            var (toBeat, grade) = (seeds.Narrowest, seeds.Grade);
            var (width, spent) = built is null ? (HopelessSize * Bounds.Upper.ToDouble(), 0) : Offer(built, covers);
            (way.Runs, way.Narrowest, way.Spent) = (way.Runs + 1, Math.Min(way.Narrowest, width), way.Spent + spent);
            (failures, sinceGain) = width < toBeat || seeds.Grade < grade - LeastGain ? (0, 0) : (failures + 1, sinceGain);
            yield return spent;
        }
    }

    private (double Width, long Steps) Offer(BagTree bags, TreeCovers covers)
    {
        var before = covers.Steps;
        var tree = covers.Cover(bags, grouping);
        seeds.AddFresh(tree);
        var steps = seeds.Offer(tree, covers, dice);
        return (tree.Width.ToDouble(), steps + covers.Steps - before);
    }

    /// <summary>The least goes next. An untried way is judged by the first of its kind, at half of that one's cost.</summary>
    private double Due(Way way)
    {
        var model = way.Runs > 0 ? way : Array.Find(ways, other => other.Groups == way.Groups)!;
        var lag = model.Runs == 0 ? 1 : model.Narrowest / Math.Min(model.Narrowest, seeds.Narrowest);
        var factor = Math.Pow(lag, Favour);
        return model.Spent * (way == model ? Math.Min(factor, MostNeglect) : Math.Min(factor / 2, MostNeglectUntried));
    }

    private IEnumerable<long> ByFill(Way way)
    {
        var company = way.Groups == Groups.ByCompany ? new Company(seeds.Finest.Tree, graph.VertexCount, dice) : null;
        grouping = company is not null ? new Grouping(graph, company, dice)
            : way.Groups == Groups.ByCovers ? new Grouping(graph, WidestCovers(), dice)
            : null;
        var part = grouping?.Contracted ?? graph;
        yield return grouping is null ? 0 : 100L * graph.Size + (company?.Steps ?? 0);
        int[]? stages = null;
        if (way.Method == Method.Dissection && part.VertexCount > 1)
        {
            var plan = new Dissection.Plan(Parts: 4 << dice.Next(4), Share: 0.52 + 0.25 * dice.NextDouble(), RimShare: dice.Next(3));
            var wide = dice.Next(3) > 0;
            var dissection = new Dissection(part, Masses(favourWide: wide), plan, dice, Bounds.Deadline);
            for (long before = 0; !dissection.IsDone; before = dissection.Steps)
            {
                dissection.CutNext();
                yield return dissection.Steps - before;
            }

            // With one stage for all separators, the elimination may pass along a row of them (Ashcraft and Liu's multisection).
            var flat = dice.Next(3) > 0;
            stages = flat ? Array.ConvertAll(dissection.Stages, Math.Sign) : dissection.Stages;
        }

        int[] order = [];
        if (MinimumFill.Pairs(part) * BytesPerPair < Bounds.Limits.TableBytes)
        {
            var noise = way.Runs == 0 ? 1e-3 : Math.Pow(10, -3 * dice.NextDouble());
            var degreePower = way.Runs == 0 ? 0.5 : 0.4 * dice.Next(4);
            var fill = new MinimumFill(part, stages, noise, degreePower, dice);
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
        var least = Bounds.Upper.ToDouble() * (0.5 + 0.4 * dice.NextDouble());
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
        var sweep = new Sweep(graph, dice, fromEnd: runs % 2 == 0);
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

    private sealed record Way(Method Method, Groups Groups)
    {
        public int Runs { get; set; }

        public double Spent { get; set; }

        public double Narrowest { get; set; } = double.PositiveInfinity;
    }
}
