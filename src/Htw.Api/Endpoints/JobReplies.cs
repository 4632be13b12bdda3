using System.Text;
using System.Text.Json;
using Htw.Api.Contracts;
using Htw.Api.Http;
using Htw.Api.Memory;
using Htw.Jobs.Storage;

namespace Htw.Api.Endpoints;

/// <summary>Sends a job with its result, or its decomposition. A large result is never held in memory for each reader.</summary>
internal sealed class JobReplies(JobStore jobs, HypergraphLoader loader, MemoryBudget budget, SharedReplies shared) : IDisposable
{
    /// <summary>The memory that parsing a result and writing it in another format takes, for each of its bytes.</summary>
    private const int ExportBytesPerByte = 16;

    // Each copy holds a connection, and small queries must still find one.
    private readonly SemaphoreSlim copying = new(2);

    /// <summary>With <paramref name="brief"/>, the result's decomposition and witness are null.</summary>
    public Task SendAsync(HttpContext context, Caller caller, Job job, bool brief)
    {
        if (job.Result is not { Json: null } large)
        {
            var result = brief && job.Result?.Json is { } json ? WithoutTreeAndWitness(json) : job.Result?.Json;
            return context.Response.WriteAsJsonAsync(JobReply.Of(job, result), ApiJson.Options);
        }

        async Task BuildAsync(Stream target, CancellationToken cancellation)
        {
            if (brief)
            {
                using var reservation = await budget.ReserveWorkAsync(large.Length, cancellation);
                target.Write(WithoutTreeAndWitness(await LoadResultAsync(caller, job, cancellation)).AsSpan());
            }
            else
            {
                await CopyResultAsync(caller, job, target, cancellation);
            }
        }

        // The result goes where the null is. No string can hold that text, because its quotes would be escaped.
        var reply = JsonSerializer.SerializeToUtf8Bytes(JobReply.Of(job, result: null), ApiJson.Options);
        var start = reply.AsSpan().IndexOf(",\"result\":null"u8) + ",\"result\":".Length;
        context.Response.ContentType = "application/json; charset=utf-8";
        return shared.SendAsync(context, (job.Id, brief), BuildAsync, reply.AsMemory(0, start), reply.AsMemory(start + "null".Length));
    }

    public async Task SendDecompositionAsync(HttpContext context, Caller caller, Job job, DecompositionFormat format)
    {
        if (job is not { Kind: JobKind.Width, Result: { } stored })
        {
            throw NoDecomposition(job);
        }

        var source = await loader.FindAsync(caller, job.HypergraphId);
        Task BuildAsync(Stream target, CancellationToken cancellation) => loader.WithFileAsync(
            source,
            async (file, limits) =>
            {
                var result = ResultJson.Parse(Encoding.UTF8.GetString(await LoadResultAsync(caller, job, cancellation)));
                var tree = result.Decomposition ?? throw NoDecomposition(job);
                await using var writer = new StreamWriter(target, leaveOpen: true);
                await writer.WriteAsync(DecompositionWriter.Write(file.Read(limits), tree, result.Measure, format));
                return true;
            },
            cancellation, moreBytes: (long)ExportBytesPerByte * stored.Length);

        context.Response.ContentType = format switch
        {
            DecompositionFormat.Json => "application/json; charset=utf-8",
            DecompositionFormat.Dot => "text/vnd.graphviz; charset=utf-8",
            DecompositionFormat.Svg => "image/svg+xml; charset=utf-8",
            _ => "text/plain; charset=utf-8",
        };

        // The result of a job that has not ended may change, so its export is not shared.
        await shared.SendAsync(context, job.HasEnded ? (job.Id, format) : new object(), BuildAsync);
    }

    public void Dispose() => copying.Dispose();

    private static RefusedException NoDecomposition(Job job) => new(
        Refusal.Conflict, $"Job {job.Id} has no decomposition{(job.HasEnded ? $": its verdict is {job.Verdict ?? "absent"}" : " yet")}.");

    private static byte[] WithoutTreeAndWitness(ReadOnlySpan<byte> result) =>
        ResultParts.Without(result, ResultPart.Decomposition, ResultPart.Witness);

    private async Task<ArraySegment<byte>> LoadResultAsync(Caller caller, Job job, CancellationToken cancellation)
    {
        if (job.Result!.Json is { } json)
        {
            return json;
        }

        using var copy = new MemoryStream(job.Result.Length);
        await CopyResultAsync(caller, job, copy, cancellation);
        return new ArraySegment<byte>(copy.GetBuffer(), 0, (int)copy.Length);
    }

    private async Task CopyResultAsync(Caller caller, Job job, Stream target, CancellationToken cancellation)
    {
        await copying.WaitAsync(cancellation);
        try
        {
            await jobs.CopyResultAsync(caller, job.Id, target);
        }
        finally
        {
            copying.Release();
        }
    }
}
