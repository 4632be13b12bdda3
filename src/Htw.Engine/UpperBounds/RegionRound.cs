using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// Makes a new tree from an old one, by <see cref="RegionCooling"/> around a widest bag. The cooling only counts vertices. So for a
/// measure with covers it runs on groups that are fitted to the old tree, and the region is covered afterwards.
/// </summary>
internal sealed class RegionRound(AtomBounds bounds, Weigher weigher, SeededRandom random)
{
    // Copying the best state so far takes at most 1 / WorkPerCopy of the time.
    private const int WorkPerCopy = 10;
    private const long Stride = 1_000_000;

    // A group of the region has about (vertices for each edge in the widest bag)^GroupSizePower vertices.
    private const double GroupSizePower = 0.75;

    private readonly Incidence graph = bounds.Graph;
    private readonly long[]? weights = RegionCooling.WeightsOf(bounds.Graph);
    private BagTree cooled = null!;

    /// <summary>The tree of the last run. Null if the region did not fit the memory.</summary>
    public CoveredTree? Result { get; private set; }

    /// <summary>Yields the steps spent. The region has about <paramref name="size"/> vertices, or groups.</summary>
    public IEnumerable<long> Run(CoveredTree start, int size, RegionCooling.Schedule schedule)
    {
        Result = null;
        var region = Choose(start, size);
        var traces = region.Traces(graph);
        var torso = region.Torso(traces.Graph);
        yield return 150L * start.Covers.Length + 40L * torso.Size + region.Nodes.Sum(node => 4L * start.Tree.Bags[node].Length);

        var fitting = bounds.Policy.HasCovers ? new GroupFitting(traces, random) : null;
        var grouping = fitting?.Fit(graph, start, region);
        var groups = grouping is null ? null : Numbering.Apply(grouping.Groups, region.Vertices);
        var part = groups is null ? torso : Grouping.Contract(torso, groups);
        yield return fitting is null ? 0 : fitting.Steps + 10L * torso.Size;
        if (RegionTree.BytesFor(part.VertexCount) > bounds.Limits.TableBytes / 4)
        {
            yield break;
        }

        var ownWeights = weights is null ? null : Array.ConvertAll(region.Vertices, v => weights[v]);
        var cooling = new RegionCooling(part, ownWeights, schedule, random);
        foreach (var steps in Cool(cooling).Concat(groups is null ? [] : Ungroup(torso, groups)))
        {
            yield return steps;
        }

        var before = weigher.Steps;
        Result = region.Replace(weigher.WeighQuickly(cooled.Renumbered(region.Vertices), grouping), start.Covers);
        yield return weigher.Steps - before + 50L * start.Covers.Length + cooled.Bags.Sum(bag => 4L * bag.Length);
    }

    private TreeRegion Choose(CoveredTree start, int size)
    {
        var widths = Array.ConvertAll(start.Covers, cover => cover.Weight.ToDouble());
        var centre = start.DrawWidest(random);

        var perGroup = bounds.Policy.HasCovers ? Math.Pow(start.Tree.Bags[centre].Length / widths[centre], GroupSizePower) : 1;
        return new TreeRegion(start.Tree, widths, centre, (int)Math.Min(size * perGroup, graph.VertexCount), graph.VertexCount, random);
    }

    /// <summary>Leaves the last state, unless an earlier one was narrower.</summary>
    private IEnumerable<long> Cool(RegionCooling cooling)
    {
        (BagTree? Tree, long Heaviest) kept = (null, long.MaxValue);
        for (long reported = 0, nextCopy = 0; !cooling.IsDone; reported = cooling.Steps)
        {
            var mayCopy = cooling.Steps >= nextCopy;
            cooling.Advance(stopsAtGain: mayCopy);
            if (mayCopy && cooling.HasGained)
            {
                var before = cooling.Steps;
                cooling.Aim();
                kept = (cooling.ToTree(), cooling.Heaviest);
                nextCopy = cooling.Steps + WorkPerCopy * (cooling.Steps - before);
            }

            yield return cooling.Steps - reported;
        }

        cooling.Aim();
        cooled = kept.Heaviest < cooling.Heaviest ? kept.Tree! : cooling.ToTree();
    }

    /// <summary>Eliminates the vertices in the order of their groups. A bag so holds no more of a group than it must.</summary>
    private IEnumerable<long> Ungroup(Incidence torso, int[] groups)
    {
        var members = Numbering.Identity(groups.Length).ToLookup(v => groups[v]);
        var (elimination, reported) = (new SparseElimination(torso, bounds.Limits.MostMembers), 0L);
        foreach (var v in EliminationOrder.Of(cooled, members.Count, null).SelectMany(group => members[group]))
        {
            elimination.Take(v);
            if (elimination.Steps > reported + Stride)
            {
                yield return elimination.Steps - reported;
                reported = elimination.Steps;
            }
        }

        cooled = elimination.ToTree();
    }
}
