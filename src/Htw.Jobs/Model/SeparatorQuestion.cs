using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Htw.Jobs.Model;

/// <summary>Asks for a separator whose cover weighs at most k.</summary>
internal record SeparatorQuestion : Question
{
    /// <summary>Two or three disjoint lists of vertices to part from one another. Give this or <c>balance</c>.</summary>
    public string[][]? Terminals { get; init; }

    /// <summary>The vertices to split evenly.</summary>
    public string[]? Balance { get; init; }

    internal override JobKind Kind => JobKind.Separator;

    public override string ToJson() => JsonSerializer.Serialize(this, Json.Options);

    public override void Validate(Hypergraph hypergraph) => ToQuery(TimeSpan.Zero).Validate(hypergraph);

    public override Outcome Answer(Hypergraph hypergraph, Means means, IProgress<Func<Outcome>>? progress, CancellationToken stop)
    {
        var result = SeparatorSolver.Solve(hypergraph, ToQuery(means.Spent), stop);
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            Write(json, result);
        }

        return new Outcome(Encoding.UTF8.GetString(buffer.WrittenSpan), Spelling.Of(result.Verdict), Bounds: null);
    }

    private SeparatorQuery ToQuery(TimeSpan spent) => new()
    {
        Terminals = Terminals,
        Balance = Balance,
        Measure = Measure ?? default,
        K = ParsedK ?? throw new InvalidInputException("k is required: the most that the separator's cover may weigh."),
        Oracle = Oracle ?? default,
        TimeLimit = TimeLeft(spent),
        Seed = Seed ?? 0,
    };

    private void Write(Utf8JsonWriter json, SeparatorResult result)
    {
        json.WriteStartObject();
        json.WriteString("measure", Spelling.Of(result.Measure));
        json.WritePropertyName("k");
        json.WriteRawValue(GivenK!);
        json.WriteString("verdict", Spelling.Of(result.Verdict));
        json.WritePropertyName("separator");
        JsonSerializer.Serialize(json, result.Separator);
        json.WritePropertyName("cover");
        if (result.Cover is { } cover)
        {
            ResultJson.WriteCover(json, cover);
        }
        else
        {
            json.WriteNullValue();
        }

        json.WritePropertyName("weight");
        JsonSerializer.Serialize(json, result.Weight?.ToDouble());
        json.WriteNumber("seconds", result.Elapsed.TotalSeconds);
        json.WriteEndObject();
    }
}
