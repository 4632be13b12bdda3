using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Reductions;
using Htw.Engine.Results;

namespace Htw.Engine.Search;

/// <summary>
/// What the tactics on one atom share: its best decomposition, and the run's lower bound. The width is the largest of the
/// atoms', so a lower bound from any atom serves all, and none needs to get below it.
/// </summary>
internal sealed class AtomBounds
{
    private readonly Lock gate = new();
    private readonly WidthQuery query;
    private readonly Findings findings;
    private readonly Action improved;
    private readonly int widestExact;
    private volatile Solution best;

    /// <summary>Starts from the atom's first tree. <paramref name="improved"/> is told of each better one after that.</summary>
    public AtomBounds(AtomGraph atom, WidthQuery query, Findings findings, SearchLimits limits, Action improved)
    {
        (Atom, this.query, this.findings, Limits, this.improved) = (atom, query, findings, limits, improved);
        Policy = query.Policy.OnAtom(atom.Graph);
        widestExact = Policy.WidestExact(atom.Graph);
        best = Weigh(atom.FirstTree, null);
    }

    public AtomGraph Atom { get; }

    public Incidence Graph => Atom.Graph;

    /// <summary>The policy to search by: that of ghw also where fhw equals it.</summary>
    public MeasurePolicy Policy { get; }

    public SearchLimits Limits { get; }

    public Deadline Deadline => Limits.Deadline;

    public CoveredTree Best => best.Tree;

    public Rational Upper => best.Width;

    /// <summary>The upper bound, rounded up.</summary>
    public int WholeUpper => best.Whole;

    public Rational Lower => findings.Best.Lower;

    /// <summary>The widths that would be progress.</summary>
    public Threshold Goal => findings.K is { } k ? Threshold.AtMost(k) : Threshold.Below(Rational.Min(Upper, findings.Best.Upper ?? Upper));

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
    public bool IsFarFromExact => Graph.VertexCount > Tuning.FarSize && WholeUpper > widestExact;

    public bool IsUrgent => Upper >= findings.Best.Upper;

    /// <summary>Whether a tree from outside the run has replaced the first one.</summary>
    public bool HasAdopted { get; private set; }

    /// <summary>Offers a decomposition, whose bags are known to meet <paramref name="met"/> if that is given.</summary>
    public void Offer(BagTree tree, Threshold? met = null) => Keep(Weigh(tree, met));

    /// <summary>Offers a decomposition that was weighed quickly, and that <paramref name="weigher"/> may refine.</summary>
    public void Offer(CoveredTree tree, Weigher weigher) => Keep(new Solution(weigher.Refine(tree, Upper)));

    /// <summary>Offers the atom's part of a tree from outside the run. Any thread may call it, after the deadline too.</summary>
    public void Adopt(CoveredTree tree)
    {
        HasAdopted = true;
        Keep(Policy.HasCovers ? new Solution(tree) : Weigh(tree.Tree, null));
    }

    public Weigher NewWeigher(SeededRandom random) => Policy.NewWeigher(Graph, Deadline, random);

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

        findings.Statistics.CountImprovement();
        improved();
    }

    /// <summary>Records that the atom has no decomposition within <paramref name="threshold"/>.</summary>
    public void Refute(Threshold threshold, Proof proof)
    {
        if (Policy != query.Policy)
        {
            proof = new BipartiteProof(Numbering.Identity(Graph.VertexCount), proof);
        }

        var (bound, strict) = Policy.HasWholeWidths ? (threshold.Whole + 1, false) : (threshold.Value, !threshold.IsStrict);
        findings.OfferLowerBound(bound, strict, hypergraph =>
        {
            var witness = proof.Name(v => hypergraph.VertexNames[Atom.Original(v)]);
            return Atom.Contractions?.Around(witness, hypergraph) ?? witness;
        });
    }

    public void WarnOfMemory() => findings.WarnOfMemory();

    private Solution Weigh(BagTree tree, Threshold? met) => new(NewWeigher(new SeededRandom(query.Seed)).Weigh(tree, met));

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
