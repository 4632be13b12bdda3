using System.Text;

namespace Htw.Engine.Writing;

/// <summary>The lines of text that stand for a bag in a picture.</summary>
internal sealed record BagLabel(List<string> Vertices, List<string> Cover)
{
    public static BagLabel Of(Bag bag) =>
        new(Wrap(bag.Vertices), bag.Cover.Count == 0 ? [] : Wrap(bag.Cover.Select(Excerpt.CoverItem)));

    /// <summary>The name with a visible code for each character that would break a line or is not allowed in XML.</summary>
    public static string Printable(string name)
    {
        if (!name.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return name;
        }

        var text = new StringBuilder(name.Length);
        foreach (var rune in name.EnumerateRunes())
        {
            text.Append(
                Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 or 0xFFFE or 0xFFFF ? $"\\u{rune.Value:X4}" : rune.ToString());
        }

        return text.ToString();
    }

    private static List<string> Wrap(IEnumerable<string> items)
    {
        const int LineLength = 36;
        List<string> lines = [""];
        foreach (var item in items.Select(Printable))
        {
            if (lines[^1].Length == 0 || lines[^1].Length + item.Length + 2 <= LineLength)
            {
                lines[^1] += lines[^1].Length == 0 ? item : ", " + item;
            }
            else
            {
                lines[^1] += ",";
                lines.Add(item);
            }
        }

        return lines;
    }
}
