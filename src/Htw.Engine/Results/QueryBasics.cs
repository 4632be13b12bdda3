namespace Htw.Engine.Results;

/// <summary>The fields that a width query and a check of a lower bound have in common.</summary>
internal static class QueryBasics
{
    /// <exception cref="InvalidInputException">One of them is out of range.</exception>
    public static void Validate(Measure measure, TimeSpan timeLimit, long? memoryLimitBytes)
    {
        _ = MeasureTraits.Of(measure);
        var fault = timeLimit <= TimeSpan.Zero ? "The time limit must be above 0 seconds."
            : memoryLimitBytes <= 0 ? "The memory limit must be above 0."
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException(fault);
        }
    }
}
