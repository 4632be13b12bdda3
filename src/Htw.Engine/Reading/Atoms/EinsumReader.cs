using System.Text;

namespace Htw.Engine.Reading;

/// <summary>Reads an einsum string such as <c>ab,bc,ca-></c>: an edge for each operand, and a vertex for each index.</summary>
internal static class EinsumReader
{
    // opt_einsum names indices by counting through Unicode, so in a string this long, any mark beyond ASCII is an index.
    private const int LengthOfCountedSymbols = 2500;

    public static InputFormat Format { get; } = new("einsum", "An einsum string such as ab,bc,ca->", Fits, Read);

    private static bool Fits(Input input)
    {
        var (start, arrow, end) = Extent(input);
        var operands = input.Text.AsSpan(start..arrow).Trim();
        if (operands.IsEmpty || After(input, end) < input.Text.Length)
        {
            return false;
        }

        // Without an arrow, only one line of letters with commas is no edge list.
        return arrow < end
            || (operands.Contains(',') && input.EndOfLine(start) >= start + operands.Length && !operands.ContainsAnyInRange('0', '9')
                && operands.ToString().Split(',', StringSplitOptions.TrimEntries).Any(operand => operand.Length > 1)
                && TableHeader.OfLinks(input) is null);
    }

    private static Hypergraph Read(Input input)
    {
        var (start, arrow, end) = Extent(input);
        var after = After(input, end);
        if (after < input.Text.Length)
        {
            throw input.Fault(after, "expected an index, a comma or one '->' in an einsum string.");
        }

        if (input.Text.AsSpan(start..end).IndexOf('.') is >= 0 and var dot)
        {
            throw input.Fault(start + dot, "an ellipsis '...' hides indices: expected each of them by its letter.");
        }

        if (end - start < LengthOfCountedSymbols)
        {
            LookAlikes.Refuse(input, start, end);
        }

        var builder = input.NewBuilder();
        var isWide = end - start >= LengthOfCountedSymbols;
        var inWords = HasWords(input.Text.AsSpan(start..arrow));
        var indices = new List<Range>();
        foreach (var operand in input.Text.AsSpan(start..arrow).Split(','))
        {
            Split(input, start + operand.Start.Value, start + operand.End.Value, inWords, isWide, indices);
            foreach (var index in indices)
            {
                builder.Put(input.Text.AsSpan(index));
            }

            builder.EndEdge();
            input.RequireCounts(start + operand.Start.Value, builder);
        }

        if (inWords)
        {
            builder.Doubt("As operands hold spaces, each word was read as one index, as in einops, and not each letter.");
        }
        else if (arrow == end && !input.IsFormatGiven)
        {
            builder.Doubt(
                $"This line was read as an einsum string, each letter a vertex. If it is one edge, use {Input.Override} edge-list.");
        }

        if (arrow == end)
        {
            return input.Finish(builder);
        }

        Split(input, arrow + (input.Text[arrow] == '→' ? 1 : 2), end, inWords, isWide, indices);
        foreach (var index in indices.Where(index => !builder.HasVertex(input.Text.AsSpan(index))))
        {
            throw input.Fault(index.Start.Value, $"the output index {input.Text[index]} of this einsum string is in no operand.");
        }

        return input.Finish(builder).WithOutput(indices.Select(index => input.Text[index]));
    }

    /// <summary>Where the string begins, inside its quotes if it has any; its arrow, or else its end; and its end.</summary>
    private static (int Start, int Arrow, int End) Extent(Input input)
    {
        var text = input.Text;
        var start = input.Start + (input.Rest is ['"' or '\'', ..] ? 1 : 0);
        var (arrow, end) = (-1, start);
        for (; end < text.Length; end++)
        {
            var c = text[end];
            if (arrow < 0 && c == '-' && text.AsSpan(end) is [_, '>', ..])
            {
                arrow = end++;
            }
            else if (!(c > '~' || char.IsAsciiLetterOrDigit(c) || Source.IsSpace(c) || c is '.' or '_' || (c == ',' && arrow < 0)))
            {
                break;
            }
        }

        arrow = arrow < 0 && end - start < LengthOfCountedSymbols ? text.IndexOf('→', start, end - start) : arrow;
        return (start, arrow < 0 ? end : arrow, end);
    }

    /// <summary>The offset of whatever follows the string, its closing quote and comments.</summary>
    private static int After(Input input, int end) =>
        input.SkipComments(input.Rest is ['"' or '\'', ..] && input.Text.AsSpan(end) is ['"' or '\'', ..] ? end + 1 : end);

    /// <summary>Whether some operand has a space inside it, and some word several letters.</summary>
    private static bool HasWords(ReadOnlySpan<char> operands)
    {
        var (hasSpace, hasLongWord) = (false, false);
        foreach (var part in operands.Split(','))
        {
            var operand = operands[part].Trim(" \t\r\n");
            foreach (var word in operand.SplitAny(" \t"))
            {
                hasSpace |= operand[word].Length < operand.Length;
                hasLongWord |= operand[word].Length > 1;
            }
        }

        return hasSpace && hasLongWord;
    }

    private static void Split(Input input, int at, int end, bool inWords, bool isWide, List<Range> indices)
    {
        bool IsSpace(char c) => Source.IsSpace(c) && !(isWide && c > '~');
        indices.Clear();
        while (at < end)
        {
            var start = at;
            Rune.DecodeFromUtf16(input.Text.AsSpan(at..end), out _, out var length);
            at += length;
            if (!IsSpace(input.Text[start]))
            {
                while (inWords && at < end && !IsSpace(input.Text[at]))
                {
                    at++;
                }

                input.RequireNameLength(start, at - start);
                indices.Add(start..at);
            }
        }
    }
}
