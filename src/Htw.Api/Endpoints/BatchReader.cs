using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Htw.Api.Contracts;
using Htw.Api.Http;

namespace Htw.Api.Endpoints;

/// <summary>Reads the request for a batch, in JSON or as multipart files, and submits it.</summary>
internal sealed class BatchReader(
    RequestBodies bodies, RequestReader reader, HypergraphLoader loader, BatchService service, HtwOptions options)
{
    public async Task<JobBatch> SubmitAsync(HttpRequest http, Caller caller, string? idempotencyKey)
    {
        var (request, items) = await ReadAsync(http);
        var question = (WidthQuestion)JobsApi.Complete(request, options);
        question.ValidateFields();
        _ = HypergraphFile.Of(default, request.InputFormat);
        var submission = new BatchSubmission(
            caller, question, Checks.Name(request.Name), Checks.IdempotencyKey(idempotencyKey), FingerprintOf(request, question, items));
        if (await service.FindRepeatedAsync(submission) is { } repeated)
        {
            return repeated;
        }

        List<ItemSubmission> prepared = [];
        foreach (var item in items)
        {
            http.HttpContext.RequestAborted.ThrowIfCancellationRequested();
            prepared.Add(await PrepareAsync(submission, item, request.InputFormat, http.HttpContext.RequestAborted));
        }

        return await service.SubmitAsync(submission, prepared);
    }

    private static byte[] FingerprintOf(BatchRequest request, Question question, List<SentItem> items)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Add(ReadOnlySpan<byte> bytes)
        {
            hash.AppendData(BitConverter.GetBytes(bytes.Length));
            hash.AppendData(bytes);
        }

        void AddTexts(params string?[] texts) => Array.ForEach(texts, text => Add(Encoding.UTF8.GetBytes(text ?? "")));

        AddTexts(question.ToJson(), request.Name, request.InputFormat);
        if (question.StartFile is { } start)
        {
            Add(start);
        }

        foreach (var (fields, file) in items)
        {
            AddTexts(fields.Name, fields.HypergraphId, fields.InputFormat);
            Add(fields.Hypergraph is { } inline ? JsonMarshal.GetRawUtf8Value(inline) : file);
        }

        return hash.GetHashAndReset();
    }

    /// <summary>A parameter of the query string, as the JSON of the field with its name.</summary>
    private static JsonNode? ToJson(string name, string text) => name.ToLowerInvariant() switch
    {
        _ when text.Length == 0 => null,
        "name" => text,
        _ when bool.TryParse(text, out var flag) => flag,
        _ when decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => text,
    };

    private async Task<(BatchRequest Request, List<SentItem> Items)> ReadAsync(HttpRequest http)
    {
        var (body, most) = (await bodies.ReadAsync(http), options.Limits.BatchItems);
        var (request, items) = await Multipart.SplitAsync(http, body, most + 1) is { } parts
            ? FromFiles(http, parts)
            : FromJson(http, body);
        return items.Count switch
        {
            0 => throw new InvalidInputException("A batch needs at least one item: give items, or send files as multipart."),
            var count when count > most =>
                throw new RefusedException(Refusal.Unprocessable, $"The batch has more items than the limit of {most}. Split it."),
            _ => (request, items),
        };
    }

    private (BatchRequest, List<SentItem>) FromJson(HttpRequest http, byte[] body)
    {
        if (http.Query.Count > 0)
        {
            throw new InvalidInputException("The query string is for multipart files. With JSON, give the fields in the body.");
        }

        var request = reader.Json.Parse<BatchRequest>(body);
        return (request, [.. (request.Items ?? []).Select(item => new SentItem(item ?? new(null, null, null, null), File: null))]);
    }

    private (BatchRequest, List<SentItem>) FromFiles(HttpRequest http, List<BodyPart> parts)
    {
        var start = parts is [{ IsFile: true }, { IsFile: false, Name: "start" } second] ? second : null;
        if (start is not null)
        {
            parts = parts[..1];
        }
        else if (parts.Exists(part => !part.IsFile))
        {
            throw new InvalidInputException(
                "Every part of the body must be a file, with a file name. Give the fields in the query string. "
                + "Only a single file may be followed by the field start.");
        }

        var fields = new JsonObject(http.Query.Select(pair => KeyValuePair.Create(pair.Key, ToJson(pair.Key, pair.Value.ToString()))));
        try
        {
            var request = reader.Json.Parse<BatchRequest>(JsonSerializer.SerializeToUtf8Bytes(fields)) with { StartFile = start?.Content };
            return (request, parts.ConvertAll(part => new SentItem(new BatchItem(part.Name, null, null, null), part.Content)));
        }
        catch (InvalidInputException fault) when (fault.Line is not null)
        {
            // The line and the column would be those of JSON that the client never saw.
            throw new InvalidInputException($"In the query string, {fault.Message.Split(": ", 2)[^1]}");
        }
    }

    /// <summary>A fault of one item refuses only that item.</summary>
    private async Task<ItemSubmission> PrepareAsync(
        BatchSubmission batch, SentItem item, string? inputFormat, CancellationToken cancellation)
    {
        var (fields, name) = (item.Fields, (string?)null);
        try
        {
            name = Checks.Name(fields.Name);
            fields = fields.HypergraphId is null ? fields with { InputFormat = fields.InputFormat ?? inputFormat } : fields;
            var source = item.File is null
                ? await loader.FindAsync(batch.Caller, fields)
                : new HypergraphSource(batch.Caller, HypergraphFile.Of(item.File, fields.InputFormat), null);
            name ??= source.Stored?.Hypergraph.Name;
            return new ItemSubmission(name, await loader.PrepareJobAsync(source, batch.Question, cancellation), Error: null);
        }
        catch (Exception fault) when (fault is InvalidInputException or RefusedException { Reason: Refusal.NotFound })
        {
            return new ItemSubmission(name, Input: null, fault.Message);
        }
    }

    /// <summary>An item as it came: its fields, and its bytes if it was a multipart file.</summary>
    private sealed record SentItem(BatchItem Fields, byte[]? File);
}
