using System.Diagnostics;

namespace Htw.Engine.Search;

/// <summary>
/// Counts the time and the improvements of each phase of one run. Phases nest, and a moment counts only for the innermost
/// phase of its thread.
/// </summary>
internal sealed class RunStatistics(bool isOn)
{
    [ThreadStatic]
    private static Counter? current;

    [ThreadStatic]
    private static long currentSince;

    private readonly Lock gate = new();
    private readonly List<Counter> counters = [];

    /// <summary>The calling thread is in the phase until it disposes the result.</summary>
    public PhaseScope Enter(string name) => isOn ? new PhaseScope(this, SwitchTo(CounterOf(name))) : default;

    /// <summary>Credits the calling thread's phase with a better bound or tree.</summary>
    public void CountImprovement()
    {
        if (isOn && current is { } counter)
        {
            Interlocked.Increment(ref counter.Improvements);
        }
    }

    /// <summary>The phases in the order in which they first ran; null if the statistics are off.</summary>
    public PhaseStatistics[]? ToList()
    {
        if (!isOn)
        {
            return null;
        }

        lock (gate)
        {
            return [.. counters.ConvertAll(counter => new PhaseStatistics(
                counter.Name, Stopwatch.GetElapsedTime(0, Volatile.Read(ref counter.Ticks)), counter.Improvements))];
        }
    }

    /// <summary>Returns the counter that was running.</summary>
    private static Counter? SwitchTo(Counter? next)
    {
        var (previous, now) = (current, Stopwatch.GetTimestamp());
        if (previous is not null)
        {
            Interlocked.Add(ref previous.Ticks, now - currentSince);
        }

        (current, currentSince) = (next, now);
        return previous;
    }

    private Counter CounterOf(string name)
    {
        lock (gate)
        {
            foreach (var counter in counters)
            {
                if (counter.Name == name)
                {
                    return counter;
                }
            }

            counters.Add(new Counter(name));
            return counters[^1];
        }
    }

    /// <summary>Disposing it returns the thread to the phase around this one.</summary>
    internal readonly struct PhaseScope(RunStatistics? owner, Counter? outer) : IDisposable
    {
        public void Dispose()
        {
            if (owner is not null)
            {
                SwitchTo(outer);
            }
        }
    }

    internal sealed class Counter(string name)
    {
        public long Ticks;
        public int Improvements;

        public string Name => name;
    }
}
