using Microsoft.Net.Http.Headers;

namespace Htw.Api.Memory;

/// <summary>
/// Large replies. Each is built once into a <see cref="Spool"/>, and sent from there to all who ask for it at about the same time.
/// A slow client therefore holds neither memory nor a connection to the database.
/// </summary>
internal sealed class SharedReplies(IHostApplicationLifetime lifetime)
{
    private const int LargeBytes = 1 << 20;

    /// <summary>How long a reply is kept after its last reader, for the next.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(2);

    private readonly Dictionary<object, SharedReply> entries = [];

    /// <summary>Sends a reply's body: <paramref name="before"/>, the shared part, and <paramref name="after"/>.</summary>
    /// <param name="context">The request. The caller must have checked that it may see the reply.</param>
    /// <param name="key">Equal keys must mean equal bytes.</param>
    /// <param name="build">Writes the shared part. It is cancelled when no request waits for it any more.</param>
    /// <param name="before">What comes first.</param>
    /// <param name="after">What comes last.</param>
    public async Task SendAsync(
        HttpContext context, object key, Func<Stream, CancellationToken, Task> build, ReadOnlyMemory<byte> before = default,
        ReadOnlyMemory<byte> after = default)
    {
        var (entry, response) = (Join(key, build), context.Response);
        try
        {
            await entry.Built.WaitAsync(context.RequestAborted);
            response.ContentLength = before.Length + entry.Spool.Length + after.Length;
            if (entry.Spool.Length > LargeBytes)
            {
                PreferGzip(context.Request);
            }

            await response.Body.WriteAsync(before, context.RequestAborted);
            await entry.Spool.SendAsync(response.Body, context.RequestAborted);
            await response.Body.WriteAsync(after, context.RequestAborted);
        }
        finally
        {
            _ = LeaveAsync(key, entry);
        }
    }

    /// <summary>Brotli takes many megabytes for each reply that it is compressing.</summary>
    private static void PreferGzip(HttpRequest request)
    {
        if (StringWithQualityHeaderValue.TryParseList(request.Headers.AcceptEncoding, out var accepted)
            && accepted.Any(encoding => encoding.Value == "gzip" && encoding.Quality is not 0))
        {
            request.Headers.AcceptEncoding = "gzip";
        }
    }

    private SharedReply Join(object key, Func<Stream, CancellationToken, Task> build)
    {
        lock (entries)
        {
            if (!entries.TryGetValue(key, out var entry) || entry.Built is { IsFaulted: true } or { IsCanceled: true })
            {
                entries[key] = entry = new SharedReply(build);
            }

            entry.Readers++;
            return entry;
        }
    }

    private async Task LeaveAsync(object key, SharedReply entry)
    {
        await Task.Delay(Spool.HasFiles ? Linger : TimeSpan.Zero, lifetime.ApplicationStopping)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (entries)
        {
            if (--entry.Readers > 0)
            {
                return;
            }

            if (entries.GetValueOrDefault(key) == entry)
            {
                entries.Remove(key);
            }
        }

        await entry.DisposeAsync();
    }

    private sealed class SharedReply : IAsyncDisposable
    {
        private readonly CancellationTokenSource abandoned = new();

        public SharedReply(Func<Stream, CancellationToken, Task> build) => Built = Task.Run(() => build(Spool, abandoned.Token));

        public Spool Spool { get; } = new();

        public Task Built { get; }

        public int Readers { get; set; }

        public async ValueTask DisposeAsync()
        {
            await abandoned.CancelAsync();
            await Built.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Spool.DisposeAsync();
            abandoned.Dispose();
        }
    }
}
