using System.Buffers;
using System.Text;
using System.Text.Json;
using Htw.Engine.Reading;
using Htw.Engine.Writing;

namespace Htw.Engine;

/// <summary>The JSON form of results, as the service and the command line give it.</summary>
public static class ResultJson
{
    /// <summary>The result as one line of JSON.</summary>
    /// <param name="result">The result.</param>
    /// <param name="givenK">The JSON of <c>k</c> as the caller gave it, such as <c>1.5</c> or <c>"3/2"</c>, to be echoed.</param>
    public static string Serialize(WidthResult result, string? givenK = null) => ToText(writer => Write(writer, result, givenK));

    /// <summary>Writes the result as a JSON object.</summary>
    /// <param name="writer">Where to.</param>
    /// <param name="result">The result.</param>
    /// <param name="givenK">The JSON of <c>k</c> as the caller gave it, such as <c>1.5</c> or <c>"3/2"</c>, to be echoed.</param>
    public static void Write(Utf8JsonWriter writer, WidthResult result, string? givenK = null)
    {
        writer.WriteStartObject();
        writer.WriteString("measure"u8, Spelling.Of(result.Measure));
        writer.WriteString("algorithm"u8, Spelling.Of(result.Algorithm));
        writer.WritePropertyName("k"u8);
        WriteK(writer, result.K, givenK);
        writer.WriteString("verdict"u8, Spelling.Of(result.Verdict));
        WriteWidth(writer, "lowerBound"u8, result.Measure, result.LowerBound);
        WriteWidth(writer, "upperBound"u8, result.Measure, result.UpperBound);
        WriteTotal(writer, result.Log2TotalSize);
        writer.WriteStartObject("exact"u8);
        writer.WriteString("lowerBound"u8, result.LowerBound.ToString());
        writer.WriteString("upperBound"u8, result.UpperBound?.ToString());
        writer.WriteEndObject();
        writer.WritePropertyName("decomposition"u8);
        WriteDecomposition(writer, result.Decomposition);
        writer.WritePropertyName("witness"u8);
        ResultJsonWitness.Write(writer, result.Witness);
        WriteCheck(writer, result.LowerBoundCheck);
        writer.WriteString("inputFormat"u8, result.InputFormat);
        WriteNames(writer, "warnings"u8, result.Warnings);
        WriteStatistics(writer, result.Statistics);
        writer.WriteNumber("seconds"u8, result.Elapsed.TotalSeconds);
        writer.WriteEndObject();
    }

    /// <summary>Writes <c>{"valid", "width", "exact", "faults", "warnings"}</c>.</summary>
    public static void WriteVerification(Utf8JsonWriter writer, VerificationResult result) =>
        WriteVerification(writer, result.Measure, result, null);

    /// <summary>
    /// Writes <c>{"valid", "width", "exact", "faults", "lowerBoundCheck", "warnings"}</c>. Without a decomposition the width is null.
    /// </summary>
    public static void WriteVerification(Utf8JsonWriter writer, ResultVerification result) =>
        WriteVerification(writer, result.Measure, result.Decomposition, result.LowerBoundCheck);

    /// <summary>Writes a cover as an array of <c>{"edge", "weight", "exact"}</c>.</summary>
    public static void WriteCover(Utf8JsonWriter writer, IReadOnlyList<CoverEdge> cover)
    {
        writer.WriteStartArray();
        for (var i = 0; i < cover.Count; i++)
        {
            writer.WriteStartObject();
            writer.WriteString("edge"u8, cover[i].Edge);
            WriteNumber(writer, "weight"u8, cover[i].Weight);
            writer.WriteString("exact"u8, cover[i].Weight.ToString());
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    /// <summary>Reads a result back.</summary>
    /// <exception cref="InvalidInputException">The text is no result.</exception>
    public static WidthResult Parse(string json) => ResultJsonReader.Read(json);

    internal static string ToText(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = QuickJsonEncoder.Instance }))
        {
            write(writer);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    internal static void WriteNames(Utf8JsonWriter writer, ReadOnlySpan<byte> field, IReadOnlyList<string> names)
    {
        writer.WriteStartArray(field);
        for (var i = 0; i < names.Count; i++)
        {
            writer.WriteStringValue(names[i]);
        }

        writer.WriteEndArray();
    }

    internal static void WriteDecomposition(Utf8JsonWriter writer, Decomposition? decomposition)
    {
        if (decomposition is null)
        {
            writer.WriteNullValue();
            return;
        }

        writer.WriteStartObject();
        writer.WriteStartArray("bags"u8);
        foreach (var bag in decomposition.Bags)
        {
            writer.WriteStartObject();
            writer.WriteNumber("id"u8, bag.Id);
            WriteNumber(writer, "parent"u8, bag.Parent);
            WriteNames(writer, "vertices"u8, bag.Vertices);
            writer.WritePropertyName("cover"u8);
            WriteCover(writer, bag.Cover);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static void WriteK(Utf8JsonWriter writer, Rational? k, string? given)
    {
        if (k is not { } value)
        {
            writer.WriteNullValue();
        }
        else
        {
            writer.WriteRawValue(given ?? (value.IsInteger ? value.ToString() : $"\"{value}\""));
        }
    }

    private static void WriteVerification(Utf8JsonWriter writer, Measure measure, VerificationResult? result, LowerBoundCheck? check)
    {
        writer.WriteStartObject();
        writer.WriteBoolean("valid"u8, result?.IsValid ?? true);
        writer.WriteString("measure"u8, Spelling.Of(measure));
        WriteWidth(writer, "width"u8, measure, result?.Width);
        WriteTotal(writer, result?.Log2TotalSize);
        writer.WriteStartObject("exact"u8);
        writer.WriteString("width"u8, result?.Width.ToString());
        writer.WriteEndObject();
        writer.WriteStartArray("faults"u8);
        foreach (var fault in result?.Faults ?? [])
        {
            writer.WriteStartObject();
            writer.WriteString("kind"u8, fault.Kind);
            writer.WriteString("message"u8, fault.Message);
            WriteNumber(writer, "bag"u8, fault.Bag);
            writer.WriteString("vertex"u8, fault.Vertex);
            writer.WriteString("edge"u8, fault.Edge);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        WriteCheck(writer, check);
        WriteNames(writer, "warnings"u8, result?.Warnings ?? []);
        writer.WriteEndObject();
    }

    private static void WriteCheck(Utf8JsonWriter writer, LowerBoundCheck? check)
    {
        if (check is not null)
        {
            writer.WriteStartObject("lowerBoundCheck"u8);
            writer.WriteString("status"u8, check.StatusName);
            writer.WriteString("reason"u8, check.Reason);
            writer.WriteEndObject();
        }
    }

    private static void WriteStatistics(Utf8JsonWriter writer, IReadOnlyList<PhaseStatistics>? statistics)
    {
        if (statistics is null)
        {
            return;
        }

        writer.WriteStartArray("statistics"u8);
        foreach (var phase in statistics)
        {
            writer.WriteStartObject();
            writer.WriteString("name"u8, phase.Name);
            writer.WriteNumber("seconds"u8, phase.Elapsed.TotalSeconds);
            writer.WriteNumber("improvements"u8, phase.Improvements);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static void WriteWidth(Utf8JsonWriter writer, ReadOnlySpan<byte> field, Measure measure, Rational? width)
    {
        if (measure == Measure.Wtw && width is { } entries)
        {
            writer.WriteNumber(field, Widths.ToNumber(measure, entries));
        }
        else
        {
            WriteNumber(writer, field, width);
        }
    }

    private static void WriteTotal(Utf8JsonWriter writer, double? log2TotalSize)
    {
        if (log2TotalSize is { } total)
        {
            writer.WriteNumber("log2TotalSize"u8, total);
        }
    }

    private static void WriteNumber(Utf8JsonWriter writer, ReadOnlySpan<byte> field, Rational? number)
    {
        if (number is not { } value)
        {
            writer.WriteNull(field);
        }
        else if (value.IsInteger && value.Numerator.GetBitLength() < 63)
        {
            writer.WriteNumber(field, (long)value.Numerator);
        }
        else
        {
            writer.WriteNumber(field, Math.Clamp(value.ToDouble(), double.MinValue, double.MaxValue));
        }
    }
}
