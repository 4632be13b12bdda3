using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// <see cref="LeastNeighbourhood"/> for tw and wtw. Some bag holds a vertex with all its neighbours, in every minor too. Of the minors
/// that a <see cref="GraphShrinker"/> passes, it keeps the one whose lightest neighbourhood is heaviest.
/// </summary>
internal sealed class ContractionDegeneracy(AtomBounds bounds, VertexPolicy policy, SeededRandom random)
    : StepwiseTactic(Phases.LeastNeighbourhood, bounds)
{
    private int failures;

    protected override double Price => (1 + failures * failures) * (Bounds.IsFarFromExact ? Tuning.OutclassedPrice : 1);

    protected override IEnumerable<long> Search()
    {
        while (true)
        {
            var shrinker = new GraphShrinker(Bounds.Graph, random);
            var (heaviest, stepsBefore) = (0.0, 0);
            for (long reported = 0; shrinker.Contract(); reported = shrinker.Steps)
            {
                if (shrinker.LastLoad > heaviest)
                {
                    (heaviest, stepsBefore) = (shrinker.LastLoad, shrinker.Contractions.Length - 1);
                }

                yield return shrinker.Steps - reported;
            }

            var minor = GraphMinor.Of(Bounds.Graph).After(shrinker.Contractions[..stepsBefore]);
            var bound = LightestNeighbourhood(minor.Graph);
            failures = bound > Bounds.Lower ? 0 : failures + 1;
            if (failures == 0)
            {
                Bounds.Refute(Threshold.Below(bound), minor.Prove(new NeighbourhoodProof(minor.Vertices)));
            }

            yield return 30L * Bounds.Graph.Size;
        }
    }

    /// <summary>The shrinker's sums are rounded, so the bound is weighed again exactly.</summary>
    private Rational LightestNeighbourhood(Incidence graph)
    {
        var (marks, around) = (new Marks(graph.VertexCount), default(IntList));
        Rational? least = null;
        for (var v = 0; v < graph.VertexCount; v++)
        {
            graph.Neighbours(v, marks, ref around);
            around.Add(v);
            var width = policy.WidthOf(graph, around.Span);
            least = Rational.Min(least ?? width, width);
        }

        return least!.Value;
    }

    private sealed record NeighbourhoodProof(int[] Vertices) : Proof(Vertices)
    {
        protected override string Kind => "least-neighbourhood";
    }
}
