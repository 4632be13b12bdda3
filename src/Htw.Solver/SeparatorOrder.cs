using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Htw.Solver;

/// <summary>Asks for a separator.</summary>
internal sealed record SeparatorOrder(SeparatorQuery Query, string? GivenK) : Order(GivenK)
{
    public static SeparatorOrder Read(BinaryReader reader) => new(
        new SeparatorQuery
        {
            Terminals = reader.ReadList(() => reader.ReadTexts()!),
            Balance = reader.ReadTexts(),
            Measure = (Measure)reader.ReadInt32(),
            K = Spelling.ParseK(reader.ReadString()),
            Oracle = (SeparatorOracle)reader.ReadInt32(),
            TimeLimit = new TimeSpan(reader.ReadInt64()),
            Seed = reader.ReadInt32(),
        },
        reader.ReadText());

    public override void Write(BinaryWriter writer)
    {
        writer.WriteList(Query.Terminals, writer.WriteTexts);
        writer.WriteTexts(Query.Balance);
        writer.Write((int)Query.Measure);
        writer.Write(Query.K.ToString());
        writer.Write((int)Query.Oracle);
        writer.Write(Query.TimeLimit.Ticks);
        writer.Write(Query.Seed);
        writer.WriteText(GivenK);
    }

    public override Outcome Answer(Hypergraph hypergraph, TimeSpan spent, IProgress<Advance>? progress, CancellationToken stop)
    {
        var result = SeparatorSolver.Solve(hypergraph, Query with { TimeLimit = TimeLeft(Query.TimeLimit, spent) }, stop);
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            WriteResult(json, result);
        }

        return new Outcome(Encoding.UTF8.GetString(buffer.WrittenSpan), Spelling.Of(result.Verdict), Bounds: null);
    }

    private static void WriteOrNull<T>(Utf8JsonWriter json, string name, T? value, Action<T> write)
    {
        json.WritePropertyName(name);
        if (value is null)
        {
            json.WriteNullValue();
        }
        else
        {
            write(value);
        }
    }

    private void WriteResult(Utf8JsonWriter json, SeparatorResult result)
    {
        json.WriteStartObject();
        json.WriteString("measure", Spelling.Of(result.Measure));
        WriteOrNull(json, "k", GivenK, k => json.WriteRawValue(k));
        json.WriteString("verdict", Spelling.Of(result.Verdict));
        WriteOrNull(json, "separator", result.Separator, vertices =>
        {
            json.WriteStartArray();
            vertices.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
        });
        WriteOrNull(json, "cover", result.Cover, cover => ResultJson.WriteCover(json, cover));
        WriteOrNull(json, "weight", result.Weight, weight => json.WriteNumberValue(weight!.Value.ToDouble()));
        json.WriteNumber("seconds", result.Elapsed.TotalSeconds);
        json.WriteEndObject();
    }
}
