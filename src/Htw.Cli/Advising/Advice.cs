using Htw.Sql;

namespace Htw.Cli.Advising;

/// <summary>What Htw makes of one statement.</summary>
internal sealed record Advice(WorkloadItem Item, SqlPlan Plan)
{
    /// <summary>The reason code of a statement that could not be planned.</summary>
    public const string Invalid = "invalid";

    public Check? Check { get; init; }

    /// <summary>Why there is no check, or what went wrong in it.</summary>
    public string? CheckNote { get; init; }

    /// <summary>
    /// The time that the rewrite saves: over all recorded calls, or else in one run. It is measured where there is a check,
    /// and estimated otherwise. A rewrite that is slower saves less than nothing.
    /// </summary>
    public double? SecondsSaved
    {
        get
        {
            var seconds = Item.Usage?.TotalSeconds ?? Check?.PlainSeconds ?? Plan.EstimatedSeconds;
            var gain = Check is null ? Plan.EstimatedGain : Check.PlainSeconds / Check.RewrittenSeconds;
            return Plan.Rewritten && Check?.SameRows != false ? seconds - (seconds / gain) : null;
        }
    }
}
