using System.Runtime.InteropServices;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Splits a rule's body into literals. Commas between atoms are optional, and a sign of conjunction may stand for one.</summary>
internal sealed class LiteralScanner(RuleLexer lexer)
{
    private readonly List<RuleToken> literal = [];
    private readonly Stack<RuleToken> open = [];

    /// <summary>The tokens of the next literal, valid until the next call. Its brackets match.</summary>
    public ReadOnlySpan<RuleToken> Read()
    {
        literal.Clear();
        var groups = 0;
        do
        {
            var isAtName = literal.Count == 0 || (literal.Count == 1 && ConditionReader.IsNegation(lexer[literal[0]]));
            var token = AsBracket(isAtName ? lexer.NextName() : lexer.Next());
            Add(token);
            groups += token.Kind == TokenKind.Close && open.Count == 0 ? 1 : 0;
        }
        while (open.Count > 0 || !IsAtEnd(mayBeAtom: groups == 1 && literal[^1].Kind == TokenKind.Close));

        return CollectionsMarshal.AsSpan(literal);
    }

    /// <summary>Passes what ends a literal, and returns whether another follows.</summary>
    public bool TakeSeparator()
    {
        var before = lexer.State;
        var token = lexer.Next();
        var isAnd = lexer[token] is "and" or "AND" && lexer.Peek().Start > token.End;
        if (!IsSeparator(token) && lexer[token] is not ";" && !isAnd)
        {
            lexer.State = before;
        }
        else if (token.Kind != TokenKind.Period && lexer.Peek().Kind is TokenKind.Period or TokenKind.End)
        {
            token = lexer.Next();
        }

        return token.Kind is not (TokenKind.Period or TokenKind.End);
    }

    private void Add(RuleToken token)
    {
        if (literal.Count == 0 && (IsSeparator(token) || token.Kind == TokenKind.Close))
        {
            throw lexer.Unexpected(token, "an atom, such as R(a,b)");
        }

        var isStray = token.Kind == TokenKind.Close && !(open.TryPop(out var partner) && ArePartners(partner, token));
        if (isStray || token.Kind == TokenKind.End)
        {
            throw lexer.Unexpected(token, $"',' or the bracket that closes {Quoting.Quote(lexer[literal[0]])}");
        }

        literal.Add(token);
        if (token.Kind == TokenKind.Open)
        {
            open.Push(token);
        }
    }

    /// <summary>The bars of clingo's <c>|X|</c> are brackets.</summary>
    private RuleToken AsBracket(RuleToken token) =>
        lexer[token] is not "|" ? token
        : literal is not [.., { IsOperand: true } or { Kind: TokenKind.Close }] ? token with { Kind = TokenKind.Open }
        : open.TryPeek(out var last) && lexer[last] is "|" ? token with { Kind = TokenKind.Close }
        : token;

    private bool ArePartners(RuleToken opening, RuleToken closing) =>
        (lexer[opening][0], lexer[closing][0]) is ('(', ')') or ('[', ']') or ('{', '}') or ('|', '|');

    private bool IsSeparator(RuleToken token) =>
        token.Kind is TokenKind.Comma or TokenKind.Period or TokenKind.End || lexer[token] is "&" or "&&" or "∧" or "⋈" or "/\\";

    private bool IsAtEnd(bool mayBeAtom)
    {
        var before = lexer.State;
        var next = lexer.Next();
        var isEnd = IsSeparator(next);
        if (!isEnd)
        {
            var after = lexer.Next();
            var isCall = lexer[after] is "(" && after.Start == next.End;
            var endsRule = lexer[next] is ";" && after.Kind is TokenKind.End or TokenKind.Period;
            var beginsAtom = next.IsOperand && (isCall || !ConditionReader.IsInfix(lexer[next]));
            isEnd = endsRule || (lexer[next] is "and" or "AND" && !isCall) || (mayBeAtom && beginsAtom && IsAtomOrNegation());
        }

        lexer.State = before;
        return isEnd;
    }

    private bool IsAtomOrNegation()
    {
        var tokens = CollectionsMarshal.AsSpan(literal);
        return ConditionReader.IsAtom(lexer, tokens)
            || (ConditionReader.IsNegation(lexer[tokens[0]]) && ConditionReader.IsAtom(lexer, tokens[1..]));
    }
}
