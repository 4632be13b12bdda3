namespace Htw.Engine.Basics;

/// <summary>Users' text in messages.</summary>
internal static class Quoting
{
    /// <summary>A piece of the input for a message: in quotes, short, and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> piece)
    {
        var shown = new System.Text.StringBuilder("'");
        foreach (var rune in piece.EnumerateRunes())
        {
            if (shown.Length > 40)
            {
                shown.Append("...");
                break;
            }

            shown.Append(System.Text.Rune.IsControl(rune) ? $"\\u{rune.Value:X4}" : rune.ToString());
        }

        return shown.Append('\'').ToString();
    }
}
