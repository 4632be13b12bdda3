using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Hypertrees;
using Htw.Engine.Measures;
using Htw.Engine.Reductions;
using Htw.Engine.Search;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Solving;

/// <summary>The <c>auto</c> algorithm: reduce, split into atoms, tighten their bounds, and glue the best.</summary>
internal sealed class AutoSolver
{
    private readonly Lock gate = new();
    private readonly Incidence input;
    private readonly Incidence graph;
    private readonly MeasurePolicy policy;
    private readonly Findings findings;
    private readonly JoinForest forest;
    private readonly List<AtomGraph> atoms;
    private readonly AtomBounds[] bounds;

    // The atoms by the width of their best decomposition, as last seen.
    private readonly AtomBounds[] widestFirst;
    private int atWidest;
    private Rational? published;

    private AutoSolver(Incidence input, WidthQuery query, Findings findings, SeededRandom random, SearchLimits limits)
    {
        (this.input, policy, this.findings) = (input, query.Policy, findings);
        using (findings.Statistics.Enter(Phases.Reduce))
        {
            graph = UnitVertices.Remove(input);
            forest = new JoinForest(graph, limits.Deadline);
        }

        using (findings.Statistics.Enter(Phases.Split))
        {
            atoms = forest.IsAcyclic ? []
                : policy.Allows(Rules.GraphMinors) ? new SafeSplitter(random, limits.Deadline, limits.MostMembers).Split(forest.Kernel())
                : AtomSplitter.Split(forest.Kernel(), random, limits.Deadline, limits.MostMembers, query.ThreadCount);
        }

        using var phase = findings.Statistics.Enter(Phases.FirstTrees);
        bounds = Workers.Map(atoms, query.ThreadCount, atom => new AtomBounds(atom, query, findings, limits, Publish));
        widestFirst = [.. bounds];
        Array.Sort(widestFirst, (a, b) => a.Upper != b.Upper ? b.Upper.CompareTo(a.Upper) : a.Graph.VertexCount - b.Graph.VertexCount);
    }

    /// <summary>Leaves a decomposition in the findings, however soon the deadline passes.</summary>
    public static void Run(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
    {
        var resumption = new Resumption(hypergraph, query, findings, deadline);
        resumption.Begin();
        var lowersTotal = query.Policy.LowersTotal && query.K is null;
        var forWidth = lowersTotal ? deadline.Within(Tuning.WidthShare * deadline.Remaining) : deadline;
        Tighten(hypergraph, query, findings, forWidth, extra: null, resumption);
        if (findings.Best.Upper is null)
        {
            using var phase = findings.Statistics.Enter(Phases.FirstTrees);
            findings.OfferDecomposition(query.Policy.NewWeigher(hypergraph.Incidence, deadline, new SeededRandom(query.Seed)).SingleBag());
        }

        if (lowersTotal)
        {
            TotalSizeSearch.Run(hypergraph, query, findings, deadline.Within(SearchTime(hypergraph, deadline)));
        }
    }

    /// <summary>
    /// Runs the portfolio until the query is settled or the deadline passes, with an <paramref name="extra"/> subproblem if given.
    /// </summary>
    public static void Tighten(
        Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline, ISubproblem? extra, Resumption? resumption = null)
    {
        try
        {
            if (!findings.IsSettled)
            {
                Search(hypergraph, query, findings, deadline, extra, resumption);
            }
        }
        catch (OperationCanceledException)
        {
            // The deadline: the findings hold all there is.
        }
        catch (OutOfMemoryException)
        {
            findings.Warn("The search ran out of memory.");
        }
    }

    private static void Search(
        Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline, ISubproblem? extra, Resumption? resumption)
    {
        using var phase = findings.Statistics.Enter(Phases.Schedule);

        // A run that goes on from a tree must not repeat the tries that led to it.
        var random = new SeededRandom(query.Seed + ((resumption?.Narrowest?.Tree.Bags.Sum(bag => (long)bag.Length) ?? 0) << 32));
        var limits = SearchLimits.For(query.MemoryLimitBytes, query.ThreadCount, deadline.Within(SearchTime(hypergraph, deadline)));
        var hypertree = query.Policy.HasSpecialCondition ? new HypertreeSubproblem(hypergraph, query, findings, limits) : null;
        var solver = new AutoSolver(
            hypergraph.Incidence, hypertree?.GeneralizedQuery ?? query, hypertree?.Generalized ?? findings, random, limits);
        solver.Publish();
        resumption?.PassTo(solver.Adopt);
        ISubproblem[] subproblems = Array.ConvertAll(
            solver.widestFirst, ISubproblem (atom) => query.Policy.Allows(Rules.GraphMinors)
                ? new GraphSubproblem(atom)
                : new AtomSubproblem(atom, solver.atoms.Count >= Tuning.ManyAtoms));
        subproblems = (hypertree ?? extra) is { } first ? [first, .. subproblems] : subproblems;
        new Portfolio(findings, subproblems, query, random, limits.Deadline).Run();
    }

    /// <summary>
    /// Naming and checking a huge result takes seconds, which the search leaves free. Wide bags and a routing cost more for each
    /// incidence, but both have caps. That of a routing rises in a long run.
    /// </summary>
    private static TimeSpan SearchTime(Hypergraph hypergraph, Deadline deadline)
    {
        const double SecondsPerIncidence = 1e-6, Grace = 0.5;
        const double WideSecondsPerIncidence = 3e-6, WideGrace = 0.1, WideMost = 0.5;
        const double LongRun = 20, LongRunShare = 0.02, LongRunMost = 1;
        var (size, left) = (hypergraph.Incidence.Size, deadline.Remaining.TotalSeconds);
        var reserve = Math.Max(SecondsPerIncidence * size - Grace, Math.Min(WideSecondsPerIncidence * size - WideGrace, WideMost));
        reserve = Math.Max(0, reserve) + Math.Clamp(LongRunShare * (left - LongRun), 0, LongRunMost);
        return reserve > 0 ? TimeSpan.FromSeconds(Math.Max(left / 2, left - reserve)) : TimeSpan.MaxValue;
    }

    /// <summary>Gives each atom that is wider than a tree from outside its part of that tree.</summary>
    private void Adopt(CoveredTree tree)
    {
        var (restriction, width) = (new TreeRestriction(input, tree), tree.Width);
        foreach (var atom in bounds.Where(atom => atom.Upper > width))
        {
            atom.Adopt(restriction.To(atom.Atom));
        }
    }

    private void Publish()
    {
        lock (gate)
        {
            // With many atoms most gains leave the widest as it is, and cost no pass over them all.
            while (atWidest < widestFirst.Length && widestFirst[atWidest].Upper < published)
            {
                atWidest++;
            }

            if (published is not null && atWidest < widestFirst.Length)
            {
                return;
            }

            var width = findings.EdgeWidth;
            foreach (var atom in bounds)
            {
                width = Rational.Max(width, atom.Upper);
            }

            (published, atWidest) = (width, 0);
            var solutions = Array.ConvertAll(bounds, atom => atom.Best);
            findings.OfferDecomposition(width, () => Assemble(solutions));
        }
    }

    private CoveredTree Assemble(CoveredTree[] solutions)
    {
        var glued = Gluing.Assemble(graph, policy, forest, atoms, solutions);
        return graph == input
            ? glued
            : policy.NewWeigher(input, Deadline.Never, new SeededRandom(0)).Weigh(UnitVertices.Restore(input, glued.Tree), null);
    }
}
