namespace Htw.Engine.Checking.LowerBounds;

/// <summary>The witness does not prove the claim. The message says why, as the end of a sentence about the witness.</summary>
internal sealed class RejectionException(string message) : Exception(message);

/// <summary>The check can say neither yes nor no. The message says why, as a sentence.</summary>
internal sealed class UndecidedException(string message) : Exception(message)
{
    public static UndecidedException TooClose() => new("A bag's weight was too close to the bound to settle in integers.");
}
