using System.Text;

namespace Htw.Engine.Reading;

/// <summary>Reads an einsum string such as <c>ab,bc,ca-></c>: an edge for each operand, and a vertex for each index.</summary>
internal static class EinsumReader
{
    // opt_einsum names indices by counting through Unicode, so in a string this long, any mark beyond ASCII is an index.
    private const int LengthOfCountedSymbols = 2500;

    public static InputFormat Format { get; } = new("einsum", "An einsum string such as ab,bc,ca->", Fits, input => Read(input, null));

    /// <summary>
    /// The same with a word for each index, as einops writes it, or as Julia's OMEinsum prints it: <c>1∘2, 2∘3 -> 1∘3</c>.
    /// </summary>
    public static InputFormat WordsFormat { get; } = new(
        "einsum-words", "An einsum string whose indices are words", input => Fits(input) && NeedsWords(input),
        input => Read(input, wordSeparator: '∘'), "einops");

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

    /// <summary>Whether the indices are words, though no operand has the space inside it by which <see cref="Format"/> tells.</summary>
    private static bool NeedsWords(Input input)
    {
        var (start, arrow, end) = Extent(input);
        var operands = input.Text.AsSpan(start..arrow);

        // In a long string of opt_einsum, the ring is one index among thousands.
        var rings = input.Text.AsSpan(start..end).Count('∘');
        if (rings > 0 && (end - start < LengthOfCountedSymbols || 2 * rings > operands.Count(',')))
        {
            return true;
        }

        if (arrow == end || HasWords(operands))
        {
            return false;
        }

        var words = operands.ToString().Split(',', StringSplitOptions.TrimEntries).ToHashSet();
        var output = input.Text[arrow..end].TrimStart('-', '>', '→')
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return operands.Contains('_') || words.All(word => word is [>= 'A' and <= 'z', .., >= '0' and <= '9'])
            || (output.Length > 1 && Array.TrueForAll(output, words.Contains) && Array.Exists(output, word => word.Length > 1));
    }

    /// <summary>If <paramref name="wordSeparator"/> is given, the indices are words, which it or white space separates.</summary>
    private static Hypergraph Read(Input input, char? wordSeparator)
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
        var inWords = wordSeparator is not null || HasWords(input.Text.AsSpan(start..arrow));
        Func<char, bool> isSpace = c => c == wordSeparator || (Source.IsSpace(c) && !(isWide && c > '~'));
        var indices = new List<Range>();
        foreach (var operand in input.Text.AsSpan(start..arrow).Split(','))
        {
            Split(input, start + operand.Start.Value, start + operand.End.Value, inWords, isSpace, indices);
            foreach (var index in indices)
            {
                builder.Put(input.Text.AsSpan(index));
            }

            builder.EndEdge();
            input.RequireCounts(start + operand.Start.Value, builder);
        }

        if (inWords && (wordSeparator is null || !(input.IsFormatGiven || input.Rest.Contains(wordSeparator.Value))))
        {
            builder.Doubt("Each word was read as one index, as in einops, and not each letter.");
        }
        else if (!inWords && arrow == end && !input.IsFormatGiven)
        {
            builder.Doubt(
                $"This line was read as an einsum string, each letter a vertex. If it is one edge, use {Input.Override} edge-list.");
        }

        if (!inWords && !input.IsFormatGiven && LookLikeWords(input.Text[start..arrow]))
        {
            builder.Doubt($"Each letter was read as an index. If each word is one, as in einops, use {Input.Override} einsum-words.");
        }

        if (arrow == end)
        {
            return input.Finish(builder);
        }

        Split(input, arrow + (input.Text[arrow] == '→' ? 1 : 2), end, inWords, isSpace, indices);
        foreach (var index in indices.Where(index => !builder.HasVertex(input.Text.AsSpan(index))))
        {
            throw input.Fault(index.Start.Value, $"the output index {input.Text[index]} of this einsum string is in no operand.");
        }

        return input.Finish(builder).WithOutputTensor(indices.Select(index => input.Text[index]));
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

    /// <summary>
    /// Whether each operand is like <c>batch</c>: three small letters or more, with a vowel, and no run such as <c>ijk</c>.
    /// </summary>
    private static bool LookLikeWords(string operands) =>
        Array.TrueForAll(operands.Split(", ", StringSplitOptions.TrimEntries), word =>
            word.Length >= 3 && word.All(char.IsAsciiLetterLower) && word.Any("aeiou".Contains) && word[1] != word[0] + 1);

    private static void Split(Input input, int at, int end, bool inWords, Func<char, bool> isSpace, List<Range> indices)
    {
        indices.Clear();
        while (at < end)
        {
            var start = at;
            Rune.DecodeFromUtf16(input.Text.AsSpan(at..end), out _, out var length);
            at += length;
            if (!isSpace(input.Text[start]))
            {
                while (inWords && at < end && !isSpace(input.Text[at]))
                {
                    at++;
                }

                input.RequireNameLength(start, at - start);
                indices.Add(start..at);
            }
        }
    }
}
