using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reading;

/// <summary>A first look at a whole rule, for the words whose meaning depends on how it writes its variables.</summary>
internal sealed class RuleSurvey
{
    private readonly NameTable arguments = new();
    private readonly NameTable head = new();

    public RuleSurvey(Source source)
    {
        var lexer = new RuleLexer(source);
        new Declarations(lexer).Skip(isAfterRule: false);
        var (before, word, isInHead) = (default(RuleToken), lexer.Next(), true);
        for (RuleToken after; word.Kind != TokenKind.End; (before, word) = (word, after))
        {
            isInHead &= lexer.Depth > 0 || word.Kind is not (TokenKind.Symbol or TokenKind.Close);
            after = lexer.Next();
            if (word.Kind == TokenKind.Word && before.Kind is TokenKind.Open or TokenKind.Comma
                && after.Kind is TokenKind.Close or TokenKind.Comma)
            {
                Add(lexer[word], isInHead);
            }
        }
    }

    public bool HasPlainVariable { get; private set; }

    public bool HasCapitalVariable { get; private set; }

    /// <summary>Whether it writes variables as <c>?x</c>.</summary>
    public bool MarksVariables { get; private set; }

    /// <summary>Whether the word is, somewhere, an argument by itself.</summary>
    public bool IsArgument(ReadOnlySpan<char> word) => arguments.Find(word) >= 0;

    public bool IsInHead(ReadOnlySpan<char> word) => head.Find(word) >= 0;

    private void Add(ReadOnlySpan<char> word, bool isInHead)
    {
        arguments.Intern(word);
        if (isInHead)
        {
            head.Intern(word);
        }

        if (RuleTerms.IsPlainVariable(word))
        {
            HasPlainVariable = true;
            HasCapitalVariable |= char.IsUpper(word[0]);
            MarksVariables |= word[0] == '?';
        }
    }
}
