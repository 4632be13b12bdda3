namespace Htw.Jobs.Model;

/// <summary>Who makes a request.</summary>
/// <param name="Owner">Whose data it sees: a key's name, or empty for what the numbered keys share.</param>
/// <param name="KeyName">What the log calls its key.</param>
/// <param name="MaxOpenJobs">The most jobs that it may have queued or running.</param>
internal sealed record Caller(string Owner, string KeyName, int? MaxOpenJobs = null)
{
    // No name, id or idempotency key holds one.
    private const char Separator = '\t';

    public static Caller WithoutKey { get; } = new("", "(none)");

    public bool IsNamed => Owner.Length > 0;

    public static string Unscoped(string stored) => stored[(stored.IndexOf(Separator, StringComparison.Ordinal) + 1)..];

    /// <summary>
    /// A hypergraph's id or an idempotency key, as it is stored. Two owners of one hypergraph thus have a row each,
    /// and nothing that is found through its id, a result to reuse included, can be the other's.
    /// </summary>
    public string Scoped(string id) => IsNamed ? $"{Owner}{Separator}{id}" : id;
}
