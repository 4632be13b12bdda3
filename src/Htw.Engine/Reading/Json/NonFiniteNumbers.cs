namespace Htw.Engine.Reading;

/// <summary>
/// Python writes NaN and Infinity into JSON, which has neither. In an attribute that is skipped, they should do no harm.
/// </summary>
internal static class NonFiniteNumbers
{
    /// <summary>Overwrites each with an empty array of the same length, which no reader takes for a name or a count.</summary>
    public static byte[] Hide(byte[] json)
    {
        var hasAny = json.AsSpan().IndexOf("NaN"u8) >= 0 || json.AsSpan().IndexOf("Infinity"u8) >= 0;
        for (var (at, inString) = (0, false); hasAny && at < json.Length; at++)
        {
            var rest = json.AsSpan(at);
            var word = rest[0] == 'N' ? "NaN"u8 : rest[0] == 'I' ? "Infinity"u8 : "-Infinity"u8;
            if (!inString && rest.StartsWith(word) && json.AsSpan(0, at).TrimEnd(" \t\r\n"u8) is [.., (byte)':' or (byte)',' or (byte)'['])
            {
                rest[..word.Length].Fill((byte)' ');
                (rest[0], rest[word.Length - 1]) = ((byte)'[', (byte)']');
            }

            inString ^= rest[0] == '"';
            at += inString && rest[0] == '\\' ? 1 : 0;
        }

        return json;
    }
}
