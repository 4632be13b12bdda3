using System.Globalization;
using System.Text.Json;
using Htw.Engine;
using Htw.Sql;

namespace Htw.Cli.Remote;

/// <summary>
/// <c>htw solve --server</c>. The files go to the service in batches, and their results are taken in the order of the files,
/// so that the caller prints them as it would local ones. Disposing of the run cancels the jobs that are left.
/// </summary>
internal sealed class RemoteRun : IDisposable
{
    /// <summary>With a second batch waiting, the workers do not idle between two. With many, their files would fill the memory.</summary>
    private const int MostOpenBatches = 3;

    /// <summary>How long one request waits for a job, and so how soon Ctrl+C is noticed.</summary>
    private const double PollSeconds = 0.5;

    private static readonly TimeSpan CancelTimeout = TimeSpan.FromSeconds(5);

    private readonly ServiceClient client;
    private readonly BatchSender sender;
    private readonly RemoteFile[] files;
    private readonly InputFormat? format;
    private readonly WidthQuery query;
    private readonly bool isBrief;

    /// <summary>For each batch with files left to take: the index after its last file.</summary>
    private readonly Queue<int> batchEnds = new();
    private int taken;
    private int sent;
    private bool isPostponed;
    private bool isCancelled;

    /// <param name="address">The service's URL.</param>
    /// <param name="paths">The files.</param>
    /// <param name="format">Their format; null has it detected.</param>
    /// <param name="query">The question.</param>
    /// <param name="isBrief">Whether the results can do without their decompositions and witnesses.</param>
    /// <param name="startPath">For a single file: a decomposition to search on from.</param>
    public RemoteRun(string address, string[] paths, InputFormat? format, WidthQuery query, bool isBrief, string? startPath)
    {
        if (query.MemoryLimitBytes is not null)
        {
            throw new InvalidInputException("--memory-limit does not go with --server: the service's settings decide a job's memory.");
        }

        (this.format, this.query, this.isBrief) = (format, query, isBrief);
        files = Array.ConvertAll(paths, path => new RemoteFile(path));
        var start = startPath is null ? null : InputFile.Read(startPath, content => HypergraphReader.Decode(content));
        client = new ServiceClient(address);
        sender = new BatchSender(client, QueryStringOf(paths, format, query), start);
    }

    /// <summary>Waits for the next file's result. After <paramref name="interrupted"/>, that is the best so far.</summary>
    /// <exception cref="InvalidInputException">This file has no result. The others may still have one.</exception>
    /// <exception cref="IOException">The service cannot be used.</exception>
    public (Hypergraph Hypergraph, WidthResult Result) SolveNext(CancellationToken interrupted)
    {
        SendAhead(interrupted);
        var file = files[taken];
        try
        {
            var hypergraph = Read(file);
            var result = ResultOf(AwaitJob(file, interrupted), file) with { InputFormat = hypergraph.Format };
            Advance();
            return (hypergraph, result);
        }
        catch (InvalidInputException)
        {
            Advance();
            throw;
        }
        finally
        {
            ProgressLine.Clear();
        }
    }

    public void Dispose()
    {
        CancelOpenBatches();
        client.Dispose();
    }

    private static WidthResult ResultOf(JsonElement job, RemoteFile file) =>
        job.GetProperty("error").GetString() is { } error ? throw new InvalidInputException($"{file.Path}: Its job failed. {error}")
        : job.GetProperty("result") is { ValueKind: JsonValueKind.Object } result ? ResultJson.Parse(result.GetRawText())
        : throw new InvalidInputException($"{file.Path}: Its job was cancelled before it had a result.");

    private static string QueryStringOf(string[] paths, InputFormat? format, WidthQuery query)
    {
        (string Name, object? Value)[] fields =
        [
            ("name", paths.Length == 1 ? paths[0] : $"{paths[0]} and {paths.Length - 1} more"),
            ("inputFormat", format),
            ("measure", Spelling.Of(query.Measure)),
            ("algorithm", Spelling.Of(query.Algorithm)),
            ("oracle", Spelling.Of(query.Oracle)),
            ("k", query.K),
            ("rank", query.Rank),
            ("timeLimitSeconds", query.TimeLimit.TotalSeconds),

            // As many threads as a local run would have, so that a time limit means the same.
            ("threads", query.Threads ?? Environment.ProcessorCount),
            ("seed", query.Seed),
            ("certify", query.Certify),
            ("statistics", query.Statistics),
        ];
        return string.Join('&', fields.Where(field => field.Value is not null)
            .Select(field => $"{field.Name}={Uri.EscapeDataString(Convert.ToString(field.Value, CultureInfo.InvariantCulture)!)}"));
    }

    private void SendAhead(CancellationToken interrupted)
    {
        if (sent == 0)
        {
            // A wrong address or key is reported before any file goes up.
            client.Call(HttpMethod.Get, "v1/batches?limit=1", interrupted);
        }

        while (sent < files.Length && batchEnds.Count < MostOpenBatches && !isPostponed)
        {
            var count = sender.Send(files.Skip(sent), canPostpone: batchEnds.Count > 0, interrupted);
            isPostponed = count == 0;
            if (count > 0)
            {
                batchEnds.Enqueue(sent += count);
            }
        }
    }

    /// <summary>Moves on to the next file.</summary>
    private void Advance()
    {
        files[taken++].Content = null;
        if (batchEnds.TryPeek(out var end) && end == taken)
        {
            batchEnds.Dequeue();
            isPostponed = false;
        }
    }

    /// <summary>The file is read here too, for its figures and its exports, and so that a fault in it reads as it does locally.</summary>
    private Hypergraph Read(RemoteFile file)
    {
        if (file.Content is null)
        {
            throw new InvalidInputException(file.Error ?? $"{file.Path}: The run was stopped before this file was sent.");
        }

        Hypergraph hypergraph;
        try
        {
            hypergraph = HypergraphReader.ReadAs(file.Content, format, readSql: SqlReader.Read);
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"{(file.Path == InputFile.StandardInput ? "standard input" : file.Path)}: {fault.Message}");
        }

        query.Validate(hypergraph);
        return file.JobId is not null ? hypergraph : throw new InvalidInputException(file.Error ?? $"{file.Path}: It has no job.");
    }

    private JsonElement AwaitJob(RemoteFile file, CancellationToken interrupted)
    {
        while (true)
        {
            if (interrupted.IsCancellationRequested)
            {
                CancelOpenBatches();
            }

            var job = client.Call(HttpMethod.Get, $"v1/jobs/{file.JobId}?brief={isBrief}", interrupted, PollSeconds);
            if (isCancelled || job.GetProperty("finishedAt").ValueKind != JsonValueKind.Null)
            {
                return job;
            }

            if (ProgressLine.IsWanted)
            {
                ShowProgress(file, job, interrupted);
            }
        }
    }

    private void ShowProgress(RemoteFile file, JsonElement job, CancellationToken interrupted)
    {
        var counts = client.Call(HttpMethod.Get, $"v1/batches/{file.BatchId}", interrupted).GetProperty("counts");
        var (queued, running) = (counts.GetProperty("queued").GetInt32(), counts.GetProperty("running").GetInt32());
        var state = job.GetProperty("progress") is { ValueKind: JsonValueKind.Object } bounds
            ? $"{Shown(bounds.GetProperty("lowerBound"))} <= {Spelling.Of(query.Measure)} <= {Shown(bounds.GetProperty("upperBound"))}"
            : job.GetProperty("status").GetString();
        ProgressLine.Show($"{state}   {batchEnds.Peek() - queued - running} of {files.Length} done, {running} running   (Ctrl+C stops)");

        static string Shown(JsonElement bound) => bound.ValueKind == JsonValueKind.Number ? $"{bound.GetDouble():0.###}" : "?";
    }

    private void CancelOpenBatches()
    {
        if (isCancelled)
        {
            return;
        }

        isCancelled = true;
        using var timeout = new CancellationTokenSource(CancelTimeout);

        // The last first, so that none of its jobs starts when an earlier batch ends.
        foreach (var id in files.Skip(taken).Select(file => file.BatchId).OfType<string>().Distinct().Reverse())
        {
            try
            {
                client.Call(HttpMethod.Post, $"v1/batches/{id}/cancel", timeout.Token);
            }
            catch (IOException fault)
            {
                Terminal.Note($"Batch {id} could not be cancelled, and may go on. {fault.Message}");
            }
        }
    }
}
