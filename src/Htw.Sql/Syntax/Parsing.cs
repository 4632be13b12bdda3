using Superpower.Model;

namespace Htw.Sql.Syntax;

/// <summary>Runs the grammar over a statement.</summary>
internal static class Parsing
{
    // Superpower's lists neither look back nor far ahead, and the grammar does both.
    [ThreadStatic]
    private static SqlSource? current;

    /// <summary>The statement that this thread is parsing.</summary>
    public static SqlSource Source => current!;

    /// <summary>The tree of one query.</summary>
    /// <exception cref="InvalidInputException">A syntax error, or a statement past a limit.</exception>
    /// <exception cref="UnsupportedException">Any other statement.</exception>
    public static Node Parse(SqlSource source)
    {
        if (source.Text.Length > SqlSource.LongestStatement)
        {
            var message = $"The statement is longer than the limit of {SqlSource.LongestStatement} characters.";
            throw new InputLimitException(nameof(InputLimits.MaxBytes), message);
        }

        try
        {
            current = source;
            var lexemes = source.Lexemes = new Lexer(source).Run();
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

            return result.Value!.FirstUnsupported is { } node
                ? throw new UnsupportedException(node.Start, node.Text)
                : Rule.Spliced(result.Value)[0];
        }
        catch (TooDeepException fault)
        {
            throw source.TooDeep(fault.Offset);
        }
        finally
        {
            current = null;
        }
    }

    private static InvalidInputException SyntaxError(SqlSource source, Lexeme? found, string[] expected)
    {
        var place = found is null ? "at the end of the statement" : $"at {source.Excerpt(found.Start, found.End)}";
        var offset = found?.Start ?? (source.Lexemes.Count > 0 ? source.Lexemes[^1].End : 0);
        return source.Fault(offset, $"syntax error {place}: expected {string.Join(" or ", expected.Distinct())}.");
    }
}
