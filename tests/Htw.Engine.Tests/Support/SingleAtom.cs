using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.LowerBounds;
using Htw.Engine.Reductions;
using Htw.Engine.Search;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Tests.Support;

/// <summary>A connected hypergraph as one atom that starts from a single bag, for running one tactic with no other.</summary>
internal sealed class SingleAtom
{
    public SingleAtom(int[][] edges, Measure measure, long tableBytes = 256 << 20)
    {
        Hypergraph = RandomHypergraphs.Build(edges);
        var query = new WidthQuery { Measure = measure };
        var all = Numbering.Identity(Hypergraph.VertexCount);
        var atom = new AtomGraph(new Restrictor(Hypergraph.Incidence).To(all), new BagTree([all], [-1]), []);
        Findings = new Findings(Hypergraph, query, null);
        Bounds = new AtomBounds(atom, query, Findings, new SearchLimits(Deadline.Never, tableBytes), () => { });
    }

    public Hypergraph Hypergraph { get; }

    public Findings Findings { get; }

    public AtomBounds Bounds { get; }

    public Regions Regions => new(Bounds);

    public StartingTrees StartingTrees => new(Bounds);

    public void Run(Tactic tactic, int slices)
    {
        for (var i = 0; i < slices && !Bounds.IsSettled; i++)
        {
            tactic.Run(100_000);
        }
    }
}
