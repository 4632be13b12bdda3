using System.Diagnostics;

namespace Htw.Engine.Budgets;

/// <summary>When work must stop: at a time, on the caller's token, or when told to. It is polled, and starts no timer.</summary>
internal sealed class Deadline
{
    /// <summary>A pass over so many incidences is about the work between two polls.</summary>
    public const int IncidencesPerPoll = 200;

    private readonly long end;
    private readonly Deadline? outer;
    private readonly CancellationToken cancellation;
    private volatile bool stopped;
    private Deadline? counter;

    public Deadline(TimeSpan limit, CancellationToken cancellation = default)
    {
        end = Stopwatch.GetTimestamp() + (long)(Math.Min(limit.TotalSeconds, 1e9) * Stopwatch.Frequency);
        this.cancellation = cancellation;
    }

    private Deadline(Deadline outer, TimeSpan limit)
        : this(limit, outer.cancellation)
    {
        (this.outer, counter) = (outer, outer.counter);
        end = Math.Min(end, outer.end);
    }

    public static Deadline Never => new(TimeSpan.MaxValue);

    /// <summary>Costs a clock read, some 25 ns.</summary>
    public bool HasPassed =>
        IsStopped || (counter is not null && counter.PollsLeft-- <= 0) || cancellation.IsCancellationRequested
            || Stopwatch.GetTimestamp() >= end;

    public TimeSpan Remaining => HasPassed ? TimeSpan.Zero : Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), end);

    public long PollsLeft { get; private set; }

    private bool IsStopped => stopped || outer is { IsStopped: true };

    /// <summary>A deadline that passes with this one, or sooner, and that can be stopped on its own.</summary>
    public Deadline Within(TimeSpan limit) => new(this, limit);

    /// <summary>
    /// A deadline that also passes once it has been polled so often: a limit on one thread's work that is the same in every run.
    /// </summary>
    public Deadline WithinPolls(long polls)
    {
        var counting = new Deadline(this, TimeSpan.MaxValue) { PollsLeft = polls };
        return counting.counter = counting;
    }

    /// <summary>A poll that counts as so many, for a long stretch of work.</summary>
    public void Spend(long polls)
    {
        counter?.PollsLeft -= polls;
        ThrowIfPassed();
    }

    public void Stop() => stopped = true;

    /// <summary>The way out of deep searches: no answer can be mistaken for the exception.</summary>
    public void ThrowIfPassed()
    {
        if (HasPassed)
        {
            throw new OperationCanceledException();
        }
    }
}
