using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// The annealing of <see cref="Annealer{TSet}"/> for atoms of any size and width. It moves only around the widest bags, and a
/// move mends two covers where the other solves them. Rounds grow longer. Each starts from the tree of least energy,
/// or from one that the restarts have just built.
/// </summary>
internal sealed class SparseAnnealer(AtomBounds bounds, StartingTrees starts, SeededRandom random) : StepwiseTactic(Phases.SparseAnnealer, bounds)
{
    // As in the dense annealer, but hotter: a mended cover is noisier than a solved one.
    private const double Steepness = 2, SizeSlope = 0.5, Hottest = 1.1, Coldest = 0.22;

    // A round's length grows while it gains nothing. One of this many sweeps starts at the full heat.
    private const double FirstSweeps = 20, Growth = 1.5, HotSweeps = 200;

    // A bag is worked on if its cover is at least this share of the width.
    private const double WideShare = 0.75;

    // And if it is within so many links of a bag that is too wide, for each vertex of that bag.
    private const double ReachPerMember = 0.35;

    // Building the tree takes at most about this part of the time.
    private const int WorkPerLoad = 4;

    // A bag that stays too wide has its cover searched again in one of so many sweeps.
    private const int PolishOdds = 8;
    private const int MovesPerBatch = 256;
    private const int BytesPerMember = 12;

    private readonly double slope = SizeSlope * bounds.Graph.EdgeCount / bounds.Graph.Size;
    private CoverWalk walk = null!;
    private CoverWeigher weigher = null!;
    private SparseTree tree = null!;
    private Marks listed = null!;
    private IntList wide;

    // For each size of cover, the number of bags with it.
    private int[] bagsOfSize = [];
    private int width;
    private int tooWide;
    private int leastWide;
    private long otherSteps;
    private long stepsAtLastGain;
    private long reported;
    private (int Width, int Bags) fewest = (int.MaxValue, 0);

    protected override double Price =>
        Math.Clamp(reported / (2.0 * stepsAtLastGain + Tuning.SparseAnnealerPatience), 1, Tuning.AnnealerMostPrice)
        * Math.Max(1, Bounds.WholeUpper / Tuning.SparseAnnealerWidth);

    private long Steps => 4 * (walk.Visits + tree.Visits) + weigher.Steps + otherSteps;

    protected override IEnumerable<long> Search()
    {
        walk = new CoverWalk(Bounds.Graph, random);
        weigher = new CoverWeigher(Bounds.Graph, Bounds.Policy.Measure, Bounds.Deadline, random);
        listed = new Marks(Bounds.Graph.VertexCount);
        tree = new SparseTree(Bounds.Graph, walk);
        var sweeps = FirstSweeps;
        for (var round = 0; ; round++)
        {
            var fresh = round % 2 == 1 && reported > 2 * stepsAtLastGain ? starts.TakeFresh() : null;
            var start = fresh ?? starts.LeastEnergy;
            if (MembersOfSparseTree(start) * BytesPerMember > Bounds.Limits.TableBytes / 2)
            {
                yield return Tuning.IdleFactor * Tuning.LongestSlice;
                continue;
            }

            var before = Steps;
            foreach (var steps in Load(start))
            {
                yield return steps;
            }

            var nextLoad = Steps + WorkPerLoad * (Steps - before);
            for (var gained = true; gained || (Steps < nextLoad && width <= Bounds.WholeUpper + 1);)
            {
                var widthBefore = width;
                foreach (var steps in Cool(sweeps))
                {
                    yield return steps;
                }

                gained = width < widthBefore;
                NoteProgress();
                sweeps *= gained ? 1 : Growth;
            }
        }
    }

    /// <summary>At most: each vertex has its own copy of the bag in which it first appears.</summary>
    private long MembersOfSparseTree(CoveredTree start)
    {
        long members = 0;
        listed.Clear();
        foreach (var node in start.Tree.TopDown())
        {
            foreach (var v in start.Tree.Bags[node])
            {
                members += listed.Add(v) ? start.Tree.Bags[node].Length : 0;
            }
        }

        return members;
    }

    /// <summary>On a long atom the width falls seldom, but the bags that hold it up get fewer.</summary>
    private void NoteProgress()
    {
        var bags = bagsOfSize[width];
        if (width <= Bounds.WholeUpper && (width < fewest.Width || 3 * bags < 2 * fewest.Bags))
        {
            (fewest, stepsAtLastGain) = ((width, bags), Steps);
        }
    }

    private long Report()
    {
        (var before, reported) = (reported, Steps);
        return reported - before;
    }

    private IEnumerable<long> Load(CoveredTree start)
    {
        (bagsOfSize, width) = (new int[Bounds.Graph.VertexCount + 2], 0);
        foreach (var v in tree.Build(start, random))
        {
            Count(v, 1);
            yield return Report();
        }
    }

    /// <summary>
    /// A sweep is a move for each wide bag. A short round starts cooler, as it has no time to mend what heat would break.
    /// </summary>
    private IEnumerable<long> Cool(double sweeps)
    {
        var hottest = Coldest + (Hottest - Coldest) * Math.Min(1, Math.Sqrt(sweeps / HotSweeps));
        long nextOffer = 0;
        for (double done = 0, nextListing = 0; done < sweeps; done += (double)MovesPerBatch / Math.Max(1, wide.Count))
        {
            if (done >= nextListing || wide.Count == 0)
            {
                ListWide(all: done == 0);
                nextListing = done + 1;
            }

            var temperature = hottest * Math.Pow(Coldest / hottest, done / sweeps);
            for (var move = 0; move < MovesPerBatch && wide.Count > 0; move++)
            {
                TryMove(temperature);
                if (width < Bounds.WholeUpper && Steps >= nextOffer)
                {
                    nextOffer = Offer();
                }
            }

            yield return Report();
        }

        Offer();
    }

    /// <summary>Returns when the next offer is due, so that copying the tree takes a small part of the time.</summary>
    private long Offer()
    {
        const int WorkPerOffer = 10;
        var (before, upper) = (Steps, Bounds.Upper);
        otherSteps += starts.Offer(tree.ToTree(), weigher, random);
        stepsAtLastGain = Bounds.Upper < upper ? Steps : stepsAtLastGain;
        return Steps + WorkPerOffer * (Steps - before);
    }

    /// <summary>Lists the bags that must get narrower, and the wide ones near them. A spot that is mended is so left in peace.</summary>
    private void ListWide(bool all)
    {
        var aim = Math.Min(width, Bounds.WholeUpper);
        var candidates = all || aim != tooWide ? Numbering.Identity(Bounds.Graph.VertexCount) : wide.Span.ToArray();
        var before = tooWide;
        (tooWide, leastWide, wide.Count) = (aim, Math.Min(aim - 1, (int)(WideShare * aim)), 0);
        listed.Clear();
        var (reach, polishOdds) = (0, aim != before || all ? 1 : PolishOdds);
        foreach (var v in candidates)
        {
            if (tree.CoverSize(v) >= tooWide && (random.Next(polishOdds) > 0 || !Polish(v)))
            {
                ListIfWide(v);
                reach = Math.Max(reach, (int)(ReachPerMember * tree.Bag(v).Length));
            }
        }

        for (var next = 0; reach-- > 0 && next < wide.Count;)
        {
            for (var end = wide.Count; next < end; next++)
            {
                var v = wide.Span[next];
                ListIfWide(tree.Parent(v) < 0 ? v : tree.Parent(v));
                foreach (var below in tree.Children(v))
                {
                    ListIfWide(below);
                }
            }
        }

        otherSteps += 5L * candidates.Length + 40L * wide.Count;
    }

    /// <summary>True if a better cover is all that the bag needed.</summary>
    private bool Polish(int vertex)
    {
        Bounds.Deadline.ThrowIfPassed();
        Count(vertex, -1);
        tree.Polish(vertex, weigher.LocalSearch, tooWide - 1);
        Count(vertex, 1);
        return tree.CoverSize(vertex) < tooWide;
    }

    private void ListIfWide(int vertex)
    {
        if (tree.CoverSize(vertex) >= leastWide && listed.Add(vertex))
        {
            wide.Add(vertex);
        }
    }

    private void TryMove(double temperature)
    {
        var child = wide.Span[random.Next(wide.Count)];
        if (random.Next(2) == 0 && tree.Children(child) is { Length: > 0 } below)
        {
            child = below[random.Next(below.Length)];
        }

        otherSteps += 250;
        if (tree.Parent(child) is not (>= 0 and var parent))
        {
            return;
        }

        // Energies are relative to the parent's, which is 1.
        var (cover, size) = (tree.CoverSize(parent), tree.Bag(parent).Length);
        double Energy(int otherCover, int otherSize) => Math.Exp(Steepness * (otherCover - cover + slope * (otherSize - size)));
        var allowance = (1 + Energy(tree.CoverSize(child), tree.Bag(child).Length)) * Math.Pow(1 - random.NextDouble(), -temperature);
        tree.Plan(child);
        var lowerSize = size + 1 - tree.Departing;

        // A bag's cover shrinks by at most the vertices that it loses, so most moves fail before a cover is mended.
        var leastUpper = Energy(cover - 1, size);
        if (Energy(cover - tree.Departing, lowerSize) + leastUpper > allowance)
        {
            return;
        }

        var lower = Energy(tree.CoverLower(), lowerSize);
        if (lower + leastUpper > allowance || lower + Energy(tree.CoverUpper(), size) > allowance)
        {
            return;
        }

        Count(child, -1);
        Count(parent, -1);
        tree.Apply();
        Count(child, 1);
        Count(parent, 1);
        ListIfWide(child);
        ListIfWide(parent);
    }

    private void Count(int vertex, int change)
    {
        bagsOfSize[tree.CoverSize(vertex)] += change;
        width = Math.Max(width, tree.CoverSize(vertex));
        while (change > 0 && bagsOfSize[width] == 0)
        {
            width--;
        }
    }
}
