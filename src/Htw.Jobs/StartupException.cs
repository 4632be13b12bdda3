namespace Htw.Jobs;

/// <summary>The service cannot start as it is set up. The message tells the operator what to change.</summary>
internal sealed class StartupException(string message, Exception? cause = null) : Exception(message, cause);
