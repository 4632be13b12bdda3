using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Separators;
using Htw.Engine.Solving;

namespace Htw.Engine.Approximation;

/// <summary>Either a decomposition within the guarantee, or a heavy set with no balanced separator within k.</summary>
internal sealed record RecursionResult(CoveredTree? Tree, int[]? Witness);

/// <summary>
/// Razgon's ApproxGHW and ApproxFHW, once for every measure, scheme and oracle. If the width is at most k, every heavy set has a
/// balanced separator within k. So a part is either split at its boundary and such a separator, or it refutes k.
/// </summary>
internal sealed class SeparatorRecursion
{
    // Below this many incidences a run is over before a thread has started.
    private const int SmallestParallelSize = 2000;

    // After so many rounds without an answer, the oracle counts as stalled.
    private const int PatientRounds = 4;

    private readonly WidthQuery query;
    private readonly Rational k;
    private readonly Scheme scheme;
    private readonly ISeparatorOracle oracle;
    private readonly Deadline deadline;
    private readonly List<(int[] Vertices, Cover Cover)> bags = [];
    private int[]? witness;

    public SeparatorRecursion(WidthQuery query, Rational k, Deadline deadline)
    {
        (this.query, this.k, this.deadline) = (query, k, deadline.Within(TimeSpan.MaxValue));
        scheme = Scheme.Of(query.Algorithm);
        oracle = ISeparatorOracle.Of(query.Oracle, query.MemoryLimitBytes);
    }

    /// <summary>Runs for one k of at least 1, with the query's algorithm, measure, oracle, threads, seed and memory limit.</summary>
    /// <exception cref="OperationCanceledException">Time or memory ran out.</exception>
    public static RecursionResult Decide(Incidence graph, WidthQuery query, Rational k, Deadline deadline)
    {
        var run = new SeparatorRecursion(query, k, deadline);
        var threads = graph.Size < SmallestParallelSize ? 1 : Math.Min(query.Threads ?? int.MaxValue, Environment.ProcessorCount);
        try
        {
            var components = Split.At(Part.Whole(graph, query.Seed), [], new Random(query.Seed), deadline).Children;
            new WorkStack<Part>(components, run.Step, run.deadline.Stop).Run(threads);
        }
        catch (OperationCanceledException) when (Volatile.Read(ref run.witness) is not null)
        {
            // The refutation stopped the other threads.
        }

        return run.witness is null ? new(BagAssembly.Assemble(graph.VertexCount, run.bags), null) : new(null, run.witness);
    }

    private Part[] Step(Part part)
    {
        deadline.ThrowIfPassed();
        var space = new SeparatorSpace(part.Graph, query.Measure, k, deadline);
        var random = new Random(part.Seed);
        if (ChooseBag(part, space, random) is not { } bag)
        {
            deadline.Stop();
            return [];
        }

        var split = Split.At(part, bag, random, deadline);
        foreach (var piece in split.Bags)
        {
            var cover = space.Covers.Optimal(piece);
            var named = (Array.ConvertAll(piece, v => part.Vertices[v]), cover with { Edges = Array.ConvertAll(cover.Edges, e => part.Edges[e]) });
            lock (bags)
            {
                bags.Add(named);
            }
        }

        return split.Children;
    }

    /// <summary>The bag at the top of a part, or null if the part refutes k.</summary>
    public int[]? ChooseBag(Part part, SeparatorSpace space, Random random)
    {
        if (FitsOneBag(part, space, scheme.Heavy * k))
        {
            return part.All;
        }

        if (query.Oracle == SeparatorOracle.Auto && part.InteriorSize >= Halving.SmallestInterior && Halving.Find(space, part, scheme, random) is { } cut)
        {
            return [.. part.Boundary.Union(cut)];
        }

        for (var round = 0; ; round++)
        {
            // Any padding will do. Where a spread one stalls the oracle, a compact one keeps its search local.
            var window = round % 2 == 0 ? part.InteriorSize : Math.Min(part.InteriorSize, (4 * scheme.Heavy * k * part.Graph.Rank).Ceiling());
            var padded = Padding.UntilHeavy(space, part, scheme.Heavy * k, window, random);
            var problem = scheme.Balance(space, padded);
            var outcome = oracle.Find(problem, round, random);
            if (outcome.Separator is { } separator)
            {
                // The padding only forces balance. It stays out of the bag, which keeps the width within the guarantee.
                return [.. part.Boundary.Union(Trimming.Trim(problem, separator, mayJoin: false))];
            }

            if (outcome.IsRefuted)
            {
                Interlocked.CompareExchange(ref witness, [.. padded.Select(v => part.Vertices[v]).Order()], null);
                return null;
            }

            if (round == PatientRounds && FitsOneBag(part, space, scheme.Ratio * k))
            {
                return part.All;
            }
        }
    }

    private static bool FitsOneBag(Part part, SeparatorSpace space, Rational weight) =>
        part.Graph.VertexCount <= weight * part.Graph.Rank && space.Covers.AtMost(part.All, weight);
}
