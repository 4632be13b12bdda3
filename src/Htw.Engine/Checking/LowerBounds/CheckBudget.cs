using Htw.Engine.Budgets;

namespace Htw.Engine.Checking.LowerBounds;

/// <summary>The time and the memory of one check. Running out throws, so that it cannot be mistaken for a proof.</summary>
internal sealed class CheckBudget(Deadline deadline, long bytes)
{
    private const int WorkBetweenPolls = 1 << 12;

    private long untilPoll;

    public long Bytes => bytes;

    /// <summary>Counts work, roughly in nanoseconds, and now and then looks at the clock.</summary>
    public void Spend(long work)
    {
        if ((untilPoll -= work) < 0)
        {
            untilPoll = WorkBetweenPolls;
            deadline.ThrowIfPassed();
        }
    }

    public void RequireRoomFor(long tableBytes)
    {
        if (tableBytes > bytes)
        {
            throw new UndecidedException("The check reached its memory budget.");
        }
    }
}
