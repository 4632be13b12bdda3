using System.Buffers;
using System.Runtime.InteropServices;
using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads one rule. Its positive atoms are the edges, its head is the output, and the rest are conditions.</summary>
internal sealed class RuleReader
{
    // An arrow later than this many tokens outside brackets is met by the reader of edges, which refuses it.
    private const int MostTokensBeforeArrow = 200;

    private static readonly SearchValues<char> ArrowMarks = SearchValues.Create(":<=?←⟵⇐");

    private readonly Input input;
    private readonly HypergraphBuilder builder;
    private readonly RuleLexer lexer;
    private readonly Declarations declarations;
    private readonly RuleTerms terms;
    private readonly RuleConditions conditions;
    private readonly List<RuleToken> literal = [];
    private readonly Stack<RuleToken> open = [];
    private readonly List<Range> ranges = [];
    private readonly List<Condition> found = [];

    private RuleReader(Input input)
    {
        this.input = input;
        builder = input.NewBuilder();
        lexer = new RuleLexer(input);
        declarations = new Declarations(lexer);
        terms = new RuleTerms(lexer, declarations);
        conditions = new RuleConditions(lexer, terms, declarations);
    }

    public static InputFormat Format { get; } =
        new("rule", "One rule, such as Q(a) :- R(a,b), S(b,c).", Fits, input => new RuleReader(input).Read(), "datalog");

    private ReadOnlySpan<RuleToken> Literal => CollectionsMarshal.AsSpan(literal);

    /// <summary>Whether there is an arrow near the start, where it is no part of a name such as <c>C0:-1</c>.</summary>
    public static bool Fits(Input input)
    {
        if (!input.Rest.ContainsAny(ArrowMarks) && input.Rest is not ['.', ..])
        {
            return false;
        }

        try
        {
            var reader = new RuleReader(input);
            reader.declarations.Skip(isAfterRule: false);
            return reader.declarations.AreSouffle || reader.HasArrow();
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private bool HasArrow()
    {
        for (var count = 0; count < MostTokensBeforeArrow; count += lexer.Depth == 0 ? 1 : 0)
        {
            var (last, token) = (lexer.State.Last, count == 0 ? lexer.NextName() : lexer.Next());
            var standsAlone = count <= 1 || last.Kind != TokenKind.Word || last.End < token.Start;
            var isArrow = RuleLexer.IsArrow(lexer[token]) || lexer[token] is ":~" || (count == 2 && IsSignAfterHead(last, token));
            if (token.Kind == TokenKind.End || (lexer.Depth == 0 && isArrow && standsAlone))
            {
                return token.Kind != TokenKind.End;
            }
        }

        return false;
    }

    /// <summary>Papers also write <c>Q(a) = R(a,b)</c>. An edge may be called <c>=</c>, though.</summary>
    private bool IsSignAfterHead(RuleToken last, RuleToken token) =>
        lexer[last] is ")" && lexer[token] is "=" or "<=" && lexer.Peek().Kind != TokenKind.Open;

    private Hypergraph Read()
    {
        declarations.Skip(isAfterRule: false);
        var head = ReadHead(out var isQuery);
        do
        {
            ReadLiteral();
            AddLiteral();
        }
        while (TakeSeparator());

        declarations.Skip(isAfterRule: true);
        if (lexer.Peek() is { Kind: not TokenKind.End } extra)
        {
            throw input.Fault(extra.Start, "a second rule, or a fact, begins here: only one rule is read. Give each in a file of its own.");
        }

        var output = OutputOf(head);
        AddWarnings(output);
        return isQuery ? input.Finish(builder) : input.Finish(builder).WithOutput(output);
    }

    /// <summary>Reads up to the arrow, and returns the tokens of the head's arguments. Prolog's <c>?-</c> asks for every variable.</summary>
    private RuleToken[] ReadHead(out bool isQuery)
    {
        var token = lexer.NextName();
        for (; lexer.Depth > 0 || !(RuleLexer.IsArrow(lexer[token]) || (literal.Count > 0 && IsSignAfterHead(literal[^1], token))); token = lexer.Next())
        {
            var cause = token.Kind switch
            {
                TokenKind.End => "expected a rule, such as Q(a) :- R(a,b), but found no ':-'.",
                TokenKind.Period when lexer.Depth == 0 => "this is a fact, and so a second rule: expected one rule, or edges alone.",
                _ when lexer[token] is ":~" => "this is a weak constraint: expected a rule, such as Q(a) :- R(a,b).",
                _ => null,
            };
            literal.Add(token);
            if (cause is not null)
            {
                throw input.Fault(literal[0].Start, cause);
            }
        }

        isQuery = lexer[token] is "?-";
        Constructs.Refuse(lexer, Literal, isHead: true);
        if (literal is [] or [{ IsOperand: true }])
        {
            return [];
        }

        return conditions.IsAtom(Literal)
            ? [.. Literal[2..^1]]
            : throw input.Fault(literal[0].Start, "expected one rule with one atom as its head, but found several heads or other atoms before ':-'.");
    }

    /// <summary>Reads the tokens up to a separator, or up to the next atom, as commas between atoms are optional.</summary>
    private void ReadLiteral()
    {
        literal.Clear();
        do
        {
            var isAtName = literal.Count == 0 || (literal.Count == 1 && RuleConditions.IsNegation(lexer[literal[0]]));
            var token = AsBracket(isAtName ? lexer.NextName() : lexer.Next());
            if (literal.Count == 0 && (IsSeparator(token) || token.Kind == TokenKind.Close))
            {
                throw lexer.Unexpected(token, "an atom, such as R(a,b)");
            }

            if (token.Kind == TokenKind.End || (token.Kind == TokenKind.Close && !(open.TryPop(out var partner) && ArePartners(partner, token))))
            {
                throw lexer.Unexpected(token, $"',' or the bracket that closes {Quoting.Quote(lexer[literal[0]])}");
            }

            literal.Add(token);
            if (token.Kind == TokenKind.Open)
            {
                open.Push(token);
            }
        }
        while (open.Count > 0 || !IsAtEndOfLiteral());
    }

    /// <summary>The bars of clingo's <c>|X|</c> are brackets.</summary>
    private RuleToken AsBracket(RuleToken token) =>
        lexer[token] is not "|" ? token
        : literal is not [.., { IsOperand: true } or { Kind: TokenKind.Close }] ? token with { Kind = TokenKind.Open }
        : open.TryPeek(out var last) && lexer[last] is "|" ? token with { Kind = TokenKind.Close }
        : token;

    private bool ArePartners(RuleToken opening, RuleToken closing) =>
        (input.Text[opening.Start], input.Text[closing.Start]) is ('(', ')') or ('[', ']') or ('{', '}') or ('|', '|');

    private bool IsSeparator(RuleToken token) =>
        token.Kind is TokenKind.Comma or TokenKind.Period or TokenKind.End || lexer[token] is "&" or "&&" or "∧" or "⋈" or "/\\";

    private bool IsAtEndOfLiteral()
    {
        var before = lexer.State;
        var next = lexer.Next();
        var isBoundary = IsSeparator(next);
        if (!isBoundary)
        {
            var after = lexer.Next();
            var isCall = lexer[after] is "(" && after.Start == next.End;
            var isWhole = conditions.IsAtom(Literal[(RuleConditions.IsNegation(lexer[literal[0]]) && literal.Count > 3 && literal[1].IsOperand ? 1 : 0)..]);
            isBoundary = (lexer[next] is ";" && after.Kind is TokenKind.End or TokenKind.Period)
                || (lexer[next] is "and" or "AND" && !isCall)
                || (next.IsOperand && (isCall || !RuleConditions.IsInfix(lexer[next])) && isWhole);
        }

        lexer.State = before;
        return isBoundary;
    }

    /// <summary>Whether another literal follows.</summary>
    private bool TakeSeparator()
    {
        var before = lexer.State;
        var token = lexer.Next();
        var isSeparator = IsSeparator(token) || lexer[token] is ";" || (lexer[token] is "and" or "AND" && lexer.Peek().Start > token.End);
        if (!isSeparator)
        {
            lexer.State = before;
        }
        else if (token.Kind != TokenKind.Period && lexer.Peek().Kind is TokenKind.Period or TokenKind.End)
        {
            token = lexer.Next();
        }

        return token.Kind is not (TokenKind.Period or TokenKind.End);
    }

    private void AddLiteral()
    {
        Constructs.Refuse(lexer, Literal, isHead: false);
        if (conditions.Read(Literal) is { } condition)
        {
            found.Add(condition);
            return;
        }

        var inside = Literal[2..^1];
        terms.Split(inside, ranges);
        foreach (var range in ranges)
        {
            PutArgument(inside[range]);
        }

        var relation = literal[0].Kind == TokenKind.Text ? lexer.ValueOf(literal[0]) : lexer[literal[0]];
        var first = builder.EndEdge(relation.IsEmpty ? throw lexer.Unexpected(literal[0], "an atom's name") : relation);
        if (builder.ArityOf(first) != ranges.Count)
        {
            throw input.Fault(literal[0].Start, $"relation {relation} has {ranges.Count} arguments here, but {builder.ArityOf(first)} before.");
        }

        input.RequireCounts(literal[0].Start, builder);
        var isBare = literal[0].Kind == TokenKind.Word && first == builder.EdgeCount - 1;
        if (isBare && (relation[0] == '-' || relation.ContainsAny("+*^") || RuleConditions.MayBeBuiltIn(relation)) && !declarations.AreSouffle)
        {
            builder.Doubt($"{Quoting.Quote(relation)} was read as a relation, and so as an edge, and not as a built-in or a negation.");
        }
    }

    private void PutArgument(ReadOnlySpan<RuleToken> argument)
    {
        if (argument is [{ Kind: TokenKind.Word } word] && RuleTerms.IsPlainVariable(lexer[word]))
        {
            builder.Put(lexer[word]);
            return;
        }

        var term = terms.Read(argument);
        builder.Put(term);
        if (term.Kind == TermKind.Expression)
        {
            terms.Expressions.Add(term.Value);
        }
    }

    /// <summary>The head's variables that are vertices. Each of its other arguments is a condition, which a plan must not lose.</summary>
    private List<string> OutputOf(ReadOnlySpan<RuleToken> head)
    {
        var output = new List<string>();
        var inConditions = found.SelectMany(VariablesOf).ToHashSet();
        terms.Split(head, ranges);
        foreach (var range in ranges)
        {
            // Spaces alone may part the head's variables, and double quotes may stand around them.
            var argument = head[range].ToArray();
            var names = Array.ConvertAll(argument, lexer.ValueOf);
            if (Array.TrueForAll(argument, token => token.Kind == TokenKind.Word || input.Text[token.Start] == '"')
                && Array.TrueForAll(names, name => builder.HasVertex(name)))
            {
                output.AddRange(names);
                continue;
            }

            var term = builder.HasVertex(lexer[argument]) ? Term.Variable(lexer[argument].ToString()) : terms.Read(argument);
            var isVertex = term.Kind == TermKind.Variable && builder.HasVertex(term.Value);
            if (term.Kind == TermKind.Variable && !isVertex && !inConditions.Contains(term.Value))
            {
                throw input.Fault(argument[0].Start, $"the output variable {term.Value} is in no atom.");
            }

            output.AddRange(isVertex ? [term.Value] : term.Variables.Where(name => builder.HasVertex(name)));
            if (!isVertex)
            {
                found.Add(new Condition(ConditionKind.Output, RuleTerms.OnOneLine(lexer[argument])));
            }
        }

        return output;
    }

    /// <summary>The words of a condition, among which are its variables.</summary>
    private IEnumerable<string> VariablesOf(Condition condition)
    {
        var words = new RuleLexer(new Source(condition.Text, input.Limits));
        for (var token = words.Next(); token.Kind != TokenKind.End; token = words.Next())
        {
            yield return words[token].ToString();
        }
    }

    private void AddWarnings(List<string> output)
    {
        if (lexer.JoinedBrackets)
        {
            builder.Warn(AtomScanner.BracketWarning);
        }

        void Warn(string what, IEnumerable<string> texts)
        {
            if (texts.Distinct().Select(text => Quoting.Quote(text)).ToList() is { Count: > 0 } quoted)
            {
                builder.Warn($"{what}: {Input.List(quoted, quoted.Count)}");
            }
        }

        IEnumerable<string> TextsOf(ConditionKind kind) => found.Where(condition => condition.Kind == kind).Select(condition => condition.Text);
        found.ForEach(builder.AddCondition);
        Warn("Comparisons are conditions, and were left out of the width", TextsOf(ConditionKind.Comparison));
        Warn("Negated atoms are conditions, and were left out of the width", TextsOf(ConditionKind.Negation));
        Warn("Built-ins and other conditions were left out of the width", TextsOf(ConditionKind.BuiltIn));
        Warn("Of these arguments of the head, only variables that are in atoms are output", TextsOf(ConditionKind.Output));
        Warn("A term stands for its variables", terms.Expressions);
        Warn("Parameters and prefixed names are constants", terms.NamedConstants);
        RuleDoubts.Add(builder, output);
    }
}
