using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads the literals of a rule's body that are no edges: negations, comparisons and built-ins.</summary>
internal sealed class ConditionReader(RuleLexer lexer, RuleTerms terms, Declarations declarations, HypergraphBuilder builder)
{
    private static readonly string[] RelationWords = ["is", "in", "like"];

    // Built-ins of Prolog and Soufflé that could also be somebody's relation.
    private static readonly string[] LikelyBuiltIns =
    [
        "match", "contains", "dif", "succ", "plus", "between", "member", "memberchk", "length", "append", "var", "nonvar", "atom",
        "number", "integer", "ground", "compare", "functor", "arg", "atom_concat", "sub_atom", "write", "writeln", "format", "eq", "neq",
        "lt", "gt", "le", "ge", "leq", "geq", "not", "filter", "regex", "atomic",
    ];

    public static bool IsNegation(ReadOnlySpan<char> token) => token is "!" or "not" or "NOT" or "\\+" or "~" or "¬";

    /// <summary>Whether the token goes on from a whole atom, which then is a call within a condition.</summary>
    public static bool IsInfix(ReadOnlySpan<char> word) =>
        Source.IsAnyOf(word, RelationWords) || word is "mod" or "band" or "or" or "OR" or "v";

    public static bool MayBeBuiltIn(ReadOnlySpan<char> relation) =>
        relation[0] == '-' || relation.ContainsAny('+', '*', '^') || LookAlikes.HasOtherMark(relation)
        || Source.IsAnyOf(relation, LikelyBuiltIns);

    /// <summary>Whether the tokens are a name, and one pair of parentheses with what is between them.</summary>
    public static bool IsAtom(RuleLexer lexer, ReadOnlySpan<RuleToken> tokens)
    {
        if (tokens is not [{ IsOperand: true }, var open, .., _] || lexer[open] is not "(")
        {
            return false;
        }

        var (depth, end) = (1, 2);
        for (; depth > 0 && end < tokens.Length; end++)
        {
            depth += tokens[end].Step;
        }

        return depth == 0 && end == tokens.Length;
    }

    /// <summary>The literal as a condition; null if it is a positive atom.</summary>
    public Condition? Read(ReadOnlySpan<RuleToken> tokens)
    {
        var isAtom = IsAtom(lexer, tokens);
        if (isAtom && !IsBuiltIn(tokens))
        {
            return null;
        }

        var text = RuleTerms.OnOneLine(lexer[tokens]);
        if (IsNegation(lexer[tokens[0]]) && tokens.Length > 1)
        {
            var negated = tokens[1..] is [var open, .. var inner, _] && lexer[open] is "(" && IsAtom(lexer, inner)
                ? inner
                : tokens[1..];
            return IsAtom(lexer, negated) && !IsBuiltIn(negated)
                ? new Condition(ConditionKind.Negation, text) { Atom = ReadAtom(negated) }
                : new Condition(ConditionKind.BuiltIn, text);
        }

        var isPrefixed = tokens is [{ Kind: TokenKind.Symbol }, { Kind: TokenKind.Open }, ..] && IsComparison(tokens[0]);
        return isAtom || isPrefixed || text is "!" or "true" or "false" or "fail" or "nl" or "#true" or "#false"
            ? new Condition(ConditionKind.BuiltIn, text)
            : ReadComparison(tokens, text);
    }

    private Atom ReadAtom(ReadOnlySpan<RuleToken> tokens)
    {
        var (ranges, arguments) = (new List<Range>(), new List<Term>());
        var inside = tokens[2..^1];
        terms.Split(inside, ranges);
        foreach (var range in ranges)
        {
            arguments.Add(terms.Read(inside[range]));
        }

        return new Atom(lexer.ValueOf(tokens[0]), arguments);
    }

    private bool IsBuiltIn(ReadOnlySpan<RuleToken> atom) => lexer[atom[0]] switch
    {
        "not" or "NOT" => Constructs.HasCall(atom[2..]) || lexer[atom].ContainsAny('=', '<', '>'),
        "match" or "contains" => !declarations.Declares(lexer.ValueOf(atom[0])) && (declarations.AreSouffle || IsPatternTest(atom)),
        ['@', ..] => true,
        var name => name.StartsWith("swrlb:"),
    };

    /// <summary>As in <c>match("a.*", X)</c>, where an earlier atom binds X.</summary>
    private bool IsPatternTest(ReadOnlySpan<RuleToken> atom) =>
        atom[2].Kind == TokenKind.Text && (atom[^2].Kind != TokenKind.Word || builder.HasVertex(lexer[atom[^2]]));

    private bool IsComparison(RuleToken token) => token.Kind == TokenKind.Symbol
        && (SpellingOf(lexer[token]) is not null || lexer[token] is "=:=" or "=\\=" or "=.." or ":=" or "∈" or "∉" or "~");

    private static string? SpellingOf(ReadOnlySpan<char> symbol) => symbol switch
    {
        "=" or "==" => "=",
        "!=" or "<>" or "\\=" or "\\==" or "≠" => "<>",
        "<" => "<",
        ">" => ">",
        "<=" or "=<" or "≤" => "<=",
        ">=" or "≥" => ">=",
        _ => null,
    };

    private Condition ReadComparison(ReadOnlySpan<RuleToken> tokens, string text)
    {
        var sides = new List<Term>();
        var (start, depth, spelling) = (0, 0, default(string));
        for (var i = 1; i < tokens.Length - 1; i++)
        {
            depth += tokens[i - 1].Step;
            if (depth == 0 && i > start && (IsComparison(tokens[i]) || Source.IsAnyOf(lexer[tokens[i]], RelationWords)))
            {
                // Prolog's orders are @< and #<.
                var isMarked = i - 1 > start && lexer[tokens[i - 1]] is "@" or "#";
                sides.Add(terms.Read(tokens[start..(isMarked ? i - 1 : i)]));
                (start, spelling) = (i + 1, isMarked ? null : SpellingOf(lexer[tokens[i]]));
            }
        }

        if (sides.Count == 0)
        {
            throw Unknown(tokens);
        }

        sides.Add(terms.Read(tokens[start..]));
        return sides is [var left, var right] && spelling is not null
            ? new Condition(ConditionKind.Comparison, text) { Left = left, Operator = spelling, Right = right }
            : new Condition(ConditionKind.BuiltIn, text);
    }

    private InvalidInputException Unknown(ReadOnlySpan<RuleToken> tokens) => lexer.Source.Fault(tokens[0].Start, tokens switch
    {
        [{ Kind: TokenKind.Word } name] => $"expected '(' after the name {Quoting.Quote(lexer[name])}.",
        [{ Kind: TokenKind.Open }, .., { Kind: TokenKind.Close }] => "found a group in parentheses: expected its atoms without them.",
        _ => $"expected an atom, such as R(a,b), or a comparison, but found {Quoting.Quote(lexer[tokens])}.",
    });
}
