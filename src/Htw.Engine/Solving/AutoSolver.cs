using Htw.Engine.Hypergraphs;
using Htw.Engine.Hypertrees;
using Htw.Engine.Reductions;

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
        atoms = forest.IsAcyclic ? [] : AtomSplitter.Split(forest.Kernel(), dice, limits.Deadline);
        bounds = [.. atoms.ConvertAll(atom => new AtomBounds(atom, query, findings, limits, Publish))];
        widestFirst = [.. bounds];
        Array.Sort(widestFirst, (a, b) => b.Upper.CompareTo(a.Upper) is not 0 and var order ? order : a.Graph.VertexCount - b.Graph.VertexCount);
    }

    /// <summary>Throws <see cref="OperationCanceledException"/> if the deadline passes before there is a first decomposition.</summary>
    public static void Run(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
    {
        var dice = new Dice(query.Seed);
        var limits = SearchLimits.For(query, deadline.Within(TimeSpan.MaxValue));
        var hypertree = query.Measure == Measure.Hw ? new HypertreeFront(hypergraph, query, findings, limits) : null;
        var solver = new AutoSolver(hypergraph.Incidence, query, hypertree?.Generalized ?? findings, dice, limits);
        solver.Publish();
        new Portfolio(findings, hypertree is null ? [.. solver.widestFirst] : [hypertree, .. solver.widestFirst], query.ThreadCount, dice, limits.Deadline).Run();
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
