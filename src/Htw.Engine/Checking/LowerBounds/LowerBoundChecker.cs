using Htw.Engine.Budgets;
using Htw.Engine.Checking.LowerBounds;
using Htw.Engine.Results;

namespace Htw.Engine;

/// <summary>
/// Checks anybody's lower bound. It shares no search or cover code with the solver, and is safe to call from many threads.
/// </summary>
public static class LowerBoundChecker
{
    /// <summary>
    /// Checks that a witness proves a bound. At the time limit, or when <paramref name="cancellation"/> fires, it is unchecked.
    /// </summary>
    /// <param name="hypergraph">The input.</param>
    /// <param name="measure">The width that is bounded.</param>
    /// <param name="bound">The width is said to be at least this. For wtw it is a product of sizes.</param>
    /// <param name="strict">Whether it is said to be above the bound.</param>
    /// <param name="witness">Why.</param>
    /// <param name="options">The time and the memory for the check.</param>
    /// <param name="cancellation">Stops the check.</param>
    /// <exception cref="InvalidInputException">The measure or the options are invalid.</exception>
    public static LowerBoundCheck Check(
        Hypergraph hypergraph,
        Measure measure,
        Rational bound,
        bool strict,
        Witness? witness,
        CertifyOptions? options = null,
        CancellationToken cancellation = default)
    {
        options ??= new CertifyOptions();
        var (timeLimit, memory) = (options.TimeLimit, options.MemoryLimitBytes);
        QueryBasics.Validate(measure, timeLimit, memory);
        var input = MeasureInput.Of(hypergraph, measure);
        var limits = SearchLimits.For(memory, threads: 1, new Deadline(timeLimit, cancellation));
        try
        {
            var budget = new CheckBudget(limits.Deadline, limits.TableBytes);
            return new WitnessCheck(input, new Claim(measure, bound, strict), budget, searches: true).Run(witness);
        }
        catch (OperationCanceledException)
        {
            var reason = cancellation.IsCancellationRequested ? "The check was stopped." : "The check ran out of time.";
            return new(LowerBoundStatus.Unchecked, reason);
        }
        catch (Exception full) when (full is OutOfMemoryException or InsufficientExecutionStackException)
        {
            return new(LowerBoundStatus.Unchecked, "The check ran out of memory.");
        }
    }

    /// <summary>
    /// Checks the lower bound of a result, and all that its verdict says of it: that the width exceeds k for a <c>no</c>,
    /// and that it reaches the upper bound for an <c>optimal</c>.
    /// </summary>
    /// <exception cref="InvalidInputException">The measure or the options are invalid.</exception>
    public static LowerBoundCheck CheckResult(
        Hypergraph hypergraph, WidthResult result, CertifyOptions? options = null, CancellationToken cancellation = default)
    {
        var claim = ClaimOf(result);
        return Check(hypergraph, claim.Measure, claim.Bound, claim.IsStrict, result.Witness, options, cancellation);
    }

    private static Claim ClaimOf(WidthResult result) => result switch
    {
        { Verdict: Verdict.No, K: { } k } when Widths.LimitOf(result.Measure, k) is var limit && limit >= result.LowerBound =>
            new(result.Measure, limit, isStrict: true),
        { Verdict: Verdict.Optimal, UpperBound: { } upper } when upper > result.LowerBound => new(result.Measure, upper, isStrict: false),
        _ => new(result.Measure, result.LowerBound, isStrict: false),
    };
}
