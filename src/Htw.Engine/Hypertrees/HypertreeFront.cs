using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Search;
using Htw.Engine.Sets;

namespace Htw.Engine.Hypertrees;

/// <summary>
/// hw, beside a run for ghw. Every lower bound of that run holds here, and its decompositions guide the search. The
/// reductions of ghw do not preserve hw, so the descents work on the whole input, and only where that fits a bitset.
/// </summary>
internal sealed class HypertreeFront : IFront
{
    private readonly Incidence graph;
    private readonly WidthQuery query;
    private readonly Findings findings;
    private readonly SearchLimits limits;
    private readonly Lock gate = new();
    private CoveredTree? guide;
    private Rational? guideWidth;

    public HypertreeFront(Hypergraph hypergraph, WidthQuery query, Findings findings, SearchLimits limits)
    {
        (graph, this.query, this.findings, this.limits) = (hypergraph.Incidence, query, findings, limits);
        Generalized = findings.ForRelaxation(query with { Measure = Measure.Ghw });
    }

    /// <summary>Where the run for ghw reports.</summary>
    public Findings Generalized { get; }

    public bool IsSettled => findings.IsSettled;

    public bool IsUrgent => findings.Best.Upper > Generalized.Best.Upper && !(Generalized.Best.Upper > query.K);

    private bool IsFarFromExact => graph.VertexCount > Costs.FarSize && Generalized.Best.Upper > Costs.FarWidth;

    public Tactic[] Begin(Dice dice)
    {
        Guide();
        if (IsSettled)
        {
            return [];
        }

        var repairing = new Repairing(this, dice) { Spent = graph.VertexCount > SetSizes.Largest ? 0 : Costs.SparseDelay };
        return graph.VertexCount > SetSizes.Largest
            ? [repairing]
            : [.. SetSizes.Run<Factory, Tactic[]>(graph.VertexCount, new Factory(this, dice)), repairing];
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

    private readonly struct Factory(HypertreeFront front, Dice dice) : ISetUser<Tactic[]>
    {
        public Tactic[] With<TSet>()
            where TSet : unmanaged, IBitSet<TSet>
        {
            var dense = new DenseGraph<TSet>(front.graph);
            var exhausting = new Exhausting<TSet>(front, dense) { Spent = Costs.DescentDelay };
            return [new Guiding<TSet>(front, front.graph, dense, dice.Fork()), exhausting];
        }
    }

    /// <summary>Enforces the special condition from one root after another.</summary>
    private sealed class Repairing(HypertreeFront front, Dice dice) : Tactic
    {
        private Rational? lastGuide;
        private int attempts;

        // A small input has the descents, which do better.
        protected override double Price => front.graph.VertexCount <= SetSizes.Largest && !front.IsFarFromExact
            ? Costs.RepairSmallPrice
            : 1;

        protected override long Work(long steps)
        {
            var guide = front.Guide();
            var rooted = guide with { Tree = guide.Tree.RootedAt(dice.Next(guide.Covers.Length)) };
            var repaired = SpecialCondition.Enforce(front.graph, rooted, front.limits.Deadline);
            front.findings.OfferDecomposition(repaired);

            // The run for ghw needs the time more, so each further root of one guide is charged as if it had taken longer.
            (attempts, lastGuide) = (lastGuide == front.guideWidth ? attempts + 1 : 1, front.guideWidth);
            var members = repaired.Tree.Bags.Sum(bag => (long)bag.Length);
            return (Costs.RepairStepsPerBag * guide.Covers.Length + Costs.RepairStepsPerMember * members) * Math.Min(
                attempts, Costs.RepairMostFactor);
        }
    }

    private sealed class Guiding<TSet>(HypertreeFront front, Incidence incidence, DenseGraph<TSet> dense, Dice dice) : Tactic
        where TSet : unmanaged, IBitSet<TSet>
    {
        // One aims at the guide's own width, the other just below the best so far.
        private readonly GuidedDescent<TSet>?[] descents = new GuidedDescent<TSet>?[2];
        private double budget = 200_000;
        private int attempts;

        protected override long Work(long steps)
        {
            var guide = front.Guide();
            var (lower, upper) = (front.findings.Best.Lower.Floor(), front.findings.Best.Upper!.Value.Floor());
            var aim = attempts++ % 2;
            var k = Math.Max(front.query.K?.Floor() ?? (aim == 0 ? lower : upper - 1), guide.Width.Floor());
            if (k >= upper)
            {
                return steps;
            }

            aim = descents[0]?.K == k ? 0 : aim;
            if (descents[aim] is not { } descent || descent.K != k || 8 * descent.Table.Bytes > front.limits.TableBytes)
            {
                descents[aim] = descent = new GuidedDescent<TSet>(incidence, dense, k, front.limits, dice);
            }

            var before = descent.Steps;
            if (descent.Run(guide.Tree, (long)budget + 3000L * dense.VertexCount))
            {
                front.findings.OfferDecomposition(descent.Table.Decomposition());
            }

            budget *= descent.Steps - before > budget ? 1.1 : 1;
            return descent.Steps - before;
        }
    }

    private sealed class Exhausting<TSet>(HypertreeFront front, DenseGraph<TSet> dense) : Tactic
        where TSet : unmanaged, IBitSet<TSet>
    {
        private ExhaustiveDescent<TSet>? descent;
        private long budget = 100_000;

        protected override double Price => Costs.DescentPrice * (front.IsFarFromExact ? Costs.OutclassedPrice : 1);

        protected override long Work(long steps)
        {
            var k = (front.query.K ?? front.findings.Best.Lower).Floor();
            descent = descent?.K == k
                ? descent
                : new ExhaustiveDescent<TSet>(dense, k, front.limits with { TableBytes = front.limits.TableBytes / 2 });
            if (descent.IsOutOfMemory)
            {
                front.findings.WarnOfMemory();
                return Costs.IdleFactor * steps;
            }

            var before = descent.Steps;
            switch (descent.Run(budget))
            {
                case true:
                    front.findings.OfferDecomposition(descent.Table.Decomposition());
                    break;
                case false:
                    front.findings.OfferLowerBound(k, strict: true, hypergraph => new Witness("hypertree-search", hypergraph.VertexNames));
                    break;
                default:
                    budget += budget / 2;
                    break;
            }

            return descent.Steps - before;
        }
    }
}
