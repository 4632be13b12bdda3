namespace Htw.Jobs.Model;

/// <summary>
/// Hangfire's queues. Nobody knows beforehand which job is short, so each starts in a first queue and gets a brief
/// trial; one that outlasts it while the worker's places for long jobs are taken moves to <see cref="Long"/>.
/// </summary>
internal static class Queues
{
    /// <summary>The notification that names a queue with a new entry.</summary>
    public const string Channel = "htw_queues";

    // An owner's first queues are served in the order of their names. Jobs that have lost their worker go ahead.
    public const string Resumed = "0-resumed";
    public const string Small = "1-small";
    public const string Large = "2-large";
    public const string Long = "3-long";

    private const int MostEdgesOfSmall = 32;

    public static string[] First => [Resumed, Small, Large];

    /// <summary>The condition for a job that waits in the long line, or in the other. An index has each as it is written here.</summary>
    public static string IsInLine(bool isLong) => $"status = 'queued' AND queue {(isLong ? "=" : "<>")} '{Long}'";

    public static string FirstFor(int edgeCount) => edgeCount <= MostEdgesOfSmall ? Small : Large;
}
