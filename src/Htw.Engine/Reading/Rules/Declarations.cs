namespace Htw.Engine.Reading;

/// <summary>Skips what stands around a rule and is none: Soufflé's directives, Prolog's, prefixes and annotations.</summary>
internal sealed class Declarations(RuleLexer lexer)
{
    private static readonly string[] SouffleWords =
    [
        "decl", "input", "output", "type", "printsize", "limitsize", "pragma", "functor", "plan", "include", "once", "number_type",
        "symbol_type", "override", "init",
    ];

    private static readonly string[] PrologWords =
    [
        "dynamic", "discontiguous", "multifile", "table", "module", "use_module", "ensure_loaded", "import", "include", "initialization",
        "op", "set_prolog_flag", "style_check", "mode", "type", "pred",
    ];

    private static readonly string[] Annotations =
        ["@prefix", "@base", "@input", "@output", "@bind", "@mapping", "@import", "@export", "@source", "@declare", "@post"];

    private readonly HashSet<string> relations = [];

    /// <summary>Whether there was one of Soufflé's, which also says what its built-ins are.</summary>
    public bool AreSouffle { get; private set; }

    public bool Declares(string relation) => relations.Contains(relation);

    public void Skip(bool isAfterRule)
    {
        while (true)
        {
            var before = lexer.State;
            var token = lexer.Next();
            if (DirectiveAt(token.Start) is [_, ..] directive)
            {
                lexer.State = (new RuleToken(TokenKind.Comma, token.Start, token.Start + 1 + directive.Length), 0);
                if (directive is "decl")
                {
                    relations.Add(lexer.ValueOf(lexer.Peek()));
                }

                AreSouffle = true;
                SkipSouffle();
            }
            else if (Source.IsAnyOf(lexer[token], Annotations) || (lexer[token] is ":-" && IsPrologDirective(isAfterRule)))
            {
                while (token.Kind != TokenKind.End && (token.Kind != TokenKind.Period || lexer.Depth > 0))
                {
                    token = lexer.Next();
                }
            }
            else if (lexer[token] is "PREFIX" or "BASE" or "prefix" && lexer.Source.Line(token.Start).EndsWith('>'))
            {
                lexer.State = (new RuleToken(TokenKind.Period, token.Start, lexer.Source.EndOfLine(token.Start)), 0);
            }
            else
            {
                lexer.State = before;
                return;
            }
        }
    }

    private ReadOnlySpan<char> DirectiveAt(int at)
    {
        var text = lexer.Source.Text;
        var word = text.AsSpan(at) is ['.', ..] ? lexer.Source.WordAt(at + 1) : [];
        return Source.IsAnyOf(word, SouffleWords) && text.AsSpan(at + 1 + word.Length) is not ['(', ..] ? word : [];
    }

    /// <summary>A rule with no head, such as <c>:- table(a,b).</c>, looks the same, but is the only rule.</summary>
    private bool IsPrologDirective(bool isAfterRule)
    {
        var word = lexer.Peek();
        var rest = lexer.Source.Text.AsSpan(word.End);
        return Source.IsAnyOf(lexer[word], PrologWords)
            && (isAfterRule || rest.TrimStart() is not ['(', ..] || rest.Contains(":-", StringComparison.Ordinal));
    }

    /// <summary>
    /// A directive has no period. It ends with its line, unless a bracket or an operator leads on, or where a rule
    /// begins.
    /// </summary>
    private void SkipSouffle()
    {
        for (var leadsOn = true; ;)
        {
            var (last, next) = (lexer.State.Last, lexer.Peek());
            var isNewLine = lexer.Source.Text.AsSpan(last.End..next.Start).ContainsAny("\n\r\u0085\u2028\u2029");
            var followsOn = lexer[next] is "|" or "(" or "=" or "," or "{" or "[";
            var hasEnded = isNewLine ? !leadsOn && !followsOn : IsRuleAhead();
            if (next.Kind == TokenKind.End || (lexer.Depth == 0 && (hasEnded || !DirectiveAt(next.Start).IsEmpty)))
            {
                lexer.State = (last with { Kind = TokenKind.Period }, 0);
                return;
            }

            leadsOn = lexer.Next().Kind is TokenKind.Comma or TokenKind.Symbol;
        }
    }

    private bool IsRuleAhead()
    {
        var before = lexer.State;
        var isAtom = lexer.Depth == 0 && lexer.Next().Kind == TokenKind.Word && lexer[lexer.Next()] is "(";
        while (isAtom && lexer.Depth > 0)
        {
            isAtom = lexer.Next().Kind != TokenKind.End;
        }

        var isRule = isAtom && RuleLexer.IsArrow(lexer[lexer.Next()]);
        lexer.State = before;
        return isRule;
    }
}
