namespace Htw.Jobs.Model;

/// <summary>Why a well-formed request is turned down.</summary>
internal enum Refusal
{
    NotFound,
    Conflict,
    TooLarge,
    Unprocessable,
    Busy,
    Unavailable,
}

/// <summary>A request is turned down; the message tells the caller why.</summary>
internal sealed class RefusedException(Refusal reason, string message, Exception? cause = null) : Exception(message, cause)
{
    public Refusal Reason => reason;

    public static RefusedException NoSuch(string what, object id) => new(Refusal.NotFound, $"There is no {what} with id {id}.");

    public static RefusedException KeyInUse() => new(Refusal.Conflict, "The Idempotency-Key is in use. Try again.");

    public static RefusedException KeyOfAnother(string what, Guid id) =>
        new(Refusal.Unprocessable, $"This Idempotency-Key was used for a different request, {what} {id}.");
}
