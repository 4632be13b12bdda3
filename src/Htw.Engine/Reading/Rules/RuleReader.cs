using System.Buffers;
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
    private readonly ConditionReader conditions;
    private readonly List<Range> ranges = [];
    private readonly List<Condition> found = [];

    private RuleReader(Input input)
    {
        this.input = input;
        builder = input.NewBuilder();
        lexer = new RuleLexer(input);
        declarations = new Declarations(lexer);
        terms = new RuleTerms(lexer, declarations);
        conditions = new ConditionReader(lexer, terms, declarations, builder);
    }

    public static InputFormat Format { get; } =
        new("rule", "One rule, such as Q(a) :- R(a,b), S(b,c).", Fits, input => new RuleReader(input).Read(), "datalog");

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
        var head = ReadHead();

        // Prolog's ?- asks for every variable.
        var isQuery = lexer[lexer.State.Last] is "?-";
        var body = new LiteralScanner(lexer);
        do
        {
            AddLiteral(body.Read());
        }
        while (body.TakeSeparator());

        declarations.Skip(isAfterRule: true);
        if (lexer.Peek() is { Kind: not TokenKind.End } extra)
        {
            throw input.Fault(extra.Start, "a second rule, or a fact, begins here: only one rule is read.");
        }

        var output = OutputOf(head);
        AddWarnings(output);
        return isQuery ? input.Finish(builder) : input.Finish(builder).WithOutput(output);
    }

    /// <summary>Reads up to the arrow, and returns the tokens of the head's arguments.</summary>
    private RuleToken[] ReadHead()
    {
        var tokens = new List<RuleToken>();
        bool EndsHead(RuleToken token) => RuleLexer.IsArrow(lexer[token]) || (tokens.Count > 0 && IsSignAfterHead(tokens[^1], token));
        for (var token = lexer.NextName(); lexer.Depth > 0 || !EndsHead(token); token = lexer.Next())
        {
            tokens.Add(token);
            var cause = token.Kind switch
            {
                TokenKind.End => "expected a rule, such as Q(a) :- R(a,b), but found no ':-'.",
                TokenKind.Period when lexer.Depth == 0 => "this is a fact, and so a second rule: expected one rule, or edges alone.",
                _ when lexer[token] is ":~" => "this is a weak constraint: expected a rule, such as Q(a) :- R(a,b).",
                _ => null,
            };
            if (cause is not null)
            {
                throw input.Fault(tokens[0].Start, cause);
            }
        }

        var head = tokens.ToArray();
        Constructs.Refuse(lexer, head, isHead: true);
        return head is [] or [{ IsOperand: true }] ? []
            : ConditionReader.IsAtom(lexer, head) ? head[2..^1]
            : throw input.Fault(head[0].Start, "expected one rule with one atom as its head, but found several heads or other atoms.");
    }

    private void AddLiteral(ReadOnlySpan<RuleToken> literal)
    {
        Constructs.Refuse(lexer, literal, isHead: false);
        if (conditions.Read(literal) is { } condition)
        {
            found.Add(condition);
            return;
        }

        var inside = literal[2..^1];
        terms.Split(inside, ranges);
        foreach (var range in ranges)
        {
            PutArgument(inside[range]);
        }

        var relation = literal[0].Kind == TokenKind.Text ? lexer.ValueOf(literal[0]) : lexer[literal[0]];
        var first = builder.EndEdge(relation.IsEmpty ? throw lexer.Unexpected(literal[0], "an atom's name") : relation);
        if (builder.ArityOf(first) != ranges.Count)
        {
            var message = $"relation {relation} has {ranges.Count} arguments here, but {builder.ArityOf(first)} before.";
            throw input.Fault(literal[0].Start, message);
        }

        input.RequireCounts(literal[0].Start, builder);
        var isNewWord = literal[0].Kind == TokenKind.Word && first == builder.EdgeCount - 1;
        if (isNewWord && !declarations.AreSouffle && ConditionReader.MayBeBuiltIn(relation))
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
        var inConditions = found.SelectMany(WordsOf).ToHashSet();
        terms.Split(head, ranges);
        foreach (var range in ranges)
        {
            // Spaces alone may separate the head's variables, and double quotes may stand around them.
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
    private IEnumerable<string> WordsOf(Condition condition)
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

        IEnumerable<string> TextsOf(ConditionKind kind) =>
            found.Where(condition => condition.Kind == kind).Select(condition => condition.Text);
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
