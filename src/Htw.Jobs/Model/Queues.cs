namespace Htw.Jobs.Model;

/// <summary>A group of queues that one pool of threads serves, in order.</summary>
internal enum QueueLine
{
    /// <summary>New jobs, and those that lost their worker.</summary>
    First,

    /// <summary>Jobs that outlasted their trial while the slots for long jobs were taken.</summary>
    Long,

    /// <summary>New jobs of batches. They start only as cores become free, so that they do not slow each other down.</summary>
    Batch,

    /// <summary>The helpers that running shared jobs ask for. They start only on cores that no job needs.</summary>
    Helpers,
}

/// <summary>
/// Hangfire's queues. Nobody knows beforehand which job is short, so each new job gets a brief trial.
/// One that outlasts it while the worker's slots for long jobs are taken moves to <see cref="Long"/>.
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
    public const string Batch = "4-batch";
    public const string Helpers = "5-helpers";

    private const int MostEdgesOfSmall = 32;

    public static string[] In(QueueLine line) => line switch
    {
        QueueLine.Long => [Long],
        QueueLine.Batch => [Batch],
        QueueLine.Helpers => [Helpers],
        _ => [Resumed, Small, Large],
    };

    public static QueueLine LineOf(string queue) => queue switch
    {
        Long => QueueLine.Long,
        Batch => QueueLine.Batch,
        Helpers => QueueLine.Helpers,
        _ => QueueLine.First,
    };

    /// <summary>The SQL condition for a job that waits in the line. Each has a partial index, with the same text.</summary>
    public static string IsIn(QueueLine line) => line == QueueLine.First
        ? $"status = 'queued' AND queue <> '{Long}' AND queue <> '{Batch}'"
        : $"status = 'queued' AND queue = '{In(line)[0]}'";

    public static string FirstFor(int edgeCount) => edgeCount <= MostEdgesOfSmall ? Small : Large;
}
