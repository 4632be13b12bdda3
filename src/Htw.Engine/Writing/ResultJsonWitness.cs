using System.Buffers;
using System.Text.Json;

namespace Htw.Engine.Writing;

/// <summary>The JSON form of a witness.</summary>
internal static class ResultJsonWitness
{
    public static void Write(Utf8JsonWriter writer, Witness? witness)
    {
        if (witness is null)
        {
            writer.WriteNullValue();
            return;
        }

        writer.WriteStartObject();
        writer.WriteString("kind"u8, witness.Kind);
        ResultJson.WriteNames(writer, "vertices"u8, witness.Vertices);
        if (witness.Connectivity is { } connectivity)
        {
            writer.WriteNumber("connectivity"u8, connectivity);
        }

        WriteSteps(writer, witness.Steps);
        WriteList(writer, "weights"u8, witness.Weights);
        WriteLists(writer, "trees"u8, witness.Trees);
        WriteList(writer, "shares"u8, witness.Shares);
        WriteLists(writer, "packings"u8, witness.Packings);
        if (witness.Inner is not null)
        {
            writer.WritePropertyName("inner"u8);
            Write(writer, witness.Inner);
        }

        writer.WriteEndObject();
    }

    private static void WriteSteps(Utf8JsonWriter writer, IReadOnlyList<MinorStep>? steps)
    {
        if (steps is null)
        {
            return;
        }

        writer.WriteStartArray("steps"u8);
        foreach (var step in steps)
        {
            writer.WriteStartObject();
            writer.WriteString("operation"u8, step.Operation);
            writer.WriteString("vertex"u8, step.Vertex);
            if (step.Into is not null)
            {
                writer.WriteString("into"u8, step.Into);
            }

            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static void WriteLists(Utf8JsonWriter writer, ReadOnlySpan<byte> field, IReadOnlyList<IReadOnlyList<int>>? lists)
    {
        if (lists is not null)
        {
            writer.WriteStartArray(field);
            foreach (var list in lists)
            {
                WriteOnOneLine(writer, list);
            }

            writer.WriteEndArray();
        }
    }

    private static void WriteList(Utf8JsonWriter writer, ReadOnlySpan<byte> field, IReadOnlyList<int>? list)
    {
        if (list is not null)
        {
            writer.WritePropertyName(field);
            WriteOnOneLine(writer, list);
        }
    }

    /// <summary>A writer that indents would give each of millions of numbers a line.</summary>
    private static void WriteOnOneLine(Utf8JsonWriter writer, IReadOnlyList<int> numbers)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var plain = new Utf8JsonWriter(line))
        {
            plain.WriteStartArray();
            for (var i = 0; i < numbers.Count; i++)
            {
                plain.WriteNumberValue(numbers[i]);
            }

            plain.WriteEndArray();
        }

        writer.WriteRawValue(line.WrittenSpan, skipInputValidation: true);
    }
}
