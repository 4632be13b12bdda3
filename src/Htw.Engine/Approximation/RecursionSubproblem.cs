using Htw.Engine.Budgets;
using Htw.Engine.Search;

namespace Htw.Engine.Approximation;

/// <summary>
/// The recursion for one k, in attempts that each may do twice the work of the last. Once the first has stalled, it goes on
/// in the portfolio, beside the other bounds.
/// </summary>
internal sealed class RecursionSubproblem(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
    : Tactic(Phases.Recursion), ISubproblem
{
    private long polls = Tuning.RecursionFirstPolls + (long)(Tuning.RecursionPollsPerIncidence * hypergraph.Incidence.Size);
    private long waited;
    private int rounds = Tuning.RecursionFirstRounds;
    private WidthQuery attempt = query;

    public bool HasAnswered { get; private set; }

    public bool IsSettled => findings.IsSettled;

    public bool IsUrgent => false;

    public Tactic[] Begin(SeededRandom random) => [this];

    /// <summary>Returns the steps spent.</summary>
    public long Attempt()
    {
        var allowance = new Allowance(polls);
        try
        {
            var k = attempt.K!.Value;
            var patience = new Patience(rounds, MayExceedK: true, allowance);
            var result = SeparatorRecursion.Decide(hypergraph.Incidence, attempt, k, deadline, patience);
            HasAnswered = !findings.IsSettled;
            result.Report(findings, k);
        }
        catch (OperationCanceledException)
        {
            attempt = attempt with { Threads = 1, Seed = unchecked(attempt.Seed + 1) };
        }

        (polls, rounds) = (Math.Min(2 * polls, long.MaxValue / 4), rounds + 1);
        return Tuning.RecursionStepsPerPoll * allowance.Spent;
    }

    protected override long Work(long steps)
    {
        // An attempt cannot pause, so it waits until the others have had as much.
        if ((waited += steps) < Tuning.RecursionStepsPerPoll * polls / Tuning.NotUrgentPrice)
        {
            return steps;
        }

        waited = 0;
        return Attempt();
    }
}
