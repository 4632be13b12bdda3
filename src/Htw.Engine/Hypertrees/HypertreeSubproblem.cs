using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Search;
using Htw.Engine.Sets;

namespace Htw.Engine.Hypertrees;

/// <summary>
/// hw, beside a run for ghw. Every lower bound of that run holds here, and its decompositions guide the search. The
/// reductions of ghw do not preserve hw, so the descents work on the whole input, and only where that fits a bitset.
/// </summary>
internal sealed class HypertreeSubproblem : ISubproblem
{
    private readonly Incidence graph;
    private readonly WidthQuery query;
    private readonly Findings findings;
    private readonly SearchLimits limits;
    private readonly Lock gate = new();
    private CoveredTree? guide;
    private Rational? guideWidth;

    public HypertreeSubproblem(Hypergraph hypergraph, WidthQuery query, Findings findings, SearchLimits limits)
    {
        (graph, this.query, this.findings, this.limits) = (hypergraph.Incidence, query, findings, limits);
        GeneralizedQuery = query with { Measure = Measure.Ghw };
        Generalized = findings.ForRelaxation(GeneralizedQuery);
    }

    public WidthQuery GeneralizedQuery { get; }

    /// <summary>Where the run for ghw reports.</summary>
    public Findings Generalized { get; }

    public bool IsSettled => findings.IsSettled;

    public bool IsUrgent => findings.Best.Upper > Generalized.Best.Upper && !(Generalized.Best.Upper > query.K);

    private bool IsFarFromExact => graph.VertexCount > Tuning.FarSize && Generalized.Best.Upper > CoverPolicy.WidestExactCover;

    public Tactic[] Begin(SeededRandom random)
    {
        Guide();
        if (IsSettled)
        {
            return [];
        }

        var repair = new RepairTactic(this, random) { Spent = graph.VertexCount > SetSizes.Largest ? 0 : Tuning.SparseDelay };
        return graph.VertexCount > SetSizes.Largest
            ? [repair]
            : [.. SetSizes.Run<Descents, Tactic[]>(graph.VertexCount, new Descents(this, random)), repair];
    }

    /// <summary>The best generalized decomposition. Each new one is first tried as it is.</summary>
    private CoveredTree Guide()
    {
        lock (gate)
        {
            if (Generalized.Best is var best && (guide is null || best.Upper < guideWidth))
            {
                (guide, guideWidth) = (best.Decomposition!(), best.Upper);
                findings.OfferDecomposition(SpecialCondition.Enforce(graph, guide, limits.Deadline));
            }

            return guide;
        }
    }

    private readonly struct Descents(HypertreeSubproblem owner, SeededRandom random) : ISetUser<Tactic[]>
    {
        public Tactic[] With<TSet>()
            where TSet : unmanaged, IBitSet<TSet>
        {
            var dense = new DenseGraph<TSet>(owner.graph);
            var exhaustive = new ExhaustiveTactic<TSet>(owner, dense) { Spent = Tuning.DescentDelay };
            return [new GuidedTactic<TSet>(owner, owner.graph, dense, random.Fork()), exhaustive];
        }
    }

    /// <summary>Enforces the special condition from one root after another.</summary>
    private sealed class RepairTactic(HypertreeSubproblem owner, SeededRandom random) : Tactic(Phases.Repair)
    {
        private Rational? lastGuide;
        private int attempts;

        // A small input has the descents, which do better.
        protected override double Price => owner.graph.VertexCount <= SetSizes.Largest && !owner.IsFarFromExact
            ? Tuning.RepairSmallPrice
            : 1;

        protected override long Work(long steps)
        {
            var guide = owner.Guide();
            var rooted = guide with { Tree = guide.Tree.RootedAt(random.Next(guide.Covers.Length)) };
            var repaired = SpecialCondition.Enforce(owner.graph, rooted, owner.limits.Deadline);
            owner.findings.OfferDecomposition(repaired);

            // The run for ghw needs the time more, so each further root of one guide is charged as if it had taken longer.
            (attempts, lastGuide) = (lastGuide == owner.guideWidth ? attempts + 1 : 1, owner.guideWidth);
            var members = repaired.Tree.Bags.Sum(bag => (long)bag.Length);
            return (Tuning.RepairStepsPerBag * guide.Covers.Length + Tuning.RepairStepsPerMember * members) * Math.Min(
                attempts, Tuning.RepairMostFactor);
        }
    }

    private sealed class GuidedTactic<TSet>(HypertreeSubproblem owner, Incidence incidence, DenseGraph<TSet> dense, SeededRandom random)
        : Tactic(Phases.GuidedDescent)
        where TSet : unmanaged, IBitSet<TSet>
    {
        // One aims at the guide's own width, the other just below the best so far.
        private readonly GuidedDescent<TSet>?[] descents = new GuidedDescent<TSet>?[2];
        private double budget = 200_000;
        private int attempts;

        protected override long Work(long steps)
        {
            var guide = owner.Guide();
            var (lower, upper) = (owner.findings.Best.Lower.Floor(), owner.findings.Best.Upper!.Value.Floor());
            var aim = attempts++ % 2;
            var k = Math.Max(owner.query.K?.Floor() ?? (aim == 0 ? lower : upper - 1), guide.Width.Floor());
            if (k >= upper)
            {
                return steps;
            }

            aim = descents[0]?.K == k ? 0 : aim;
            if (descents[aim] is not { } descent || descent.K != k || 8 * descent.Table.Bytes > owner.limits.TableBytes)
            {
                descents[aim] = descent = new GuidedDescent<TSet>(incidence, dense, k, owner.limits, random);
            }

            var before = descent.Steps;
            if (descent.Run(guide.Tree, (long)budget + 3000L * dense.VertexCount))
            {
                owner.findings.OfferDecomposition(descent.Table.Decomposition());
            }

            budget *= descent.Steps - before > budget ? 1.1 : 1;
            return descent.Steps - before;
        }
    }

    private sealed class ExhaustiveTactic<TSet>(HypertreeSubproblem owner, DenseGraph<TSet> dense) : Tactic(Phases.ExhaustiveDescent)
        where TSet : unmanaged, IBitSet<TSet>
    {
        private ExhaustiveDescent<TSet>? descent;
        private long budget = 100_000;

        protected override double Price => Tuning.DescentPrice * (owner.IsFarFromExact ? Tuning.OutclassedPrice : 1);

        protected override long Work(long steps)
        {
            var k = (owner.query.K ?? owner.findings.Best.Lower).Floor();
            descent = descent?.K == k
                ? descent
                : new ExhaustiveDescent<TSet>(dense, k, owner.limits with { TableBytes = owner.limits.TableBytes / 2 });
            if (descent.IsOutOfMemory)
            {
                owner.findings.WarnOfMemory();
                return Tuning.IdleFactor * steps;
            }

            var before = descent.Steps;
            switch (descent.Run(budget))
            {
                case true:
                    owner.findings.OfferDecomposition(descent.Table.Decomposition());
                    break;
                case false:
                    owner.findings.OfferLowerBound(k, strict: true, hypergraph => new Witness("hypertree-search", hypergraph.VertexNames));
                    break;
                default:
                    budget += budget / 2;
                    break;
            }

            return descent.Steps - before;
        }
    }
}
