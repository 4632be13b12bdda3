using System.Text.Json;

namespace Htw.Api.Contracts;

/// <summary>One question about many hypergraphs.</summary>
/// <param name="Name">Your own label for the batch.</param>
/// <param name="InputFormat">The format of every inline hypergraph that names none itself; by default each is detected.</param>
/// <param name="Items">The hypergraphs. Each becomes a job, or is refused with its cause.</param>
internal sealed record BatchRequest(string? Name, string? InputFormat, BatchItem[]? Items) : WidthQuestion, IRequest;

/// <summary>A hypergraph of a batch.</summary>
/// <param name="Name">Your own label for its job; by default the name of the stored hypergraph.</param>
/// <param name="HypergraphId">The id of a stored hypergraph. Give this or <c>hypergraph</c>.</param>
/// <param name="Hypergraph">The hypergraph itself: a file's text, or a JSON hypergraph.</param>
/// <param name="InputFormat">The format of <c>hypergraph</c>, as for an upload; by default it is detected.</param>
internal sealed record BatchItem(string? Name, string? HypergraphId, JsonElement? Hypergraph, string? InputFormat) : IHasHypergraph;

/// <summary>A batch.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">The label that it was given.</param>
/// <param name="Status">Once all its jobs have ended: cancelled if it was cancelled, and else succeeded, whatever its counts.</param>
/// <param name="Counts">Its items, by status.</param>
/// <param name="Request">The question, with its defaults spelled out.</param>
/// <param name="CreatedAt">When it was accepted.</param>
/// <param name="FinishedAt">When its last job ended.</param>
internal sealed record BatchReply(
    Guid Id, string? Name, JobStatus Status, BatchCounts Counts, RawJson<QuestionSchema> Request, DateTime CreatedAt, DateTime? FinishedAt)
{
    public static BatchReply Of(JobBatch batch) => new(
        batch.Id, batch.Name, batch.Status, batch.Counts, new(batch.Request), batch.CreatedAt,
        batch.HasEnded ? batch.LastEndAt ?? batch.CreatedAt : null);
}
