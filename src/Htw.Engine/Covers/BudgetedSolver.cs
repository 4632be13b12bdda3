using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Covers;

/// <summary>The steps ran out before a bag was decided. Being an exception, this cannot be taken for a refusal.</summary>
internal sealed class UndecidedBagException : Exception;

/// <summary>
/// A <see cref="CoverSolver"/> that counts its steps, and throws <see cref="UndecidedBagException"/> once a call has taken
/// those that <paramref name="stepsLeft"/> grants.
/// </summary>
internal sealed class BudgetedSolver(Incidence graph, Measure measure, Deadline deadline, Func<long> stepsLeft)
{
    private readonly CoverSolver solver = new(graph, measure, deadline);

    public long Steps { get; private set; }

    public Rational Weight(int[] bag) => Run(() => solver.Weight(bag), leastSteps: 0);

    /// <summary>For a bag on which a short branching has stalled. The solver branches for longer, whatever the budget.</summary>
    public bool AtMost(int[] bag, int edges) => stepsLeft() > CoverSolver.StalledBranchingSteps
        ? Run(() => solver.AtMost(bag, edges), leastSteps: CoverSolver.StalledBranchingSteps / 2)
        : throw new UndecidedBagException();

    private T Run<T>(Func<T> solve, long leastSteps)
    {
        var polls = Math.Max(1, stepsLeft() / CoverSolver.StepsPerPoll);
        solver.Deadline = deadline.WithinPolls(polls);
        try
        {
            return solve();
        }
        catch (OperationCanceledException) when (!deadline.HasPassed)
        {
            throw new UndecidedBagException();
        }
        finally
        {
            // Some work is paid in advance, and is not done if the budget falls short of it.
            Steps += Math.Max(leastSteps, (polls - Math.Max(0, solver.Deadline.PollsLeft)) * CoverSolver.StepsPerPoll);
        }
    }
}
