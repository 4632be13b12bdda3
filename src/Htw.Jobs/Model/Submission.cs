namespace Htw.Jobs.Model;

/// <summary>A job that is being accepted.</summary>
internal sealed record Submission(Guid Id, Caller Caller, string HypergraphId, Question Question, string? IdempotencyKey);
