using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Reductions;
using Htw.Engine.Results;

namespace Htw.Engine.Search;

/// <summary>
/// What the tactics on one atom share: its best decomposition, and the run's lower bound. The width is the largest of the
/// atoms', so a lower bound from any atom serves all, and none needs to get below it.
/// </summary>
internal sealed class AtomBounds
{
    private const int LargestAlwaysSearched = 32;

    // Branching settles a cover of up to about so many edges quickly. Wider trees, and large ones, get local search.
    private const int WidestBranched = 12, LargestBranched = 1024;

    private readonly Lock gate = new();
    private readonly WidthQuery query;
    private readonly Findings findings;
    private readonly Action improved;
    private volatile Solution best;

    /// <summary>Starts from the atom's first tree. <paramref name="improved"/> is told of each better one after that.</summary>
    public AtomBounds(AtomGraph atom, WidthQuery query, Findings findings, SearchLimits limits, Action improved)
    {
        (Atom, this.query, this.findings, Limits, this.improved) = (atom, query, findings, limits, improved);
        Measure = query.Measure == Measure.Fhw && !Bipartite.HasIntegralCovers(atom.Graph) ? Measure.Fhw : Measure.Ghw;
        best = Cover(atom.FirstTree, null);
    }

    public AtomGraph Atom { get; }

    public Incidence Graph => Atom.Graph;

    /// <summary>The measure to search by: ghw also where fhw equals it.</summary>
    public Measure Measure { get; }

    public SearchLimits Limits { get; }

    public Deadline Deadline => Limits.Deadline;

    public CoveredTree Best => best.Tree;

    public Rational Upper => best.Width;

    /// <summary>An integral cover of fewer edges than this is progress.</summary>
    public int WholeUpper => best.Whole;

    public Rational Lower => findings.Best.Lower;

    /// <summary>The widths that would be progress.</summary>
    public Threshold Goal => query.K is { } k ? Threshold.AtMost(k) : Threshold.Below(Rational.Min(Upper, findings.Best.Upper ?? Upper));

    /// <summary>The goal, less as many whole steps as keep it above the lower bound.</summary>
    public Threshold NextToRefute
    {
        get
        {
            var (goal, lower) = (Goal, Lower);
            return goal.Value > lower ? goal with { Value = goal.Value - ((goal.Value - lower).Ceiling() - 1) } : goal;
        }
    }

    public bool IsSettled => Upper <= (findings.Enough ?? Lower) || findings.IsSettled;

    /// <summary>Whether the atom is too large and wide for the exact methods to close, so that the sparse ones should lead.</summary>
    public bool IsFarFromExact => Graph.VertexCount > Costs.FarSize && WholeUpper > Costs.FarWidth;

    public bool IsUrgent => Upper >= findings.Best.Upper;

    /// <summary>Offers a decomposition, whose bags are known to meet <paramref name="met"/> if that is given.</summary>
    public void Offer(BagTree tree, Threshold? met = null)
    {
        Keep(Cover(tree, met));
    }

    /// <summary>Offers a decomposition with integral covers. For fhw, <paramref name="covers"/> relaxes its widest ones.</summary>
    public void Offer(CoveredTree tree, TreeCovers covers) =>
        Keep(new Solution(Measure == Measure.Fhw ? covers.Relax(tree, Upper) : tree));

    private void Keep(Solution solution)
    {
        lock (gate)
        {
            if (solution.Width >= best.Width)
            {
                return;
            }

            best = solution;
        }

        improved();
    }

    /// <summary>Records that the atom has no decomposition within <paramref name="threshold"/>.</summary>
    public void Refute(Threshold threshold, Proof proof)
    {
        if (query.Measure == Measure.Fhw && Measure == Measure.Ghw)
        {
            proof = new BipartiteProof(Numbering.Identity(Graph.VertexCount), proof);
        }

        var (bound, strict) = Measure == Measure.Ghw ? (threshold.Whole + 1, false) : (threshold.Value, !threshold.IsStrict);
        findings.OfferLowerBound(bound, strict, hypergraph => proof.Name(v => hypergraph.VertexNames[Atom.Original(v)]));
    }

    public void WarnOfMemory() => findings.WarnOfMemory();

    private Solution Cover(BagTree tree, Threshold? met)
    {
        var solver = new CoverSolver(Graph, Measure, Deadline);
        if (Graph.VertexCount > LargestBranched || (met is null && IsWide(tree, solver)))
        {
            return CoverLarge(tree, met, solver);
        }

        var covers = new Cover[tree.Bags.Length];
        var largestFirst = Numbering.Identity(covers.Length);
        Array.Sort(largestFirst, (a, b) => tree.Bags[b].Length - tree.Bags[a].Length);
        Rational width = 0;
        foreach (var node in largestFirst)
        {
            // A large bag that does not set the width is not worth a search.
            Deadline.ThrowIfPassed();
            var bag = tree.Bags[node];
            var cover = bag.Length > LargestAlwaysSearched && solver.Greedy(bag) is var greedy && greedy.Weight <= width
                ? greedy
                : solver.Good(bag);
            covers[node] = met?.Admits(cover.Weight) == false ? solver.Optimal(bag) : cover;
            width = Rational.Max(width, covers[node].Weight);
        }

        return new Solution(new CoveredTree(tree, covers));
    }

    private static bool IsWide(BagTree tree, CoverSolver solver)
    {
        var largest = tree.Bags[0];
        foreach (var bag in tree.Bags)
        {
            largest = bag.Length > largest.Length ? bag : largest;
        }

        return largest.Length > LargestAlwaysSearched && solver.Greedy(largest).Edges.Length > WidestBranched;
    }

    private Solution CoverLarge(BagTree tree, Threshold? met, CoverSolver solver)
    {
        var covers = new TreeCovers(Graph, Deadline, new Dice(query.Seed)) { AlwaysBranches = Graph.VertexCount <= LargestBranched };
        var covered = covers.Cover(tree);
        covered = Measure == Measure.Fhw ? covers.Relax(covered, Graph.VertexCount) : covered;
        for (var node = 0; met is { } threshold && node < tree.Bags.Length; node++)
        {
            if (!threshold.Admits(covered.Covers[node].Weight))
            {
                Deadline.ThrowIfPassed();
                covered.Covers[node] = solver.Optimal(tree.Bags[node]);
            }
        }

        return new Solution(covered);
    }

    private sealed class Solution
    {
        public Solution(CoveredTree tree)
        {
            (Tree, Width) = (tree, tree.Width);
            Whole = Width.Ceiling();
        }

        public CoveredTree Tree { get; }

        public Rational Width { get; }

        public int Whole { get; }
    }
}
