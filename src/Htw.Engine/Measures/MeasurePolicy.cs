using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Engine.Measures;

/// <summary>
/// All that the search knows of a <see cref="Engine.Measure"/>: how bags and trees are weighed, whether widths are whole, and
/// which reductions, lower bounds and approximations hold. Other code asks the policy, and does not test the measure.
/// </summary>
internal abstract class MeasurePolicy
{
    public static MeasurePolicy Ghw { get; } = new GhwPolicy();

    public static MeasurePolicy Fhw { get; } = new FhwPolicy();

    public static MeasurePolicy Hw { get; } = new HwPolicy();

    public static MeasurePolicy Tw { get; } = new TreewidthPolicy();

    public static MeasurePolicy Wtw { get; } = new TableSizePolicy();

    public abstract Measure Measure { get; }

    public abstract bool HasWholeWidths { get; }

    /// <summary>Whether a bag weighs what its cover by edges does. Otherwise it weighs what its vertices do.</summary>
    public bool HasCovers => MeasureTraits.Of(Measure).HasCovers;

    /// <summary>Whether a tree must also meet the special condition of hw. The atoms are then solved for ghw.</summary>
    public virtual bool HasSpecialCondition => false;

    /// <summary>Whether the run goes on, once the width is settled, to lower the sum of the tables.</summary>
    public virtual bool LowersTotal => false;

    protected abstract Rules Rules { get; }

    public static MeasurePolicy Of(Measure measure) => measure switch
    {
        Measure.Ghw => Ghw,
        Measure.Fhw => Fhw,
        Measure.Hw => Hw,
        Measure.Tw => Tw,
        Measure.Wtw => Wtw,
        _ => throw new ArgumentOutOfRangeException(nameof(measure)),
    };

    public bool Allows(Rules rules) => (Rules & rules) == rules;

    /// <summary>The policy to search an atom by: this one, or a cheaper one that gives the same width there.</summary>
    public virtual MeasurePolicy OnAtom(Incidence atom) => this;

    /// <summary>Why the algorithm is not offered for this measure; null if it is.</summary>
    public abstract string? Refusal(Algorithm algorithm);

    /// <summary>Why the question "is the width at most k?" cannot be asked; null if it can.</summary>
    public abstract string? Refusal(Rational k);

    /// <summary>The width within which an approximation's decomposition lies, if the true width is at most k.</summary>
    public virtual Rational Guarantee(Algorithm algorithm, Rational k) => algorithm switch
    {
        Algorithm.Approx3 => 3 * k,
        Algorithm.Approx4 => 4 * k,
        Algorithm.Approx6 => 6 * k,
        _ => k,
    };

    /// <summary>A width as results give it, in the units in which the search compares and steps. Both have the same order.</summary>
    public virtual Rational ToSearchUnits(Rational width) => width;

    /// <summary>The inverse of <see cref="ToSearchUnits"/>.</summary>
    public virtual Rational ToResultUnits(Rational width) => width;

    /// <summary>
    /// The strongest form of "at least <paramref name="bound"/>", or "above" if strict, given the values that widths take.
    /// </summary>
    public virtual (Rational Bound, bool IsStrict) Tighten(Rational bound, bool isStrict) =>
        HasWholeWidths && isStrict ? (bound.Floor() + 1, false) : (bound, isStrict);

    /// <summary>Vertices of one edge that weigh as much as any edge does. This is the lower bound that every run starts from.</summary>
    public abstract (int[] Clique, Rational Width) HeaviestEdge(Incidence graph);

    /// <summary>The bound on the width that a routing of this value proves: of a cover's weight, or else of a bag's vertices.</summary>
    public abstract Rational RoutingBound(Incidence graph, Rational value);

    /// <summary>Past this width, the exact methods seldom close the atom unless it is small.</summary>
    public abstract int WidestExact(Incidence atom);

    /// <summary>Weighs bags and trees of one hypergraph, for one thread.</summary>
    public abstract Weigher NewWeigher(Incidence graph, Deadline deadline, SeededRandom random);

    /// <summary>
    /// The exact search's test of a bag, for one thread. Not virtual, so that it is compiled ahead of time for each set type.
    /// </summary>
    public BagMeasure<TSet> NewBagMeasure<TSet>(Incidence graph, DenseGraph<TSet> dense, Threshold threshold, SearchLimits limits)
        where TSet : unmanaged, IBitSet<TSet> => this switch
        {
            CoverPolicy => CoverMeasure<TSet>.For(graph, dense, Measure, threshold, limits),
            VertexPolicy vertices => new VertexMeasure<TSet>(graph, vertices.HeaviestAdmitted(threshold)),
            _ => throw new NotSupportedException($"{Measure} has no test for bags."),
        };
}
