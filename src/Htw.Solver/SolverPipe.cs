using System.Text.Json;

namespace Htw.Solver;

/// <summary>
/// One end of the pipes between a worker and its solver process. A message is a count of parts, and then each part after its length:
/// first the JSON, then the attachments. Any thread may send, and one receives.
/// </summary>
internal sealed class SolverPipe(Stream incoming, Stream outgoing) : IDisposable
{
    private const int BufferBytes = 64 << 10;
    private const int MostParts = 16;

    private readonly BinaryReader reader = new(new BufferedStream(incoming, BufferBytes));
    private readonly BinaryWriter writer = new(new BufferedStream(outgoing, BufferBytes));
    private readonly Lock sending = new();

    public void Send(SolverMessage message)
    {
        ReadOnlyMemory<byte>[] parts =
            [JsonSerializer.SerializeToUtf8Bytes(message, SolverJson.Default.SolverMessage), .. message.Attachments];
        lock (sending)
        {
            writer.Write((byte)parts.Length);
            foreach (var part in parts)
            {
                writer.Write(part.Length);
                writer.Write(part.Span);
            }

            writer.Flush();
        }
    }

    /// <exception cref="IOException">The other end is gone, or wrote something that is no message.</exception>
    public SolverMessage Receive()
    {
        var count = reader.ReadByte();
        if (count is 0 or > MostParts)
        {
            throw new IOException("What came through the pipe is no message.");
        }

        var message = JsonSerializer.Deserialize(ReadPart().Span, SolverJson.Default.SolverMessage)!;
        message.Attachments = [.. Enumerable.Range(1, count - 1).Select(_ => ReadPart())];
        return message;
    }

    public void Dispose()
    {
        // Not the writer, which would flush to an end that may be gone.
        outgoing.Dispose();
        reader.Dispose();
    }

    private ReadOnlyMemory<byte> ReadPart()
    {
        var part = new byte[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(part);
        return part;
    }
}
