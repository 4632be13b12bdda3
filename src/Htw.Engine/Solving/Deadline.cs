using System.Diagnostics;

namespace Htw.Engine.Solving;

/// <summary>When work must stop: at a time, on the caller's token, or when told to. It is polled, and starts no timer.</summary>
internal sealed class Deadline
{
    private readonly long end;
    private readonly Deadline? outer;
    private readonly CancellationToken cancellation;
    private volatile bool stopped;

    public Deadline(TimeSpan limit, CancellationToken cancellation = default)
    {
        end = Stopwatch.GetTimestamp() + (long)(Math.Min(limit.TotalSeconds, 1e9) * Stopwatch.Frequency);
        this.cancellation = cancellation;
    }

    private Deadline(Deadline outer, TimeSpan limit)
        : this(limit, outer.cancellation)
    {
        this.outer = outer;
        end = Math.Min(end, outer.end);
    }

    public static Deadline Never => new(TimeSpan.MaxValue);

    /// <summary>Costs a clock read, some 25 ns.</summary>
    public bool HasPassed => IsStopped || cancellation.IsCancellationRequested || Stopwatch.GetTimestamp() >= end;

    public TimeSpan Remaining => HasPassed ? TimeSpan.Zero : Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), end);

    private bool IsStopped => stopped || outer is { IsStopped: true };

    /// <summary>A deadline that passes with this one, or sooner, and that can be stopped on its own.</summary>
    public Deadline Within(TimeSpan limit) => new(this, limit);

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
