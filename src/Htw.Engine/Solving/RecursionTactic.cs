using Htw.Engine.Approximation;
using Htw.Engine.LowerBounds;

namespace Htw.Engine.Solving;

/// <summary>
/// The paper's recursion, on an atom too large to search. For k from the lower bound up, it either proves the width above
/// k, from a set with no balanced separator, or gives a decomposition within 3k, after which it has no more to tell.
/// </summary>
internal sealed class RecursionTactic(AtomBounds bounds, Dice dice) : Tactic
{
    // A poll of the deadline stands for about this many steps of the recursion.
    private const long StepsPerPoll = 5000;

    private long polls = 1000;
    private int k;

    protected override double Price => 3 * k >= bounds.Upper ? 8 : 1;

    protected override long Work(long steps)
    {
        k = Math.Max(k, bounds.Lower.Floor());
        if (k >= bounds.Upper)
        {
            return 100 * steps;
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
                bounds.Refute(Threshold.AtMost(k), new Proof("no-balanced-separator", set));
            }
            else
            {
                bounds.Offer(result.Tree!.Tree);
                k = int.MaxValue / 4;
            }

            return StepsPerPoll * (polls - allowance.PollsLeft);
        }
        catch (OperationCanceledException) when (!bounds.Deadline.HasPassed)
        {
            polls *= 2;
            return StepsPerPoll * polls / 2;
        }
    }
}
