using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Htw.Solver;

/// <summary>The two parts of a result that can be large.</summary>
internal enum ResultPart
{
    Decomposition,
    Witness,
}

/// <summary>Reads a result's JSON, or cuts parts out of it.</summary>
internal static class ResultParts
{
    /// <summary>The result with null in place of each of the <paramref name="leftOut"/> parts.</summary>
    public static byte[] Without(ReadOnlySpan<byte> result, params ReadOnlySpan<ResultPart> leftOut)
    {
        var (rest, copiedUntil) = (new ArrayBufferWriter<byte>(), 0);
        var reader = new Utf8JsonReader(result, new() { MaxDepth = int.MaxValue });
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isLeftOut = (reader.ValueTextEquals("decomposition"u8) && leftOut.Contains(ResultPart.Decomposition))
                || (reader.ValueTextEquals("witness"u8) && leftOut.Contains(ResultPart.Witness));
            var valueStart = (int)reader.BytesConsumed;
            reader.Skip();
            if (isLeftOut)
            {
                rest.Write(result[copiedUntil..valueStart]);
                rest.Write("null"u8);
                copiedUntil = (int)reader.BytesConsumed;
            }
        }

        rest.Write(result[copiedUntil..]);
        return rest.WrittenSpan.ToArray();
    }

    public static WidthResult Parse(ReadOnlyMemory<byte> result) => ResultJson.Parse(Encoding.UTF8.GetString(result.Span));
}
