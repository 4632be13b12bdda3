using System.Net;
using System.Net.Http.Headers;
using Htw.Engine;

namespace Htw.Cli.Remote;

/// <summary>A file of a remote run. Once it is sent, it has a job, or else the reason why it has none.</summary>
internal sealed class RemoteFile(string path)
{
    public string Path => path;

    public byte[]? Content { get; set; }

    public string? BatchId { get; set; }

    public string? JobId { get; set; }

    public string? Error { get; set; }
}

/// <summary>Sends files as batches. Where the service finds a batch too large, it is halved until it fits.</summary>
/// <param name="client">The service.</param>
/// <param name="queryString">The question.</param>
/// <param name="start">For a single file: the text of a decomposition to search on from.</param>
internal sealed class BatchSender(ServiceClient client, string queryString, string? start)
{
    private const int MostBytesOfBatch = 16 << 20;
    private static readonly TimeSpan FullQueueDelay = TimeSpan.FromSeconds(1);

    private int mostFiles = 10_000;

    /// <summary>Sends some of the first files as one batch, and returns how many.</summary>
    /// <param name="files">The files that have not been sent.</param>
    /// <param name="canPostpone">Whether to return 0 when the service has no room, because this run's own jobs will make some.</param>
    /// <param name="interrupted">After this, nothing more is sent.</param>
    public int Send(IEnumerable<RemoteFile> files, bool canPostpone, CancellationToken interrupted)
    {
        while (!interrupted.IsCancellationRequested)
        {
            var chunk = ReadChunk(files);
            var readable = chunk.FindAll(file => file.Error is null);
            if (readable.Count == 0)
            {
                return chunk.Count;
            }

            var key = Guid.NewGuid().ToString();
            var reply = client.Send(() => CreateRequest(readable, key), interrupted);
            var isFull = reply.Status == HttpStatusCode.TooManyRequests;
            if (reply.IsSuccess)
            {
                ReadJobIds(reply.Json.GetProperty("id").GetString()!, readable, interrupted);
                return chunk.Count;
            }
            else if (isFull && canPostpone)
            {
                return 0;
            }
            else if (readable.Count > 1 && IsTooLarge(reply))
            {
                mostFiles = chunk.Count / 2;
            }
            else if (isFull)
            {
                interrupted.WaitHandle.WaitOne(FullQueueDelay);
            }
            else
            {
                Refuse(readable, reply);
                return chunk.Count;
            }
        }

        return 0;
    }

    private static bool IsTooLarge(ServiceReply reply) =>
        reply.Status == HttpStatusCode.RequestEntityTooLarge || reply.Detail.Contains("split it", StringComparison.OrdinalIgnoreCase);

    private static void Refuse(List<RemoteFile> files, ServiceReply reply)
    {
        if (reply.Status is not (HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge or HttpStatusCode.UnprocessableEntity))
        {
            throw new IOException($"The service refused the batch: {Terminal.Printable(reply.Detail)}");
        }

        files.ForEach(file => file.Error = $"{file.Path}: {reply.Detail}");
    }

    private List<RemoteFile> ReadChunk(IEnumerable<RemoteFile> files)
    {
        var (chunk, bytes) = (new List<RemoteFile>(), 0L);
        foreach (var file in files.Take(mostFiles))
        {
            try
            {
                file.Content ??= InputFile.Read(file.Path, content => content);
            }
            catch (InvalidInputException fault)
            {
                file.Error = fault.Message;
            }

            bytes += file.Content?.Length ?? 0;
            if (bytes > MostBytesOfBatch && chunk.Count > 0)
            {
                break;
            }

            chunk.Add(file);
        }

        return chunk;
    }

    private HttpRequestMessage CreateRequest(List<RemoteFile> files, string idempotencyKey)
    {
        var body = new MultipartFormDataContent();
        foreach (var file in files)
        {
            var disposition = new ContentDispositionHeaderValue("form-data") { Name = "file", FileNameStar = file.Path };
            body.Add(new ByteArrayContent(file.Content!) { Headers = { ContentDisposition = disposition } });
        }

        if (start is not null)
        {
            body.Add(new StringContent(start), "start");
        }

        // With Expect, a body that is too large is refused before it is sent, and not by a broken connection.
        var request = new HttpRequestMessage(HttpMethod.Post, $"v1/batches?{queryString}") { Content = body };
        request.Headers.ExpectContinue = true;
        request.Headers.Add("Idempotency-Key", idempotencyKey);
        return request;
    }

    private void ReadJobIds(string batchId, List<RemoteFile> files, CancellationToken interrupted)
    {
        files.ForEach(file => file.BatchId = batchId);
        Terminal.Note($"{files.Count} {(files.Count == 1 ? "file" : "files")} sent as {client.Address}v1/batches/{batchId}");
        for (var cursor = ""; cursor is not null;)
        {
            var page = client.Call(HttpMethod.Get, $"v1/batches/{batchId}/results?cursor={cursor}", interrupted);
            foreach (var item in page.GetProperty("items").EnumerateArray())
            {
                var file = files[item.GetProperty("index").GetInt32()];
                file.JobId = item.GetProperty("jobId").GetString();
                file.Error = file.JobId is null ? $"{file.Path}: {item.GetProperty("error")}" : null;
            }

            cursor = page.GetProperty("nextCursor").GetString();
        }
    }
}
