using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Hypertrees;
using Htw.Engine.Reductions;
using Htw.Engine.Search;

namespace Htw.Engine.Solving;

/// <summary>The <c>auto</c> algorithm: reduce, split into atoms, tighten their bounds, and glue the best.</summary>
internal sealed class AutoSolver
{
    private readonly Lock gate = new();
    private readonly Incidence graph;
    private readonly Findings findings;
    private readonly JoinForest forest;
    private readonly List<AtomGraph> atoms;
    private readonly AtomBounds[] bounds;

    // The atoms by the width of their best decomposition, as last seen.
    private readonly AtomBounds[] widestFirst;
    private int atWidest;
    private Rational published;

    private AutoSolver(Incidence graph, WidthQuery query, Findings findings, Dice dice, SearchLimits limits)
    {
        (this.graph, this.findings) = (graph, findings);
        forest = new JoinForest(graph, limits.Deadline);
        atoms = forest.IsAcyclic ? [] : AtomSplitter.Split(forest.Kernel(), dice, limits.Deadline, limits.MostMembers, query.ThreadCount);
        bounds = Workers.Map(atoms, query.ThreadCount, atom => new AtomBounds(atom, query, findings, limits, Publish));
        widestFirst = [.. bounds];
        Array.Sort(widestFirst, (a, b) => a.Upper != b.Upper ? b.Upper.CompareTo(a.Upper) : a.Graph.VertexCount - b.Graph.VertexCount);
    }

    /// <summary>Leaves a decomposition in the findings, however soon the deadline passes.</summary>
    public static void Run(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
    {
        if (query.ResumeFrom is { } earlier)
        {
            Resumption.Apply(hypergraph, earlier, findings);
        }

        Tighten(hypergraph, query, findings, deadline);
        if (findings.Best.Upper is null)
        {
            findings.OfferDecomposition(Fallback.Decompose(hypergraph.Incidence));
        }
    }

    /// <summary>
    /// Runs the portfolio until the query is settled or the deadline passes, with the <paramref name="guest"/> among its fronts.
    /// </summary>
    public static void Tighten(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline, IFront? guest = null)
    {
        try
        {
            if (!findings.IsSettled)
            {
                Search(hypergraph, query, findings, deadline, guest);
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

    private static void Search(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline, IFront? guest)
    {
        var dice = new Dice(query.Seed);
        var limits = SearchLimits.For(query.MemoryLimitBytes, query.ThreadCount, deadline.Within(SearchTime(hypergraph, deadline)));
        var hypertree = query.Measure == Measure.Hw ? new HypertreeFront(hypergraph, query, findings, limits) : null;
        var solver = new AutoSolver(hypergraph.Incidence, query, hypertree?.Generalized ?? findings, dice, limits);
        solver.Publish();
        IFront[] fronts = Array.ConvertAll(
            solver.widestFirst, IFront (atom) => new AtomFront(atom, solver.atoms.Count >= Costs.ManyAtoms));
        new Portfolio(
            findings, (hypertree ?? guest) is { } first ? [first, .. fronts] : fronts, query.ThreadCount, dice, limits.Deadline).Run();
    }

    /// <summary>
    /// Naming and checking a huge result takes seconds, which the search leaves free. Wide bags and a routing cost more for each
    /// incidence, but both have caps.
    /// </summary>
    private static TimeSpan SearchTime(Hypergraph hypergraph, Deadline deadline)
    {
        const double SecondsPerIncidence = 1e-6, Grace = 0.5;
        const double WideSecondsPerIncidence = 3e-6, WideGrace = 0.1, WideMost = 0.5;
        var size = hypergraph.Incidence.Size;
        var reserve = Math.Max(SecondsPerIncidence * size - Grace, Math.Min(WideSecondsPerIncidence * size - WideGrace, WideMost));
        if (reserve <= 0)
        {
            return TimeSpan.MaxValue;
        }

        var left = deadline.Remaining.TotalSeconds;
        return TimeSpan.FromSeconds(Math.Max(left / 2, left - reserve));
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

            if (published > 0 && atWidest < widestFirst.Length)
            {
                return;
            }

            (published, atWidest) = (1, 0);
            foreach (var atom in bounds)
            {
                published = Rational.Max(published, atom.Upper);
            }

            var solutions = Array.ConvertAll(bounds, atom => atom.Best);
            findings.OfferDecomposition(published, () => Gluing.Assemble(graph, forest, atoms, solutions));
        }
    }
}
