using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Htw.Api.Contracts;
using Htw.Api.Memory;
using Htw.Jobs.Storage;

namespace Htw.Api.Http;

/// <summary>A hypergraph that has not been read yet: a file that came with the request, or else a stored one.</summary>
internal sealed record HypergraphSource(Caller Caller, HypergraphFile? Sent, StoredFile? Stored);

/// <summary>Finds the hypergraph that a request holds or names, and reads it within the limits and the memory budget.</summary>
internal sealed class HypergraphLoader(HtwOptions options, HypergraphStore store, MemoryBudget budget)
{
    // Reading takes about this much memory for each byte of a plain file, or else for each vertex and edge.
    private const int BytesPerFileByte = 16;
    private const int BytesPerName = 320;

    public InputLimits Limits { get; } = new()
    {
        MaxBytes = options.Limits.BodyBytes,
        MaxVertices = options.Limits.Vertices,
        MaxEdges = options.Limits.Edges,
        MaxNameLength = options.Limits.NameLength,
        MaxJsonDepth = options.Limits.JsonDepth,
    };

    /// <summary>A field that holds a file's text, or JSON in place of that text.</summary>
    public static byte[] ContentOf(JsonElement value, string field) => value.ValueKind switch
    {
        JsonValueKind.String => Encoding.UTF8.GetBytes(SolverJson.TextOf(value, field)),
        JsonValueKind.Object or JsonValueKind.Array => JsonMarshal.GetRawUtf8Value(value).ToArray(),
        _ => throw new InvalidInputException($"{field} must be a string that holds the file's text, or a JSON object."),
    };

    /// <summary>Only a hypergraph that is named by its id needs the database.</summary>
    public async Task<HypergraphSource> FindAsync(Caller caller, IHasHypergraph request) => request switch
    {
        { Hypergraph: { } inline, HypergraphId: null } =>
            new(caller, HypergraphFile.Of(ContentOf(inline, "hypergraph"), request.InputFormat), null),
        { Hypergraph: null, HypergraphId: { } id } => InputFormat.Named(request.InputFormat) is null
            ? await FindAsync(caller, id)
            : throw new InvalidInputException("inputFormat is for an inline hypergraph. A stored one keeps the format of its upload."),
        _ => throw new InvalidInputException("Give either hypergraphId or an inline hypergraph, and not both."),
    };

    public async Task<HypergraphSource> FindAsync(Caller caller, string id) => new(caller, null, await store.UseAsync(caller, id));

    /// <summary>Runs <paramref name="work"/> once there is memory to read the file, and <paramref name="moreBytes"/> besides.</summary>
    /// <param name="source">The hypergraph.</param>
    /// <param name="work">Gets the file and its limits. A stored file has none, because they may have been lowered since.</param>
    /// <param name="cancellation">Ends the wait, so that nothing is read for a client that has left.</param>
    /// <param name="moreBytes">What the work needs beside the hypergraph.</param>
    public async Task<T> WithFileAsync<T>(
        HypergraphSource source, Func<HypergraphFile, InputLimits?, Task<T>> work, CancellationToken cancellation, long moreBytes = 0)
    {
        using var reservation = await budget.ReserveWorkAsync(BytesToRead(source) + moreBytes, cancellation);
        var file = source.Sent ?? await store.LoadAsync(source.Caller, source.Stored!);
        cancellation.ThrowIfCancellationRequested();
        return await work(file, source.Sent is null ? null : Limits);
    }

    /// <summary>Reads a file that was sent, finds its id, and checks that <paramref name="question"/> fits it.</summary>
    public async Task<Upload> ReadUploadAsync(Caller caller, HypergraphFile sent, Question? question, CancellationToken cancellation)
    {
        var upload = await WithFileAsync(
            new HypergraphSource(caller, sent, null),
            (file, limits) =>
            {
                var hypergraph = file.Read(limits);
                question?.Validate(hypergraph);
                return Task.FromResult(Upload.Of(file, hypergraph));
            },
            cancellation, BytesToReadStart(question));

        // Earlier versions gave files with sizes their plain ids. Such a row keeps its id, for files with its sizes and no others.
        var (isStored, storedKey) = await store.FindTableKeyAsync(caller, upload.Id);
        var hasPlainId = isStored
            ? (storedKey ?? await ReadTableKeyAsync(caller, upload.Id, cancellation)).SequenceEqual(upload.TableKey)
            : upload.TableKey.Length == 0;
        return hasPlainId ? upload with { IsNew = !isStored } : upload with { Id = HypergraphIds.WithTableKey(upload.Id, upload.TableKey) };
    }

    /// <summary>Checks that the question fits the hypergraph. A stored file is read only where its figures cannot tell.</summary>
    public async Task<JobInput> PrepareJobAsync(HypergraphSource source, Question question, CancellationToken cancellation)
    {
        if (source.Stored?.Hypergraph is not { } stored)
        {
            var upload = await ReadUploadAsync(source.Caller, source.Sent!, question, cancellation);
            return new JobInput(upload.Id, upload.EdgeCount, upload);
        }

        var input = new JobInput(stored.Id, stored.EdgeCount, Upload: null);
        return question.TryValidateByRank(stored.Rank) ? input : await WithFileAsync(
            source,
            (file, limits) =>
            {
                question.Validate(file.Read(limits));
                return Task.FromResult(input);
            },
            cancellation, BytesToReadStart(question));
    }

    private static long BytesToReadStart(Question? question) => (long)BytesPerFileByte * (question?.StartFile?.Length ?? 0);

    private async Task<byte[]> ReadTableKeyAsync(Caller caller, string id, CancellationToken cancellation)
    {
        var tableKey = await WithFileAsync(
            await FindAsync(caller, id), (file, limits) => Task.FromResult(HypergraphIds.TableKeyOf(file.Read(limits))), cancellation);
        await store.SetTableKeyAsync(caller, id, tableKey);
        return tableKey;
    }

    private long BytesToRead(HypergraphSource source) => source switch
    {
        { Stored: { Hypergraph: var figures, Length: var length } } =>
            Math.Max((long)BytesPerFileByte * length, BytesPerName * ((long)figures.VertexCount + figures.EdgeCount)),

        // A compressed file may unpack to the limit.
        _ when HypergraphReader.IsPacked(source.Sent!.Content.Span) => (long)BytesPerFileByte * Limits.MaxBytes,
        _ => (long)BytesPerFileByte * source.Sent.Content.Length,
    };
}
