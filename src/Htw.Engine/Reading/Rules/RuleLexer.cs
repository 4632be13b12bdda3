using System.Globalization;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>The tokens of a rule, as Soufflé, clingo, Prolog and papers write it.</summary>
internal sealed class RuleLexer(Source source)
{
    private const string Marks = "+-*/\\^=<>!~&|;:{}[].\"";
    private const int LongestOperand = 200;

    // Longer symbols come first, so that the longest match wins.
    private static readonly string[] LongSymbols =
    [
        "=:=", "=\\=", "\\==", "=..", "<--", "-->", ":-", ":=", ":~", "?-", "<-", "->", "=>", "<=", ">=", "=<", "==", "!=", "<>",
        "\\=", "\\+", "..", "**", "//", "<<", ">>", "&&", "||", "/\\", "\\/",
    ];

    // In clingo these begin no comment.
    private static readonly string[] HashWords = ["count", "sum", "min", "max", "true", "false", "inf", "sup"];

    private readonly string text = source.Text;
    private readonly AtomScanner scanner = new(source);
    private bool mayHaveBlockComments = true;

    public Source Source => source;

    /// <summary>The token that was taken last, and the depth of brackets after it. Set it back to look ahead.</summary>
    public (RuleToken Last, int Depth) State { get; set; }

    public int Depth => State.Depth;

    public bool JoinedBrackets => scanner.JoinedBrackets;

    public static bool IsArrow(ReadOnlySpan<char> symbol) => symbol is ":-" or "<-" or ":=" or "?-" or "<--" or "←" or "⟵" or "⇐";

    public ReadOnlySpan<char> this[RuleToken token] => text.AsSpan(token.Start..token.End);

    /// <summary>The text from the first of these tokens to the last.</summary>
    public ReadOnlySpan<char> this[ReadOnlySpan<RuleToken> tokens] => text.AsSpan(tokens[0].Start..tokens[^1].End);

    public RuleToken Peek()
    {
        var before = State;
        var token = Next();
        State = before;
        return token;
    }

    public RuleToken Next() => Take(Read(SkipSpace(State.Last.End)));

    /// <summary>As <see cref="Next"/>, but before a parenthesis, a name such as <c>part-of</c> or <c>knows+</c> is one word.</summary>
    public RuleToken NextName()
    {
        var start = SkipSpace(State.Last.End);
        var (end, hasLetter) = (start, false);
        for (; IsWordPart(At(end)) || (At(end) is '-' or '/' or '+' or '*' or '^' or ':' or '.' && At(end + 1) != '-'); end++)
        {
            hasLetter |= char.IsLetter(text[end]);
        }

        if (!hasLetter || At(start) is '\'' or '.' || text.AsSpan(end).TrimStart() is not ['(', ..])
        {
            return Take(Read(start));
        }

        source.RequireNameLength(start, end - start);
        return Take(new RuleToken(TokenKind.Word, start, end));
    }

    /// <summary>A text without its quotes, or any other token as it is.</summary>
    public string ValueOf(RuleToken token)
    {
        scanner.Position = token.Start;
        return token.Kind == TokenKind.Text ? scanner.ReadQuoted() : this[token].ToString();
    }

    public InvalidInputException Unexpected(RuleToken token, string expected)
    {
        var found = token.Kind == TokenKind.End ? "the end of the input" : Quoting.Quote(this[token]);
        return source.Fault(token.Start, $"expected {expected}, but found {found}.");
    }

    private static bool IsWordPart(char c) => char.IsAsciiLetterOrDigit(c) || (AtomScanner.IsNamePart(c) && (c <= '~'
        ? !Marks.Contains(c)
        : char.GetUnicodeCategory(c) != UnicodeCategory.MathSymbol && !LookAlikes.Holds(c)));

    private char At(int at) => at < text.Length ? text[at] : '\0';

    private RuleToken Take(RuleToken token)
    {
        State = (token, Math.Max(0, Depth + token.Step));
        return token;
    }

    private RuleToken Read(int at)
    {
        var isAfterOperand = State.Last.IsOperand || State.Last.Kind == TokenKind.Close;
        var (kind, end) = At(at) switch
        {
            '\0' => (TokenKind.End, at),
            '(' or '[' or '{' => (TokenKind.Open, at + 1),
            ')' or ']' or '}' => (TokenKind.Close, at + 1),
            ',' => (TokenKind.Comma, at + 1),
            '"' or '\'' => (TokenKind.Text, EndOfText(at)),
            '‘' or '“' => throw source.Fault(at, "found a typographic quote: expected a constant in straight quotes, such as 'x'."),
            '.' when At(at + 1) != '.' && (isAfterOperand || !char.IsAsciiDigit(At(at + 1))) => (TokenKind.Period, at + 1),
            '<' when (!isAfterOperand || Depth == 0) && EndOfIri(at, isAfterOperand) is > 0 and var close => (TokenKind.Iri, close),
            '?' when At(at + 1) == '-' && Depth == 0 => (TokenKind.Symbol, at + 2),
            ':' or '.' when !isAfterOperand && IsWordPart(At(at + 1)) => ReadWord(at),
            var c when IsWordPart(c) => ReadWord(at),
            _ => (TokenKind.Symbol, EndOfSymbol(at)),
        };
        return new RuleToken(kind, at, end);
    }

    private int EndOfText(int at)
    {
        scanner.Position = at;
        scanner.ReadQuoted();
        return scanner.Position;
    }

    /// <summary>The end of an IRI in angle brackets, or 0. After an operand it can only be the relation of the next atom.</summary>
    private int EndOfIri(int at, bool isAfterOperand)
    {
        var end = at + 1;
        while (At(end) > ' ' && At(end) is not ('<' or '>' or '"'))
        {
            end++;
        }

        var isIri = At(end) == '>' && end > at + 1 && At(at + 1) is not ('=' or '-');
        return isIri && (!isAfterOperand || (State.Last.Kind == TokenKind.Close && At(end + 1) == '(')) ? end + 1 : 0;
    }

    private (TokenKind, int) ReadWord(int start)
    {
        var (kind, at) = (TokenKind.Word, start + 1);
        for (; ; at++)
        {
            var c = At(at);
            if (c == ':' && text.AsSpan(at).StartsWith("://"))
            {
                kind = TokenKind.Iri;
            }

            if (kind == TokenKind.Iri ? AtomScanner.IsNamePart(c) : IsWordPart(c) || (c is '.' or ':' && IsWordPart(At(at + 1))))
            {
                continue;
            }

            var close = c switch
            {
                ':' when At(at + 1) == ':' && IsWordPart(At(at + 2)) => at + 1,
                '[' => scanner.EndOfIndices(at),
                '{' when text[at - 1] == '_' && at + 1 + source.WordAt(at + 1).Length is var end && At(end) == '}' => end,
                _ => at,
            };
            if (close == at)
            {
                break;
            }

            at = close;
        }

        source.RequireNameLength(start, at - start);
        return (kind, at);
    }

    private int EndOfSymbol(int at)
    {
        LookAlikes.Refuse(source, at, at + 1);
        foreach (var symbol in LongSymbols)
        {
            // X<-1 compares, and X=-1 too.
            if (text.AsSpan(at).StartsWith(symbol) && !(symbol == "<-" && State.Last.IsOperand && char.IsAsciiDigit(At(at + 2))))
            {
                return at + symbol.Length;
            }
        }

        return at + 1;
    }

    private int SkipSpace(int at)
    {
        while (true)
        {
            var c = At(at);
            var isDivision = c == '/' && At(at + 1) == '/';
            if (Source.IsSpace(c))
            {
                at++;
            }
            else if (c == '%' && EndOfBlockComment(at) is > 0 and var end)
            {
                at = end;
            }
            else if (((c == '%' || isDivision) && !IsArithmetic(at + (isDivision ? 2 : 1))) || (c == '#' && IsHashComment(at)))
            {
                at = source.EndOfLine(at);
            }
            else if (c == '/' && At(at + 1) == '*')
            {
                var close = text.IndexOf("*/", at + 2, StringComparison.Ordinal);
                at = close >= 0 ? close + 2 : source.SkipComments(at);
            }
            else
            {
                return at;
            }
        }
    }

    /// <summary>The end of clingo's <c>%* *%</c>, or 0. A <c>%</c> before a row of stars is an ordinary line comment.</summary>
    private int EndOfBlockComment(int at)
    {
        if (!mayHaveBlockComments || At(at + 1) != '*' || At(at + 2) == '*')
        {
            return 0;
        }

        var close = text.IndexOf("*%", at + 2, StringComparison.Ordinal);
        mayHaveBlockComments = close >= 0;
        return close < 0 ? 0 : close + 2;
    }

    private bool IsHashComment(int at)
    {
        var word = source.WordAt(at + 1);
        return Depth == 0 && !(Source.IsAnyOf(word, HashWords) && State.Last.Kind is not (TokenKind.End or TokenKind.Period));
    }

    /// <summary>
    /// Whether the <c>%</c> or <c>//</c> that ends here is Soufflé's remainder or Prolog's division, and no comment: it stands
    /// between two operands, and the rule goes on after the second.
    /// </summary>
    private bool IsArithmetic(int at)
    {
        var last = State.Last;
        var gap = text.AsSpan(last.End..at);
        if (last.Kind is not (TokenKind.Word or TokenKind.Close) || gap.Length > "  //".Length || gap.ContainsAny('\n', '\r'))
        {
            return false;
        }

        var line = text.AsSpan(at, Math.Min(LongestOperand, text.Length - at));
        line = line.IndexOfAny('\n', '\r') is >= 0 and var lineEnd ? line[..lineEnd] : line;
        var rest = line.TrimStart();
        var operand = source.WordAt(at + line.Length - rest.Length);
        var after = rest[Math.Min(operand.Length, rest.Length)..].TrimStart();
        var goesOn = after is ['=' or '<' or '>', ..] or ['!', '=', ..];
        var isNumber = Lines.NumberOf(operand) >= 0;
        if (last.Kind == TokenKind.Close && Depth == 0)
        {
            // After a whole atom, a comment is far likelier.
            return isNumber && goesOn;
        }

        var isKnown = isNumber || (!operand.IsEmpty && IsArgumentBefore(operand, last.End));
        return operand.IsEmpty
            ? rest is ['(', ..] && rest.ContainsAny("+-*")
            : isKnown && (goesOn || after is [',' or ')' or '.' or '+' or '*', ..] || (isNumber && after.IsEmpty));
    }

    private bool IsArgumentBefore(ReadOnlySpan<char> word, int end)
    {
        const int Reach = 4096;
        var before = text.AsSpan(Math.Max(0, end - Reach)..end);
        for (int at; (at = before.LastIndexOf(word)) > 0; before = before[..at])
        {
            if (before[..at].TrimEnd() is [.., '(' or ','] && before[(at + word.Length)..].TrimStart() is [] or [',' or ')', ..])
            {
                return true;
            }
        }

        return false;
    }
}
