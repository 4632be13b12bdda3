using Htw.Engine.Budgets;
using Htw.Engine.Checking.Decompositions;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.Solving;

/// <summary>Brings into a run what was found outside it: an earlier result, the user's own tree, or another worker's bounds.</summary>
internal sealed class Resumption(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
{
    private readonly Lock gate = new();
    private Action<CoveredTree>? search;

    /// <summary>The narrowest tree from outside so far. For hw it need not meet the special condition.</summary>
    public CoveredTree? Narrowest { get; private set; }

    /// <summary>Takes all that the query brings, and from now on what its control is offered.</summary>
    public void Begin()
    {
        if (query is { ResumeFrom: null, Start: null, Control: null })
        {
            return;
        }

        using var phase = findings.Statistics.Enter(Phases.Resume);
        if (query.ResumeFrom is { } earlier)
        {
            Take(earlier);
        }

        if (query.Start is { } start)
        {
            TakeStart(start);
        }

        query.Control?.Attach(Take);
    }

    /// <summary>Hands the search the narrowest tree so far, and each narrower one that comes.</summary>
    public void PassTo(Action<CoveredTree> adopt)
    {
        lock (gate)
        {
            search = adopt;
            if (Narrowest is { } tree)
            {
                adopt(tree);
            }
        }
    }

    private void Take(WidthResult result)
    {
        if (result.Measure != query.Measure)
        {
            throw new InvalidInputException("The result to resume from is for another measure.");
        }

        if (result.Decomposition is { } decomposition && !TryTake(decomposition))
        {
            throw new InvalidInputException("The result to resume from does not decompose this hypergraph.");
        }

        if (result.Witness is { } witness)
        {
            var strict = result is { Verdict: Verdict.No, K: { } k } && result.LowerBound == Widths.LimitOf(result.Measure, k);
            findings.OfferLowerBound(query.Policy.ToSearchUnits(result.LowerBound), strict, _ => witness);
        }
    }

    /// <summary>A tree whose covers are missing, or are those of another measure, gets new ones.</summary>
    private void TakeStart(Decomposition start)
    {
        if (TryTake(start))
        {
            return;
        }

        var faults = new FaultList();
        DecompositionCheck.Run(hypergraph, start.Bags, null, faults);
        if (faults.Items is [var fault, ..])
        {
            throw new InvalidInputException($"The start is no decomposition of the hypergraph. {fault.Message}");
        }

        try
        {
            var tree = query.Policy.NewWeigher(hypergraph.Incidence, deadline, new SeededRandom(query.Seed)).Weigh(TreeOf(start), null);
            Keep(tree, isValid: !query.Policy.HasSpecialCondition);
        }
        catch (OperationCanceledException)
        {
            findings.Warn("Time ran out before the bags of the start had their covers.");
        }
    }

    /// <summary>False if it is not valid for the measure as it is.</summary>
    private bool TryTake(Decomposition decomposition)
    {
        if (!DecompositionVerifier.Verify(hypergraph, decomposition, query.Measure).IsValid)
        {
            return false;
        }

        var tree = TreeOf(decomposition);
        Keep(
            query.Policy.HasCovers
                ? new CoveredTree(tree, [.. decomposition.Bags.Select(CoverOf)])
                : query.Policy.NewWeigher(hypergraph.Incidence, Deadline.Never, new SeededRandom(0)).Weigh(tree, null),
            isValid: true);
        return true;
    }

    private void Keep(CoveredTree tree, bool isValid)
    {
        if (isValid)
        {
            findings.OfferDecomposition(tree);
        }

        lock (gate)
        {
            if (!(Narrowest?.Width <= tree.Width))
            {
                Narrowest = tree;
                search?.Invoke(tree);
            }
        }
    }

    /// <summary>A bag from outside may list a vertex twice.</summary>
    private BagTree TreeOf(Decomposition decomposition)
    {
        var tree = TreeOrder.Number(hypergraph, decomposition.Bags);
        return tree with { Bags = Array.ConvertAll(tree.Bags, bag => bag.Distinct().ToArray()) };
    }

    private Cover CoverOf(Bag bag) => Cover.Summed(bag.Cover.Select(share => (hypergraph.FindEdge(share.Edge), share.Weight)));
}
