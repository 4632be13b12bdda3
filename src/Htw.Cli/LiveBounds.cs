using System.Diagnostics;
using Htw.Engine;

namespace Htw.Cli;

/// <summary>One line on the terminal that shows the bounds closing in. A quick run shows nothing.</summary>
internal sealed class LiveBounds : IProgress<WidthProgress>, IDisposable
{
    private const string ClearLine = "\r\e[K";
    private const int IntervalMilliseconds = 200;

    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private readonly Measure measure;
    private readonly Timer timer;
    private volatile WidthProgress? latest;
    private bool shown;
    private bool ended;

    private LiveBounds(Measure measure)
    {
        this.measure = measure;
        timer = new Timer(_ => Show(), null, IntervalMilliseconds, IntervalMilliseconds);
    }

    /// <summary>Null unless standard error is a terminal.</summary>
    public static LiveBounds? Start(Measure measure) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb" ? null : new LiveBounds(measure);

    public void Report(WidthProgress value) => latest = value;

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            ended = true;
            Terminal.PrintAside(shown ? ClearLine : "");
        }
    }

    private void Show()
    {
        lock (gate)
        {
            if (!ended)
            {
                shown = true;
                var progress = latest;
                var bounds = ResultText.Bounds(measure, progress?.LowerBound ?? 1, progress?.UpperBound);
                Terminal.PrintAside($"{ClearLine}{bounds}   {Stopwatch.GetElapsedTime(start).TotalSeconds:0.0} s   (Ctrl+C stops)");
            }
        }
    }
}
