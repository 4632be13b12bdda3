namespace Htw.Jobs.Queueing;

/// <summary>
/// Hangfire's queues. Nobody knows beforehand which job is short, so each starts in a first queue and gets a brief
/// trial; one that outlasts it while the worker's places for long jobs are taken moves to <see cref="Long"/>.
/// </summary>
internal static class Queues
{
    // The storage serves queues in the order of their names.
    public const string Small = "1-small";
    public const string Large = "2-large";
    public const string Long = "3-long";

    private const int MostEdgesOfSmall = 32;

    public static string FirstFor(int edgeCount) => edgeCount <= MostEdgesOfSmall ? Small : Large;
}
