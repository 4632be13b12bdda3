using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// Some bag holds a whole neighbourhood, so the width is at least the lightest one's cover, in every minor too. It gets rid of
/// the vertex with the lightest packing again and again, by contraction or by deletion, and keeps the best minor on the way.
/// For treewidth this is the contraction degeneracy of Bodlaender, Koster and Wolle.
/// </summary>
internal sealed class LeastNeighbourhood(AtomBounds bounds, Regions regions, SeededRandom random) : StepwiseTactic(Phases.LeastNeighbourhood, bounds)
{
    private const int LargestRegion = 60_000, FirstRegion = 2000;
    private const long Gone = -1;

    private Subgraph region = null!;
    private SparseMinor minor = null!;
    private NeighbourhoodPacker packer = null!;
    private PriorityQueue<int, double> queue = new();

    // Each vertex's packing when it was last weighed, less what it has lost for sure since.
    private long[] values = [];
    private long best;
    private int failures;

    protected override double Price => Math.Min(Tuning.NeighbourhoodPrice * (1 + failures), Tuning.NeighbourhoodMostPrice);

    private long Steps => 2 * (minor.Visits + packer.Visits);

    /// <summary>The least packing that would be progress: a fiftieth more, and for ghw past the next whole number.</summary>
    private long Aim => Math.Max(best + best / 50, (long)(Bounds.Lower.ToDouble() * NeighbourhoodPacker.One)) + 1;

    protected override IEnumerable<long> Search()
    {
        for (var round = 0; ; round++)
        {
            var before = Bounds.Lower;
            region = round % 2 == 0 ? regions.Densest(FirstRegion, random) : regions.AroundWidest(LargestRegion, random);
            (minor, queue, values) = (new SparseMinor(region.Graph), new(), new long[region.Graph.VertexCount]);
            (packer, best) = (new NeighbourhoodPacker(minor, region.Graph), 0);
            yield return 100L * region.Graph.Size + Bounds.Graph.Size;
            long reported = 0;
            foreach (var _ in Shrink(contracts: round % 4 != 2))
            {
                yield return Steps - reported + 100;
                reported = Steps;
            }

            failures = best > 0 && Bounds.Lower > before ? 0 : failures + 1;
        }
    }

    private IEnumerable<int> Shrink(bool contracts)
    {
        for (var v = 0; v < values.Length; v++)
        {
            Enqueue(v, 0);
        }

        long nextReview = 0;
        for (var left = values.Length; (long)left * NeighbourhoodPacker.One > Aim && queue.TryDequeue(out var v, out var key);)
        {
            if (values[v] != (long)key)
            {
                continue;
            }

            var value = packer.Pack(v, Aim);
            yield return v;
            if (value > values[v])
            {
                Enqueue(v, value);
                continue;
            }

            if (value >= Aim && Steps >= nextReview)
            {
                var before = Steps;
                foreach (var reviewed in Review())
                {
                    yield return reviewed;
                }

                // A review costs a packing for each vertex, so the shrinking gets some time of its own after one.
                nextReview = Steps + (Steps - before) / 8;
                Enqueue(v, values[v]);
                continue;
            }

            Remove(v, contracts);
            left--;
        }
    }

    private void Enqueue(int vertex, long value) => queue.Enqueue(vertex, (values[vertex] = value) + random.NextDouble() / 2);

    /// <summary>The vertex was packed last. It joins the neighbour with which it has least in common.</summary>
    private void Remove(int vertex, bool contracts)
    {
        var neighbours = packer.Neighbours;
        values[vertex] = Gone;
        if (neighbours.IsEmpty || !contracts)
        {
            minor.Delete(vertex);
        }
        else
        {
            var into = neighbours[0];
            foreach (var u in neighbours)
            {
                into = packer.Ties(u) == packer.Ties(into) && values[u] < values[into] ? u : into;
            }

            minor.Contract(vertex, into);
        }

        foreach (var u in neighbours)
        {
            if (!contracts || packer.Ties(u) > 0)
            {
                Enqueue(u, Math.Max(0, values[u] - NeighbourhoodPacker.One / 2));
            }
        }
    }

    /// <summary>Packs every vertex afresh, and offers the minor if the lightest is progress.</summary>
    private IEnumerable<int> Review()
    {
        var left = Array.FindAll(Numbering.Identity(values.Length), v => values[v] != Gone);
        var indices = new int[values.Length];
        for (var index = 0; index < left.Length; index++)
        {
            indices[left[index]] = index;
        }

        var (packings, least) = (new int[left.Length][], long.MaxValue);
        for (var index = 0; index < left.Length; index++)
        {
            Enqueue(left[index], packer.Pack(left[index], Aim));
            least = Math.Min(least, values[left[index]]);
            packings[index] = Pairs(indices);
            yield return index;
        }

        if (least >= Aim)
        {
            best = least;
            Proof proof = new NeighbourhoodProof(Numbering.Apply(region.Vertices, left), packings);
            var steps = minor.Steps.ConvertAll(step => step.Renumbered(region.Vertices));
            var bound = new Rational(least, NeighbourhoodPacker.One);
            Bounds.Refute(Threshold.Below(bound), steps.Count == 0 ? proof : new MinorProof(region.Vertices, [.. steps], proof));
        }
    }

    private int[] Pairs(int[] indices)
    {
        var pairs = new List<int>();
        for (var i = 0; i < packer.Neighbours.Length; i++)
        {
            if (packer.Weights[i] > 0)
            {
                pairs.AddRange([indices[packer.Neighbours[i]], packer.Weights[i]]);
            }
        }

        return [.. pairs];
    }

    private sealed record NeighbourhoodProof(int[] Vertices, int[][] Packings) : Proof(Vertices)
    {
        protected override string Kind => "least-neighbourhood";

        public override Witness Name(Func<int, string> nameOf) => base.Name(nameOf) with { Packings = Packings };
    }
}
