using System.Buffers;
using System.IO.Compression;
using Htw.Api.Memory;

namespace Htw.Api.Http;

/// <summary>
/// Reads requests' bodies into memory, up to a limit that holds for the decompressed size too. A large body is spooled and measured
/// first, and gets its memory from the budget only then. So neither a slow sender nor a body that is too large holds any.
/// </summary>
internal sealed class RequestBodies(HtwOptions options, MemoryBudget budget, IHostApplicationLifetime lifetime)
{
    private const int ChunkBytes = 64 << 10;

    /// <summary>How many bodies of the largest size may be arriving at once.</summary>
    private const int MostSpooledBodies = 32;

    /// <summary>After a shutdown has begun, a sender has this long to finish.</summary>
    private static readonly TimeSpan ShutdownGrace = TimeSpan.FromSeconds(2);

    private readonly int limit = options.Limits.BodyBytes;
    private long spooledBytes;

    private long MostSpooledBytes =>
        Spool.HasFiles ? Math.Max(1 << 30, (long)MostSpooledBodies * limit) : Math.Max(limit, MemoryBudget.HeapBytes / 8);

    /// <summary>Gives the body's memory back to the budget before the request ends. Call it before a long wait.</summary>
    public static void Release(HttpContext context) => context.Features.Get<BodyReservation>()?.Lease.Dispose();

    public async Task<byte[]> ReadAsync(HttpRequest request)
    {
        var (context, isGzip) = (request.HttpContext, IsGzip(request));
        if (request.ContentLength > limit)
        {
            throw TooLarge();
        }

        using var spool = new Spool();
        try
        {
            await ReceiveAsync(request, spool);
            var length = isGzip ? await MeasureAsync(spool) : spool.Length;
            if (await budget.ReserveBodyAsync(length, context.RequestAborted) is { } lease)
            {
                context.Features.Set(new BodyReservation(lease));
                context.Response.RegisterForDispose(lease);
            }

            return isGzip ? Decompress(spool, length) : spool.ToArray();
        }
        finally
        {
            Interlocked.Add(ref spooledBytes, -spool.Length);
        }
    }

    private static bool IsGzip(HttpRequest request) => request.Headers.ContentEncoding.ToString().ToLowerInvariant() switch
    {
        "" or "identity" => false,
        "gzip" => true,
        _ => throw new BadHttpRequestException("Content-Encoding must be gzip, or absent.", StatusCodes.Status415UnsupportedMediaType),
    };

    private static GZipStream OpenGzip(Spool spool)
    {
        spool.Position = 0;
        return new GZipStream(spool, CompressionMode.Decompress, leaveOpen: true);
    }

    private static byte[] Decompress(Spool spool, long length)
    {
        using var gzip = OpenGzip(spool);
        var bytes = new byte[length];
        gzip.ReadExactly(bytes);
        return bytes;
    }

    private async Task ReceiveAsync(HttpRequest request, Spool spool)
    {
        using var cutOff = new CancellationTokenSource();
        using var aborting = cutOff.Token.Register(request.HttpContext.Abort);
        using var stopping = lifetime.ApplicationStopping.Register(() => cutOff.CancelAfter(ShutdownGrace));
        var chunk = ArrayPool<byte>.Shared.Rent(ChunkBytes);
        try
        {
            while (await request.Body.ReadAsync(chunk, request.HttpContext.RequestAborted) is > 0 and var count)
            {
                spool.Write(chunk, 0, count);
                var total = Interlocked.Add(ref spooledBytes, count);
                if (spool.Length > limit)
                {
                    throw TooLarge();
                }

                if (total > MostSpooledBytes && spool.Length > ChunkBytes)
                {
                    throw new RefusedException(Refusal.Busy, "Too many large bodies are arriving at once. Try again shortly.");
                }
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(chunk);
        }
    }

    /// <summary>The decompressed size, found without keeping the bytes.</summary>
    private async Task<long> MeasureAsync(Spool spool)
    {
        await using var gzip = OpenGzip(spool);
        var (chunk, length) = (ArrayPool<byte>.Shared.Rent(ChunkBytes), 0L);
        try
        {
            while (gzip.Read(chunk) is > 0 and var count)
            {
                length += count;
                if (length > limit)
                {
                    throw TooLarge();
                }

                // Lets other requests have the thread.
                await Task.Yield();
            }

            return length;
        }
        catch (InvalidDataException)
        {
            throw new InvalidInputException("The gzip data is damaged or cut off.");
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(chunk);
        }
    }

    private RefusedException TooLarge() =>
        new(Refusal.TooLarge, $"The body is larger than the limit of {limit} bytes, compressed or decompressed.");

    private sealed record BodyReservation(IDisposable Lease);
}
