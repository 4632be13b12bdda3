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
internal sealed class RefusedException(Refusal reason, string message) : Exception(message)
{
    public Refusal Reason => reason;

    public static RefusedException NoSuch(string what, object id) => new(Refusal.NotFound, $"There is no {what} with id {id}.");
}
