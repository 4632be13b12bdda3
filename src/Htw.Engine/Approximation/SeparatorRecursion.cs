using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Routing;
using Htw.Engine.Search;
using Htw.Engine.Separators;

namespace Htw.Engine.Approximation;

/// <summary>Either a decomposition within the guarantee, or a proof that the width exceeds k.</summary>
internal sealed record RecursionResult(CoveredTree? Tree, Proof? Proof)
{
    public void Report(Findings findings, Rational k)
    {
        if (Tree is not null)
        {
            findings.OfferDecomposition(Tree);
        }
        else
        {
            findings.OfferLowerBound(k, strict: true, hypergraph => Proof!.Name(v => hypergraph.VertexNames[v]));
        }
    }
}

/// <summary>When the recursion counts as stalled.</summary>
/// <param name="Rounds">How often the oracle may give up on one part.</param>
/// <param name="MayExceedK">Whether to look for a way round such a part, or to hold out for a proof.</param>
/// <param name="Allowance">A limit on the work, if there is one.</param>
internal readonly record struct Patience(int Rounds, bool MayExceedK, Allowance? Allowance = null)
{
    public static Patience Endless => new(int.MaxValue, MayExceedK: true);
}

/// <summary>
/// Razgon's ApproxGHW and ApproxFHW, once for every measure, scheme and oracle. If the width is at most k, every heavy set has a
/// balanced separator within k. So a part is either split at its boundary and such a separator, or it refutes k.
/// </summary>
internal sealed class SeparatorRecursion
{
    // Below this many incidences a run is over before a thread has started.
    private const int SmallestParallelSize = 2000;

    // After so many rounds without an answer, the oracle counts as stalled.
    private const int PatientRounds = 2;
    private const int TreesPerTerminal = 6;

    // A flow takes k times the rank searches, so from this rank on a large input is routed before any flow.
    private const int RankRoutedFirst = 12, SizeRoutedFirst = 20_000;
    private const int PassesPerStep = 8;

    private readonly WidthQuery query;
    private readonly Rational k;
    private readonly Patience patience;
    private readonly Scheme scheme;
    private readonly ISeparatorOracle oracle;
    private readonly Deadline deadline;
    private readonly List<(int[] Vertices, Cover Cover)> bags = [];
    private Proof? witness;

    public SeparatorRecursion(WidthQuery query, Rational k, Deadline deadline, Patience? patience = null)
    {
        (this.query, this.k, this.patience, this.deadline) = (query, k, patience ?? Patience.Endless, deadline.Within(TimeSpan.MaxValue));
        scheme = Scheme.Of(query.Algorithm);
        oracle = ISeparatorOracle.Of(query.Oracle, query.MemoryLimitBytes);
    }

    /// <summary>Runs for one k of at least 1, with the query's algorithm, measure, oracle, threads, seed and memory limit.</summary>
    /// <exception cref="OperationCanceledException">
    /// Time, memory or the allowance ran out, or the oracle gave up on one part for so many rounds.
    /// </exception>
    public static RecursionResult Decide(Incidence graph, WidthQuery query, Rational k, Deadline deadline, Patience? patience = null)
    {
        var run = new SeparatorRecursion(query, k, deadline, patience);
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

    private Part[] Step(Part part) => patience.Allowance is { } allowance ? allowance.PayFor(Step, part, deadline) : Step(part, deadline);

    private Part[] Step(Part part, Deadline limit)
    {
        limit.Spend(part.Graph.Size / Deadline.IncidencesPerPoll * PassesPerStep);
        var space = new SeparatorSpace(part.Graph, query.Measure, k, limit);
        var random = new Random(part.Seed);
        if (ChooseBag(part, space, random) is not { } bag)
        {
            deadline.Stop();
            return [];
        }

        var split = Split.At(part, bag, random, limit);
        foreach (var piece in split.Bags)
        {
            var cover = space.Covers.Optimal(piece);
            var named = (Numbering.Apply(part.Vertices, piece), cover with { Edges = Numbering.Apply(part.Edges, cover.Edges) });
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

        if (query.Oracle == SeparatorOracle.Auto
            && part is { BoundarySize: 0, Graph.Rank: >= RankRoutedFirst, Graph.Size: >= SizeRoutedFirst }
            && Refutes(part, space, Padding.UntilHeavy(space, part, scheme.Heavy * k, part.InteriorSize, random), round: 0, random))
        {
            return null;
        }

        for (var round = 0; round < patience.Rounds; round++)
        {
            // The reduction oracle gets no help from flows, and it never needs a second round.
            var halve = query.Oracle == SeparatorOracle.Auto && (round > 0 || part.InteriorSize >= Halving.SmallestInterior);
            if (halve && Halving.Find(space, part, scheme, random) is { } cut)
            {
                return [.. part.Boundary.Union(cut)];
            }

            // Any padding will do. Where a spread one stalls the oracle, a compact one keeps its search local.
            var compact = Math.Min(part.InteriorSize, (4 * scheme.Heavy * k * part.Graph.Rank).Ceiling());
            var window = round % 2 == 0 ? part.InteriorSize : compact;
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
                Interlocked.CompareExchange(ref witness, new NoSeparatorProof([.. padded.Select(v => part.Vertices[v]).Order()]), null);
                return null;
            }

            if (query.Oracle == SeparatorOracle.Auto && Refutes(part, space, padded, round, random))
            {
                return null;
            }

            if (patience.MayExceedK && round >= PatientRounds && TryLargerSeparators(part, space, padded, random) is { } bag)
            {
                return bag;
            }
        }

        throw new OperationCanceledException();
    }

    /// <summary>Within k some bag would halve the padded set, which asks more than the oracle does, and so is refuted sooner.</summary>
    private bool Refutes(Part part, SeparatorSpace space, int[] padded, int round, Random random)
    {
        var trees = (long)TreesPerTerminal * padded.Length << Math.Min(round, 20);
        if (FixedRouting.TryExceed(part.Graph, padded, spared: 0, k, trees, new SeededRandom(random.Next()), space.Deadline) is not { } routed)
        {
            return false;
        }

        Interlocked.CompareExchange(ref witness, new RoutingProof(part.Vertices, routed.Weights, routed.BestWalks()), null);
        return true;
    }

    /// <summary>
    /// A way round a stalled search. The proof needs only a bag within the guarantee that takes something from the interior and
    /// leaves light boundaries. A separator above k often gives one, so try some, and weigh the outcome.
    /// </summary>
    private int[]? TryLargerSeparators(Part part, SeparatorSpace space, int[] padded, Random random)
    {
        if (FitsOneBag(part, space, scheme.Ratio * k))
        {
            return part.All;
        }

        for (var extra = 1; extra <= k; extra *= 2)
        {
            var problem = scheme.Balance(space with { K = k + extra }, padded);
            if (oracle.Find(problem, round: 0, random).Separator is { } separator)
            {
                int[] bag = [.. part.Boundary.Union(Trimming.Trim(problem, separator, mayJoin: false))];
                var below = new Components(part.Graph, bag);
                if (bag.Length > part.BoundarySize && space.Covers.AtMost(bag, scheme.Ratio * k)
                    && Enumerable.Range(0, below.Count).All(i => space.Covers.AtMost(below.Boundary(i), (scheme.Side + 1) * k)))
                {
                    return bag;
                }
            }
        }

        return null;
    }

    private static bool FitsOneBag(Part part, SeparatorSpace space, Rational weight) =>
        part.Graph.VertexCount <= weight * part.Graph.Rank && space.Covers.AtMost(part.All, weight);
}
