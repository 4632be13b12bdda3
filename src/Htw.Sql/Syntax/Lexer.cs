using System.Buffers;
using System.Text;

namespace Htw.Sql.Syntax;

/// <summary>Cuts a statement into tokens where PostgreSQL does, with <c>standard_conforming_strings</c> on.</summary>
internal sealed class Lexer(SqlSource source)
{
    /// <summary>PostgreSQL cuts a longer name short.</summary>
    public const int LongestName = 63;

    private static readonly SearchValues<char> OperatorCharacters = SearchValues.Create("+-*/<>=~!@#%^&|`?");
    private static readonly SearchValues<char> UnusualOperatorCharacters = SearchValues.Create("~!@#%^&|`?");

    private readonly string text = source.Text;
    private int position;
    private int depth;
    private int signsEnd;

    /// <exception cref="InvalidInputException">A quote, comment or bracket is not closed, or brackets nest too deeply.</exception>
    public List<Lexeme> Run()
    {
        if (text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and var nul)
        {
            throw source.Fault(nul, "a statement cannot hold a NUL character.");
        }

        var lexemes = new List<Lexeme>(text.Length / 4);
        var open = new Stack<Lexeme>();
        position = At(0) == '\uFEFF' ? 1 : 0;
        for (SkipSpace(); position < text.Length; SkipSpace())
        {
            lexemes.Add(Next());
            if (lexemes[^1].Key == "(")
            {
                open.Push(lexemes[^1]);
            }
            else if (lexemes[^1].Key == ")" && open.TryPop(out var opener))
            {
                opener.Closer = lexemes.Count - 1;
            }
        }

        return lexemes;
    }

    private static bool StartsName(char c) => char.IsAsciiLetter(c) || c == '_' || c > '\x7f';

    private static bool IsSpace(char c) => c is ' ' or '\t' or '\n' or '\r' or '\f' or '\v';

    private static string Shortened(string name)
    {
        if (name.Length <= LongestName / 3)
        {
            return name;
        }

        var (bytes, length) = (0, 0);
        foreach (var rune in name.EnumerateRunes())
        {
            bytes += rune.Utf8SequenceLength;
            length += bytes <= LongestName ? rune.Utf16SequenceLength : 0;
        }

        return name[..length];
    }

    /// <summary>PostgreSQL folds only the ASCII letters.</summary>
    private static string Folded(string word) =>
        Ascii.IsValid(word)
            ? word.ToLowerInvariant()
            : string.Concat(word.Select(c => char.IsAsciiLetterUpper(c) ? char.ToLowerInvariant(c) : c));

    private char At(int offset) => offset < text.Length ? text[offset] : '\0';

    private Lexeme Next()
    {
        var start = position;
        var (first, second) = (text[start], At(start + 1));
        var isUnicode = first is 'u' or 'U' && second == '&';
        return first switch
        {
            '\'' => ReadText(start, start, hasEscapes: false),
            'e' or 'E' when second == '\'' => ReadText(start, start + 1, hasEscapes: true),
            'b' or 'B' or 'x' or 'X' or 'n' or 'N' when second == '\'' => ReadText(start, start + 1, hasEscapes: false),
            _ when isUnicode && At(start + 2) == '\'' => ReadText(start, start + 2, hasEscapes: false),
            _ when isUnicode && At(start + 2) == '"' => throw new UnsupportedException(start, "a name in Unicode escapes"),
            '"' => ReadQuotedName(start),
            '$' when char.IsAsciiDigit(second) => ReadNumber(start, LexemeKind.Parameter),
            '$' => ReadDollarText(start),
            _ when char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(second)) => ReadNumber(start, LexemeKind.Number),
            _ when StartsName(first) => ReadWord(start),
            _ when OperatorCharacters.Contains(first) => ReadOperator(start),
            ':' when second is ':' or '=' => Take(LexemeKind.Punctuation, start, start + 2),
            _ => ReadPunctuation(start),
        };
    }

    private Lexeme Take(LexemeKind kind, int start, int end) => new(kind, text[start..end], start, position = end);

    private Lexeme ReadPunctuation(int start)
    {
        depth += text[start] switch { '(' or '[' => 1, ')' or ']' => -1, _ => 0 };
        return depth > SqlSource.DeepestNesting ? throw source.TooDeep(start) : Take(LexemeKind.Punctuation, start, start + 1);
    }

    private Lexeme ReadWord(int start)
    {
        while (StartsName(At(position)) || char.IsAsciiDigit(At(position)) || At(position) == '$')
        {
            position++;
        }

        return new Lexeme(LexemeKind.Word, Shortened(Folded(text[start..position])), start, position);
    }

    private Lexeme ReadQuotedName(int start)
    {
        position = AfterQuote(start, hasEscapes: false);
        var name = text[(start + 1)..(position - 1)].Replace("\"\"", "\"", StringComparison.Ordinal);
        return name.Length == 0
            ? throw source.Fault(start, "a quoted name cannot be empty.")
            : new Lexeme(LexemeKind.QuotedName, Shortened(name), start, position);
    }

    /// <summary>Letters are taken too, as in <c>1e6</c> and <c>0xFF</c>.</summary>
    private Lexeme ReadNumber(int start, LexemeKind kind)
    {
        var end = start + 1;
        var isNumber = kind == LexemeKind.Number;
        while (char.IsAsciiLetterOrDigit(At(end)) || At(end) == '_'
            || (isNumber && At(end) == '.')
            || (isNumber && At(end) is '+' or '-' && At(end - 1) is 'e' or 'E' && char.IsAsciiDigit(At(end + 1))))
        {
            end++;
        }

        return Take(kind, start, end);
    }

    /// <summary>Two literals with a line break between them are one.</summary>
    private Lexeme ReadText(int start, int quote, bool hasEscapes)
    {
        while (true)
        {
            var end = position = AfterQuote(quote, hasEscapes);
            SkipSpace(blockComments: false);
            if (At(position) != '\'' || !text.AsSpan(end, position - end).ContainsAny('\n', '\r'))
            {
                return Take(LexemeKind.Text, start, end);
            }

            quote = position;
        }
    }

    private int AfterQuote(int open, bool hasEscapes)
    {
        var quote = text[open];
        for (var i = open + 1; i < text.Length; i++)
        {
            if (text[i] == quote && At(i + 1) != quote)
            {
                return i + 1;
            }

            i += text[i] == quote || (hasEscapes && text[i] == '\\') ? 1 : 0;
        }

        throw source.Fault(open, $"this quote is never closed: expected {quote}.");
    }

    private Lexeme ReadDollarText(int start)
    {
        var tagEnd = start + 1;
        while (StartsName(At(tagEnd)) || char.IsAsciiDigit(At(tagEnd)))
        {
            tagEnd++;
        }

        if (At(tagEnd) != '$')
        {
            throw source.Fault(start, "expected a parameter such as $1, or a text in dollar quotes.");
        }

        var tag = text[start..(tagEnd + 1)];
        var close = text.IndexOf(tag, tagEnd + 1, StringComparison.Ordinal);
        return close < 0
            ? throw source.Fault(start, $"this quote is never closed: expected {source.Excerpt(start, tagEnd + 1)}.")
            : Take(LexemeKind.Text, start, close + tag.Length);
    }

    /// <summary>An operator ends where a comment begins, and the usual ones never end in a sign: <c>a&gt;=-1</c>.</summary>
    private Lexeme ReadOperator(int start)
    {
        var end = start + 1;
        while (start >= signsEnd && OperatorCharacters.Contains(At(end)) && (At(end), At(end + 1)) is not (('-', '-') or ('/', '*')))
        {
            end++;
        }

        if (start >= signsEnd && !text.AsSpan(start, end - start).ContainsAny(UnusualOperatorCharacters))
        {
            signsEnd = end;
            end = start + Math.Max(1, text.AsSpan(start, end - start).TrimEnd("+-").Length);
        }

        return Take(LexemeKind.Operator, start, end);
    }

    private void SkipSpace(bool blockComments = true)
    {
        while (true)
        {
            if (IsSpace(At(position)))
            {
                position++;
            }
            else if (At(position) == '-' && At(position + 1) == '-')
            {
                var length = text.AsSpan(position).IndexOfAny('\n', '\r');
                position = length < 0 ? text.Length : position + length;
            }
            else if (blockComments && At(position) == '/' && At(position + 1) == '*')
            {
                SkipBlockComment();
            }
            else
            {
                return;
            }
        }
    }

    private void SkipBlockComment()
    {
        var (start, open) = (position, 0);
        do
        {
            if (position >= text.Length)
            {
                throw source.Fault(start, "this comment is never closed: expected */.");
            }

            var change = (At(position), At(position + 1)) switch { ('/', '*') => 1, ('*', '/') => -1, _ => 0 };
            open += change;
            position += change == 0 ? 1 : 2;
        }
        while (open > 0);
    }
}
