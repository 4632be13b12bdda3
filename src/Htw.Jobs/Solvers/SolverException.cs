namespace Htw.Jobs.Solvers;

/// <summary>A solver gave no result. The message is for the job's owner, and <paramref name="details"/> for the log.</summary>
internal sealed class SolverException(string message, string? details = null) : Exception(message)
{
    /// <summary>Its process was killed from outside, so another try may well succeed.</summary>
    public bool WasKilled { get; init; }

    public override string ToString() => details ?? Message;
}
