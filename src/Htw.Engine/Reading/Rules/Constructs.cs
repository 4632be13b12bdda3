using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Refuses, by name, what makes a rule more than one conjunction: its hypergraph would be a guess.</summary>
internal static class Constructs
{
    private const string Aggregate = "an aggregate, whose atoms are a query of their own: expected a rule without one";
    private const string Disjunction = "a disjunction: expected a comma. Give each alternative as a rule of its own";

    private static readonly string[] AggregateWords = ["count", "sum", "min", "max", "mean", "avg", "total", "collect"];
    private static readonly string[] AggregateGoals = ["findall", "findnsols", "aggregate", "aggregate_all", "bagof", "setof"];
    private static readonly string[] NestingGoals = ["forall", "exists", "once", "call", "ignore", "catch", "optional", "and", "or", "if"];

    /// <summary>Checks the tokens of one literal, or of the head.</summary>
    public static void Refuse(RuleLexer lexer, ReadOnlySpan<RuleToken> tokens, bool isHead)
    {
        if (IsFlatAtom(lexer, tokens))
        {
            return;
        }

        // For each open bracket, whether it holds arguments or a list, and not a group.
        var holdsTerms = new Stack<bool>();
        var hasAggregateWord = false;
        for (var i = 0; i < tokens.Length; i++)
        {
            var token = lexer[tokens[i]];
            var next = i + 1 < tokens.Length ? lexer[tokens[i + 1]] : [];
            var inTerms = holdsTerms.Count > 0 && holdsTerms.Peek();
            var isAggregateWord = tokens[i].Kind == TokenKind.Word && IsAggregateWord(token);
            hasAggregateWord |= isAggregateWord;
            var construct = token switch
            {
                ";" when inTerms => "a pool, which stands for several atoms: expected a comma between arguments",
                ";" or "∨" or "||" or "\\/" => Disjunction,
                "|" when !inTerms && tokens[i].Kind == TokenKind.Symbol => Disjunction,
                "or" or "OR" or "v" when i > 0 && tokens[i - 1].Kind == TokenKind.Close && !inTerms => Disjunction,
                "{" when inTerms && !hasAggregateWord => "a brace: expected arguments with no braces around them",
                "{" => isHead && !hasAggregateWord ? "a choice rule, or an aggregate: expected one atom as the head" : Aggregate,
                ":" when hasAggregateWord => Aggregate,
                ":" when !inTerms => "a conditional literal, which is an aggregate: expected a comma",
                "->" or "→" or "=>" or "-->" => "an implication or an if-then-else: expected a comma",
                ":-" or "←" => "a second rule's arrow: only one rule is read",
                "∃" or "∀" => "a quantifier: expected an atom",
                _ when isAggregateWord && (token[0] == '#' || token.Contains(':')) => Aggregate,
                _ when isAggregateWord && isHead && inTerms && IsApplied(lexer, tokens[i..]) => Aggregate,
                _ when i == 0 && next is "(" && Source.IsAnyOf(token, AggregateGoals) && HasCall(tokens[2..]) => Aggregate,
                _ when i == 0 && next is "(" && Source.IsAnyOf(token, NestingGoals) && HasCall(tokens[2..]) =>
                    token is "or" or "OR" ? Disjunction : "a built-in around other atoms: expected those atoms themselves",
                _ => null,
            };
            if (construct is not null)
            {
                throw lexer.Source.Fault(tokens[i].Start, $"{Quoting.Quote(token)} is {construct}.");
            }

            if (tokens[i].Kind == TokenKind.Open)
            {
                holdsTerms.Push(inTerms || token is "[" || (i > 0 && tokens[i - 1].IsOperand && lexer[tokens[i - 1]] is not "not"));
            }
            else if (tokens[i].Kind == TokenKind.Close)
            {
                holdsTerms.TryPop(out _);
            }
        }
    }

    /// <summary>Whether a parenthesis opens among these tokens.</summary>
    public static bool HasCall(ReadOnlySpan<RuleToken> tokens)
    {
        foreach (var token in tokens)
        {
            if (token.Kind == TokenKind.Open)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Nearly every literal is a name with operands in parentheses, and needs no closer look.</summary>
    private static bool IsFlatAtom(RuleLexer lexer, ReadOnlySpan<RuleToken> tokens)
    {
        if (tokens is not [{ IsOperand: true }, var open, .. var inside, { Kind: TokenKind.Close }] || lexer[open] is not "(")
        {
            return false;
        }

        foreach (var token in inside)
        {
            if (!token.IsOperand && token.Kind != TokenKind.Comma)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>In <c>count:r(x)</c> the colon is inside the word.</summary>
    private static bool IsAggregateWord(ReadOnlySpan<char> word) =>
        word.StartsWith("count:") || Source.IsAnyOf(word.TrimStart('#'), AggregateWords);

    /// <summary>As in <c>count(X)</c> and <c>min&lt;X&gt;</c>, but not in <c>min(X,Y)</c>, which is a function.</summary>
    private static bool IsApplied(RuleLexer lexer, ReadOnlySpan<RuleToken> tokens) => tokens.Length > 3 && lexer[tokens[1]] switch
    {
        "<" => true,
        "(" => lexer[tokens[0]] is not ("min" or "max") || lexer[tokens[3]] is ")",
        _ => false,
    };
}
