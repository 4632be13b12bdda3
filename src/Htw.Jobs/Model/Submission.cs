namespace Htw.Jobs.Model;

/// <summary>The hypergraph of a job that is being submitted. <paramref name="Upload"/> is null if it is stored already.</summary>
internal sealed record JobInput(string HypergraphId, int EdgeCount, Upload? Upload);

/// <summary>A job that is being accepted. Its question has the defaults spelled out, and fits its hypergraph.</summary>
internal sealed record Submission(Caller Caller, JobInput Input, Question Question, string? Name)
{
    public Guid Id { get; } = Guid.CreateVersion7();

    public string? IdempotencyKey { get; init; }

    public Guid? BatchId { get; init; }

    public int? BatchIndex { get; init; }

    /// <summary>Whether it is worth looking for a stored result that answers it.</summary>
    public bool MayBeAnswered => Question.TakesOthersResult && Input.Upload is not { IsNew: true };
}

/// <summary>An item of a batch that is being accepted. It has an input, or else the reason why it is refused.</summary>
internal sealed record ItemSubmission(string? Name, JobInput? Input, string? Error);

/// <summary>A batch that is being accepted. <paramref name="Fingerprint"/> is a hash of all that the client sent.</summary>
internal sealed record BatchSubmission(Caller Caller, Question Question, string? Name, string? IdempotencyKey, byte[] Fingerprint)
{
    public Guid Id { get; } = Guid.CreateVersion7();
}
