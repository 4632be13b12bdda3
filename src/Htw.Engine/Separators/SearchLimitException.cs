using System.Runtime.CompilerServices;

namespace Htw.Engine.Separators;

/// <summary>A search outgrew its memory or its stack. It ends the way a time-out does, so it cannot turn into a no.</summary>
internal sealed class SearchLimitException(string message) : OperationCanceledException(message)
{
    public static void ThrowIfTooDeep()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new SearchLimitException("The separator search grew too deep and was stopped.");
        }
    }
}
