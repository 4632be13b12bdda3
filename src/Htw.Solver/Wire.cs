using System.Text;

namespace Htw.Solver;

/// <summary>What a message on the wire is.</summary>
internal enum Message : byte
{
    /// <summary>To the solver: an order, and its input.</summary>
    Width,
    Separator,

    /// <summary>To the solver: end the present order with its best result.</summary>
    Stop,

    /// <summary>From the solver, once: it has started.</summary>
    Ready,

    /// <summary>From the solver, while it works: better bounds alone, or a whole result.</summary>
    Bounds,
    Snapshot,

    /// <summary>From the solver, last for each order: its result, or the message and the whole text of what was thrown.</summary>
    Result,
    Fault,
    OutOfMemory,
}

/// <summary>
/// The talk between a worker and its solver process. Both come from one build, so the format is free to change.
/// Any thread may send, and one reads.
/// </summary>
internal sealed class Wire(Stream incoming, Stream outgoing) : IDisposable
{
    private const int BufferBytes = 64 << 10;

    private readonly BinaryReader reader = new(new BufferedStream(incoming, BufferBytes), Encoding.UTF8);
    private readonly BinaryWriter writer = new(new BufferedStream(outgoing, BufferBytes), Encoding.UTF8);
    private readonly Lock sending = new();

    /// <exception cref="EndOfStreamException">The other end is gone.</exception>
    public Message Next() => (Message)reader.ReadByte();

    public void Send(Message message) => Send(message, () => { });

    public void Send(Exception fault) => Send(Message.Fault, () =>
    {
        writer.Write(fault.GetBaseException().Message);
        writer.Write(fault.ToString());
    });

    public string ReadText() => reader.ReadString();

    public void Send(Order order, Input input) => Send(order is WidthOrder ? Message.Width : Message.Separator, () =>
    {
        order.Write(writer);
        writer.Write(input.Content.Length);
        writer.Write(input.Content.Span);
        writer.WriteText(input.Format);
    });

    public (Order Order, Input Input) ReadOrder(Message kind) => (
        kind == Message.Width ? WidthOrder.Read(reader) : SeparatorOrder.Read(reader),
        new Input(reader.ReadBytes(reader.ReadInt32()), reader.ReadText()));

    public void Send(Bounds bounds) => Send(Message.Bounds, () => Write(bounds));

    public Bounds? ReadBounds() => (reader.ReadNumber(), reader.ReadNumber(), reader.ReadNumber()) is ({ } lower, var upper, { } seconds)
        ? new Bounds(lower, upper, seconds)
        : null;

    public void Send(Message message, Outcome outcome)
    {
        var json = Encoding.UTF8.GetBytes(outcome.Json);
        Send(message, () =>
        {
            writer.Write(json.Length);
            writer.Write(json);
            writer.Write(outcome.Verdict);
            Write(outcome.Bounds);
            writer.WriteText(outcome.Check);
        });
    }

    public Outcome ReadOutcome() =>
        new(Encoding.UTF8.GetString(reader.ReadBytes(reader.ReadInt32())), reader.ReadString(), ReadBounds(), reader.ReadText());

    public void Dispose()
    {
        // Not the writer, which would flush to an end that may be gone.
        outgoing.Dispose();
        reader.Dispose();
    }

    private void Write(Bounds? bounds)
    {
        writer.WriteNumber(bounds?.LowerBound);
        writer.WriteNumber(bounds?.UpperBound);
        writer.WriteNumber(bounds?.Seconds);
    }

    private void Send(Message message, Action writeBody)
    {
        lock (sending)
        {
            writer.Write((byte)message);
            writeBody();
            writer.Flush();
        }
    }
}
