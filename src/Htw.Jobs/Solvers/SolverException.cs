namespace Htw.Jobs.Solvers;

/// <summary>Whose fault it is that a solver gave no result, and so what becomes of its job.</summary>
internal enum SolverFault
{
    /// <summary>The job's: another try would end in the same way.</summary>
    Job,

    /// <summary>The process was killed for lack of memory, or from outside. Another try may succeed.</summary>
    Killed,

    /// <summary>The worker's: no solver process starts there. The job has not been tried at all.</summary>
    CannotStart,
}

/// <summary>A solver gave no result. The message is for the job's owner, and <paramref name="details"/> for the log.</summary>
internal sealed class SolverException(string message, string? details = null) : Exception(message)
{
    public SolverFault Fault { get; init; }

    public override string ToString() => details ?? Message;
}
