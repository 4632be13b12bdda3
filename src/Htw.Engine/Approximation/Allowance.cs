using Htw.Engine.Budgets;

namespace Htw.Engine.Approximation;

/// <summary>
/// The work that one attempt of the recursion may do, in polls of its deadline. To halve an input of size n down to single bags
/// takes n log n work, but a stall should be noticed after about n. So the allowance starts small, and each step earns more
/// by as much as it lowers the sum of size × log2(size) over the open parts. An even split earns the most, the part's size, and
/// one that only chips at a part earns next to nothing. Threads share it.
/// </summary>
internal sealed class Allowance(long polls)
{
    // Several times what it costs to halve a narrow part, for each of its incidences.
    private const double PollsPerHalvedIncidence = 0.5;

    private long left = polls;
    private long spent;

    public long Spent => Volatile.Read(ref spent);

    /// <summary>Runs one step of the recursion, under a deadline that also passes when the allowance is used up.</summary>
    public Part[] PayFor(Func<Part, Deadline, Part[]> step, Part part, Deadline deadline)
    {
        var granted = Volatile.Read(ref left);
        var limit = deadline.WithinPolls(granted);
        try
        {
            var children = step(part, limit);
            var progress = WorkAhead(part) - children.Sum(WorkAhead);
            Interlocked.Add(ref left, (long)(PollsPerHalvedIncidence * Math.Clamp(progress, 0, part.Graph.Size)));
            return children;
        }
        finally
        {
            Interlocked.Add(ref left, limit.PollsLeft - granted);
            Interlocked.Add(ref spent, granted - limit.PollsLeft);
        }
    }

    private static double WorkAhead(Part part) => part.Graph.Size * Math.Log2(1 + part.Graph.Size);
}
