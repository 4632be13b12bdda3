using System.Runtime.CompilerServices;
using Superpower;
using Superpower.Model;
using Input = Superpower.Model.TokenList<Htw.Sql.Syntax.Lexeme>;
using Result = Superpower.Model.TokenListParserResult<Htw.Sql.Syntax.Lexeme, Htw.Sql.Syntax.Node?>;

namespace Htw.Sql.Syntax;

/// <summary>
/// A Superpower parser of nodes, with the few combinators that let the grammar read as BNF. A string stands for its
/// keywords and symbols, which leave no node. A rule that has taken a token is committed, unless it is an <see cref="Attempt"/>.
/// </summary>
internal sealed class Rule(TokenListParser<Lexeme, Node?> parser)
{
    [ThreadStatic]
    private static int depth;

    public TokenListParser<Lexeme, Node?> Parser => parser;

    /// <summary>Everything up to the bracket that closes the present one, or to the statement's end.</summary>
    public static Rule Rest { get; } = new(input =>
    {
        var (rest, open) = (input, 0);
        for (; Peek(rest) is { } next && next.Key != ";" && (open > 0 || next.Key != ")"); rest = rest.ConsumeToken().Remainder)
        {
            open += next.Key switch { "(" => 1, ")" => -1, _ => 0 };
        }

        return open == 0 ? Value(null, input, rest) : TokenListParserResult.Empty<Lexeme, Node?>(rest, [")"]);
    });

    public static implicit operator Rule(string words) => words.Contains(' ', StringComparison.Ordinal)
        ? Sequence(Array.ConvertAll(words.Split(' '), word => (Rule)word))
        : Token(words.ToUpperInvariant(), lexeme => lexeme.Key == words);

    public static Lexeme? Peek(Input input) => input.IsAtEnd ? null : input.ConsumeToken().Value.Kind;

    public static Result Value(Node? node, Input input, Input rest) => TokenListParserResult.Value(node, input, rest);

    /// <summary>One token, which leaves a node if a form is given.</summary>
    public static Rule Token(string expected, Predicate<Lexeme> test, Form? form = null)
    {
        string[] expectations = [expected];
        return new(input =>
        {
            var next = input.ConsumeToken();
            return next.HasValue && next.Value.Kind is var lexeme && test(lexeme)
                ? Value(form is { } given ? new Node(given, lexeme.Value, lexeme.Start, lexeme.End) : null, input, next.Remainder)
                : TokenListParserResult.Empty<Lexeme, Node?>(input, expectations);
        });
    }

    public static Rule Sequence(params Rule[] rules) => new(input =>
    {
        var rest = input;
        Node? nodes = null;
        foreach (var rule in rules)
        {
            var result = rule.Parser(rest);
            if (!result.HasValue)
            {
                return result;
            }

            nodes = nodes is null || result.Value is null ? nodes ?? result.Value : Listed([nodes, result.Value]);
            rest = result.Remainder;
        }

        return Value(nodes, input, rest);
    });

    public static Rule Either(params Rule[] rules) => new(Parse.OneOf(Array.ConvertAll(rules, rule => rule.Parser)));

    public static Rule Optional(params Rule[] rules) => new(Sequence(rules).Parser.OptionalOrDefault());

    public static Rule Many(params Rule[] rules) => new(Sequence(rules).Parser.Many().Select(Listed));

    public static Rule Commas(Rule rule) => Sequence(rule, Many(",", rule));

    /// <summary>Takes no token unless all of it matches.</summary>
    public static Rule Attempt(params Rule[] rules)
    {
        var whole = Sequence(rules);
        return new(input => whole.Parser(input) is { HasValue: true } result ? result : TokenListParserResult.Empty<Lexeme, Node?>(input));
    }

    /// <summary>Picks the rule by the next two tokens, which spares trying each in turn.</summary>
    public static Rule Ahead(Func<Lexeme?, Lexeme?, Rule> choose) =>
        new(input => choose(Peek(input), input.IsAtEnd ? null : Peek(input.ConsumeToken().Remainder)).Parser(input));

    /// <summary>A rule that may hold itself. Every such cycle of the grammar counts against the limit on nesting.</summary>
    public static Rule Nested(Func<Rule> rule) => new(input =>
    {
        try
        {
            // The statement and its outermost expression take a level each.
            var hasRoom = ++depth <= SqlSource.DeepestNesting + 2 && RuntimeHelpers.TryEnsureSufficientExecutionStack();
            return hasRoom ? rule().Parser(input) : throw new TooDeepException(Peek(input)?.Start ?? 0);
        }
        finally
        {
            depth--;
        }
    });

    /// <summary>The nodes that a result stands for.</summary>
    public static Node[] Spliced(Node? node) => node is null ? [] : node.Form == Form.List ? node.Children : [node];

    /// <summary>The offset after the last token before <paramref name="rest"/>.</summary>
    public static int EndBefore(Input rest) => Parsing.Source.Lexemes[rest.Position - 1].End;

    /// <summary>Makes one node of what the rule takes.</summary>
    public Rule As(Form form, string text = "") => Make((children, start, end) => new Node(form, text, start, end, children));

    public Rule Unread(string construct) => As(Form.Unread, construct);

    public Rule Unsupported(string construct) => As(Form.Unsupported, construct);

    /// <summary>Makes a node whose text is the names with which the rule begins, and whose children are the rest.</summary>
    public Rule Spelled(Form form) => Make((parts, start, end) =>
    {
        var words = parts.TakeWhile(part => part.Form == Form.Name).Select(part => part.Text).ToArray();
        return new Node(form, string.Join(' ', words), start, end, parts[words.Length..]);
    });

    public Rule Make(Func<Node[], int, int, Node> make) => new(input =>
    {
        var result = parser(input);
        return result.HasValue && result.Remainder.Position > input.Position
            ? Value(make(Spliced(result.Value), Peek(input)!.Start, EndBefore(result.Remainder)), input, result.Remainder)
            : result;
    });

    /// <summary>Says what was expected where the rule takes no token at all.</summary>
    public Rule Named(string expected) => new(parser.Named(expected));

    private static Node? Listed(Node?[] nodes)
    {
        if (nodes.Length <= 1)
        {
            return nodes.Length == 0 ? null : nodes[0];
        }

        var all = new List<Node>(nodes.Length);
        foreach (var node in nodes)
        {
            all.AddRange(Spliced(node));
        }

        return new Node(Form.List, "", 0, 0, [.. all]);
    }
}

/// <summary>The grammar went past a limit on nesting at this offset.</summary>
internal sealed class TooDeepException(int offset) : Exception
{
    public int Offset => offset;
}
