using Superpower.Model;

namespace Htw.Sql.Syntax;

/// <summary>Runs the grammar over a statement.</summary>
internal static class Parsing
{
    // Superpower's lists do not look back, and a node must know where its last token ends.
    [ThreadStatic]
    private static List<Lexeme>? lexemes;

    /// <summary>The tokens of the statement that this thread is parsing.</summary>
    public static List<Lexeme> Lexemes => lexemes!;

    /// <summary>The tree of one SELECT over inner joins.</summary>
    /// <exception cref="InvalidInputException">A syntax error, or a statement past a limit.</exception>
    /// <exception cref="BeyondException">Any other statement.</exception>
    public static Node Parse(SqlText source)
    {
        if (source.Text.Length > SqlText.LongestStatement)
        {
            var message = $"The statement is longer than the limit of {SqlText.LongestStatement} characters.";
            throw new InputLimitException(nameof(InputLimits.MaxBytes), message);
        }

        try
        {
            lexemes = new Lexer(source).Run();
            var tokens = new Token<Lexeme>[lexemes.Count];
            for (var i = 0; i < tokens.Length; i++)
            {
                tokens[i] = new Token<Lexeme>(lexemes[i], new TextSpan(source.Text, new Position(lexemes[i].Start, 1, 1), 0));
            }

            var result = QueryGrammar.Script.Parser(new TokenList<Lexeme>(tokens));
            if (!result.HasValue || !result.Remainder.IsAtEnd)
            {
                throw SyntaxError(source, Rule.Peek(result.Remainder), result.Expectations ?? ["the next clause or the statement's end"]);
            }

            return result.Value!.FirstBeyond is { } beyond ? throw new BeyondException(beyond.Start, beyond.Text) : result.Value;
        }
        catch (TooDeepException fault)
        {
            throw source.TooDeep(fault.Offset);
        }
        finally
        {
            lexemes = null;
        }
    }

    private static InvalidInputException SyntaxError(SqlText source, Lexeme? found, string[] expected)
    {
        var place = found is null ? "at the end of the statement" : $"at {source.Excerpt(found.Start, found.End)}";
        var offset = found?.Start ?? (Lexemes.Count > 0 ? Lexemes[^1].End : 0);
        return source.Fault(offset, $"syntax error {place}: expected {string.Join(" or ", expected.Distinct())}.");
    }
}
