using Htw.Engine.Budgets;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.Approximation;

/// <summary>
/// The paper's recursion, on an atom too large to search. For k from the lower bound up, it either proves the width above
/// k, from a set with no balanced separator, or gives a decomposition within 3k, after which it has no more to tell.
/// </summary>
internal sealed class RecursionTactic(AtomBounds bounds, Dice dice) : Tactic
{
    private long polls = 1000;
    private int k;

    protected override double Price => 3 * k >= bounds.Upper ? Costs.RecursionOutdonePrice : 1;

    protected override long Work(long steps)
    {
        k = Math.Max(k, bounds.Lower.Floor());
        if (k >= bounds.Upper)
        {
            return Costs.IdleFactor * steps;
        }

        var query = new WidthQuery
        {
            Algorithm = Algorithm.Approx3,
            Measure = bounds.Measure,
            Threads = 1,
            Seed = dice.Next(int.MaxValue),
            MemoryLimitBytes = bounds.Limits.TableBytes,
        };
        var allowance = bounds.Deadline.WithinPolls(polls);
        try
        {
            var result = SeparatorRecursion.Decide(bounds.Graph, query, k, allowance);
            if (result.Witness is { } set)
            {
                bounds.Refute(Threshold.AtMost(k), new NoSeparatorProof(set));
            }
            else
            {
                bounds.Offer(result.Tree!.Tree);
                k = int.MaxValue / 4;
            }

            return Costs.RecursionStepsPerPoll * (polls - allowance.PollsLeft);
        }
        catch (OperationCanceledException) when (!bounds.Deadline.HasPassed)
        {
            polls *= 2;
            return Costs.RecursionStepsPerPoll * polls / 2;
        }
    }
}
