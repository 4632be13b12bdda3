using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Tells what an argument of a rule is: a variable, a constant, a parameter, or a term that stands for its variables.</summary>
internal sealed class RuleTerms(RuleLexer lexer, Declarations declarations)
{
    private static readonly string[] OperatorWords =
        ["mod", "rem", "div", "band", "bor", "bxor", "bnot", "bshl", "bshr", "bshru", "land", "lor", "lxor", "lnot", "xor"];

    private static readonly string[] OperatorSymbols =
        ["+", "-", "*", "/", "//", "%", "^", "**", "\\", "..", "&", "~", "<<", ">>", "×", "÷", "−"];

    private RuleSurvey? survey;

    /// <summary>The arguments that stand for their variables, as they were written.</summary>
    public List<string> Expressions { get; } = [];

    /// <summary>The names that were read as constants, though they could be variables.</summary>
    public List<string> NamedConstants { get; } = [];

    private RuleSurvey Survey => survey ??= new RuleSurvey(lexer.Source);

    /// <summary>Whether the word can be nothing but a variable.</summary>
    public static bool IsPlainVariable(ReadOnlySpan<char> word) =>
        (char.IsLetter(word[0]) || word is ['_', _, ..] || (word is ['?', var second, ..] && !char.IsAsciiDigit(second)))
        && !word.Contains(':') && word is not "nil";

    /// <summary>The ranges of the arguments among the tokens between an atom's parentheses. A trailing comma passes.</summary>
    public void Split(ReadOnlySpan<RuleToken> tokens, List<Range> arguments)
    {
        arguments.Clear();
        for (int start = 0, depth = 0, i = 0; i < tokens.Length; i++)
        {
            depth += tokens[i].Step;
            if (depth == 0 && tokens[i].Kind == TokenKind.Comma)
            {
                arguments.Add(i > start ? start..i : throw lexer.Unexpected(tokens[i], "an argument or ')'"));
                start = i + 1;
            }
            else if (i == tokens.Length - 1)
            {
                arguments.Add(start..tokens.Length);
            }
        }
    }

    public Term Read(ReadOnlySpan<RuleToken> tokens)
    {
        var text = lexer[tokens];
        if (HypergraphBuilder.IsNumber(text))
        {
            return new Term(TermKind.Number, text.ToString());
        }

        if (tokens is [{ IsOperand: true } only])
        {
            return ReadOperand(only);
        }

        if (IsHyphenatedName(tokens))
        {
            return Term.Variable(text.ToString());
        }

        RequireWellFormed(tokens);
        var variables = new List<string>();
        var calls = new Stack<RuleToken>();
        for (var i = 0; i < tokens.Length; i++)
        {
            var next = i + 1 < tokens.Length ? lexer[tokens[i + 1]] : [];
            if (tokens[i].Kind == TokenKind.Open)
            {
                calls.Push(tokens[Math.Max(0, i - 1)]);
            }
            else if (tokens[i].Kind == TokenKind.Close)
            {
                calls.TryPop(out _);
            }

            // The last argument of Soufflé's as(x, T) is a type.
            var isType = next is ")" && calls.Count > 0 && lexer[calls.Peek()] is "as";
            if (tokens[i].Kind == TokenKind.Word && next is not "(" && !isType && !IsOperator(tokens, i)
                && !HypergraphBuilder.IsNumber(lexer[tokens[i]]) && ReadOperand(tokens[i]) is { Kind: TermKind.Variable } variable)
            {
                variables.Add(variable.Value);
            }
        }

        return new Term(TermKind.Expression, OnOneLine(text)) { Variables = [.. variables.Distinct()] };
    }

    /// <summary>The text with one space for each run of white space, unless it holds a quoted text.</summary>
    public static string OnOneLine(ReadOnlySpan<char> text) => text.ContainsAny('"', '\'')
        ? text.ToString()
        : string.Join(' ', text.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Refuses all but operands with arithmetic between them, in calls, lists and parentheses.</summary>
    private void RequireWellFormed(ReadOnlySpan<RuleToken> tokens)
    {
        var (isAfterOperand, lists) = (false, 0);
        for (var i = 0; i < tokens.Length; i++)
        {
            var (token, text) = (tokens[i], lexer.ValueOf(tokens[i]));
            var isOperator = IsOperator(tokens, i) || (text is "|" && token.Kind == TokenKind.Symbol && lists > 0);
            lists += token.Kind == TokenKind.Text ? 0 : text is "[" ? 1 : text is "]" ? -1 : 0;
            if (token.Kind is TokenKind.Symbol or TokenKind.Period && !isOperator)
            {
                var construct = text is ":" or "=" ? "a named or typed argument" : "no arithmetic that Htw knows";
                throw lexer.Source.Fault(
                    token.Start, $"{Quoting.Quote(lexer[tokens])} is {construct}: expected a variable, a constant or a term.");
            }

            var isCall = text is "(" && i > 0 && tokens[i - 1].Kind == TokenKind.Word;
            if (isAfterOperand && !isOperator && (token.IsOperand || (token.Kind == TokenKind.Open && !isCall)))
            {
                var advice = "Either a comma is missing, or a name holds a space and needs quotes.";
                throw lexer.Source.Fault(token.Start, $"expected ',' or ')' before {Quoting.Quote(lexer[token])}. {advice}");
            }

            isAfterOperand = !isOperator && (token.IsOperand || token.Kind == TokenKind.Close);
        }

        if (!isAfterOperand)
        {
            throw lexer.Source.Fault(tokens[0].Start, $"the arithmetic in {Quoting.Quote(lexer[tokens])} lacks an operand.");
        }
    }

    private bool IsOperator(ReadOnlySpan<RuleToken> tokens, int i) => tokens[i].Kind == TokenKind.Symbol
        ? Source.IsAnyOf(lexer[tokens[i]], OperatorSymbols)
        : tokens[i].Kind == TokenKind.Word && i + 1 < tokens.Length && (tokens[i + 1].IsOperand || tokens[i + 1].Kind == TokenKind.Open)
            && Source.IsAnyOf(lexer[tokens[i]], OperatorWords);

    /// <summary><c>first-name</c> and <c>km/h</c> are names, unless their words are variables of the rule.</summary>
    private bool IsHyphenatedName(ReadOnlySpan<RuleToken> tokens)
    {
        if (tokens.Length % 2 == 0)
        {
            return false;
        }

        for (var i = 0; i < tokens.Length; i++)
        {
            var isInPlace = i % 2 == 0 ? tokens[i].Kind == TokenKind.Word : lexer[tokens[i]] is "-" or "/";
            if (!isInPlace || (i > 0 && tokens[i].Start > tokens[i - 1].End))
            {
                return false;
            }
        }

        var (hasOther, hasCapitalVariable) = (false, false);
        for (var i = 0; i < tokens.Length; i += 2)
        {
            var word = lexer[tokens[i]];
            hasOther |= IsPlainVariable(word) && !Survey.IsArgument(word);
            hasCapitalVariable |= char.IsUpper(word[0]) && Survey.IsArgument(word);
        }

        return hasOther && !hasCapitalVariable;
    }

    private Term ReadOperand(RuleToken token)
    {
        var value = lexer.ValueOf(token);
        var kind = token.Kind switch
        {
            TokenKind.Text or TokenKind.Iri => TermKind.Text,
            _ when IsPlainVariable(value) => TermKind.Variable,
            _ => KindOfOddWord(token, value),
        };
        if (kind != TermKind.Variable && token.Kind == TokenKind.Word && value is not ("_" or "?")
            && value is not ([>= '0' and <= '9', ..] or [_, >= '0' and <= '9', ..]))
        {
            NamedConstants.Add(value);
        }

        return new Term(kind, token.Kind == TokenKind.Iri && value[0] == '<' ? value[1..^1] : value);
    }

    private TermKind KindOfOddWord(RuleToken token, string word)
    {
        switch (word)
        {
            case "_":
                return TermKind.Wildcard;
            case "?" or "$":
                return TermKind.Parameter;
            case "nil":
                return declarations.AreSouffle ? TermKind.Expression : TermKind.Variable;
            case "#inf" or "#sup":
            case ['0', 'x' or 'b', _, ..] when word[2..].All(char.IsAsciiHexDigit):
            case [>= '0' and <= '9', .., 'u'] when Lines.NumberOf(word.AsSpan(..^1)) >= 0:
                return TermKind.Expression;
            case ['$' or '@' or ':' or '?', ..]:
                // Some languages write all their variables with such a prefix.
                return Survey.HasPlainVariable && !Survey.IsInHead(word) ? TermKind.Parameter : TermKind.Variable;
        }

        var colon = word.IndexOf(':');
        if (colon > 0 && colon + 1 < word.Length && char.IsLetter(word[0]) && !char.IsAsciiDigit(word[colon + 1])
            && !Survey.IsInHead(word))
        {
            if (Survey.IsArgument(word.AsSpan(..colon)) || (Survey.IsArgument(word.AsSpan(colon + 1)) && !Survey.MarksVariables))
            {
                throw lexer.Source.Fault(
                    token.Start, $"{Quoting.Quote(word)} is a named or typed argument: expected a variable or a constant.");
            }

            // A prefixed name, such as rdf:type, among variables that look otherwise.
            return Survey.MarksVariables || (Survey.HasCapitalVariable && char.IsLower(word[0])) ? TermKind.Text : TermKind.Variable;
        }

        return TermKind.Variable;
    }
}
