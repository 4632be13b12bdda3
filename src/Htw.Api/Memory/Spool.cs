using System.Buffers;
using Microsoft.Win32.SafeHandles;

namespace Htw.Api.Memory;

/// <summary>
/// Bytes on their way from or to a client, who may be slow. A few stay in memory, and more go to a temporary file.
/// They are written once. Then one reader may use this as a stream, or any number at once may use <see cref="SendAsync"/>.
/// </summary>
internal sealed class Spool : Stream
{
    private const int MostBytesInMemory = 256 << 10;
    private const int ChunkBytes = 64 << 10;

    /// <summary>False on a read-only file system, say. Everything then stays in memory.</summary>
    public static readonly bool HasFiles = TryCreateFile();

    private MemoryStream? memory = new();
    private SafeFileHandle? file;
    private long length;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => length;

    /// <summary>Where the next read begins. A write always appends.</summary>
    public override long Position { get; set; }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            if (memory is not null && HasFiles && length + buffer.Length > MostBytesInMemory)
            {
                file = CreateFile();
                RandomAccess.Write(file, memory.GetBuffer().AsSpan(0, (int)length), fileOffset: 0);
                memory = null;
            }

            if (memory is null)
            {
                RandomAccess.Write(file!, buffer, length);
            }
            else
            {
                memory.Write(buffer);
            }
        }
        catch (IOException fault)
        {
            throw new RefusedException(Refusal.Unavailable, "The service has no room for its temporary files.", fault);
        }

        length += buffer.Length;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return ValueTask.CompletedTask;
    }

    public override int Read(Span<byte> buffer)
    {
        var count = ReadAt(Position, buffer);
        Position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public byte[] ToArray()
    {
        var bytes = new byte[length];
        Position = 0;
        ReadExactly(bytes);
        return bytes;
    }

    public async Task SendAsync(Stream target, CancellationToken cancellation)
    {
        var chunk = ArrayPool<byte>.Shared.Rent(ChunkBytes);
        try
        {
            for (long offset = 0; offset < length;)
            {
                var count = ReadAt(offset, chunk);
                await target.WriteAsync(chunk.AsMemory(0, count), cancellation);
                offset += count;

                // With a fast client no write ever waits, and a hundred such replies would hold every thread.
                await Task.Yield();
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(chunk);
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => Position = origin switch
    {
        SeekOrigin.Begin => offset,
        SeekOrigin.Current => Position + offset,
        _ => length + offset,
    };

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush()
    {
    }

    protected override void Dispose(bool disposing)
    {
        file?.Dispose();
        memory?.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>The file loses its name at once, so that not even a killed process leaves it behind.</summary>
    private static SafeFileHandle CreateFile()
    {
        var path = Path.GetTempFileName();
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return handle;
    }

    private static bool TryCreateFile()
    {
        try
        {
            CreateFile().Dispose();
            return true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private int ReadAt(long offset, Span<byte> buffer)
    {
        if (memory is null)
        {
            return RandomAccess.Read(file!, buffer, offset);
        }

        var count = (int)Math.Min(buffer.Length, length - offset);
        memory.GetBuffer().AsSpan((int)offset, count).CopyTo(buffer);
        return count;
    }
}
