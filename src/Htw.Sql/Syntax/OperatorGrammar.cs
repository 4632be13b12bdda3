using Superpower.Model;
using static Htw.Sql.Syntax.Rule;
using static Htw.Sql.Syntax.Words;

namespace Htw.Sql.Syntax;

/// <summary>How tightly PostgreSQL's operators bind, from the loosest.</summary>
internal enum Precedence
{
    Or,
    And,
    Not,
    Is,
    Comparison,
    Pattern,
    Other,
    Sum,
    Product,
    Power,
    TimeZone,
    Collate,
    Sign,
    Postfix,
}

/// <summary>Expressions, by precedence climbing over the operands of <see cref="OperandGrammar"/>.</summary>
internal static class OperatorGrammar
{
    private static readonly Rule Symbol = Token("an operator", next => next.Kind == LexemeKind.Operator, Form.Name);
    private static readonly Rule Negation = Optional(OneOf("not", Form.Name));
    private static readonly Dictionary<string, Tail> Tails = AllTails();
    private static readonly Tail OtherOperator = Binary(Precedence.Other);

    public static Rule Expression { get; } = From(Precedence.Or);

    /// <summary>An expression whose operators bind at least this tightly.</summary>
    public static Rule From(Precedence least)
    {
        var rule = Climbing(least);
        return Nested(() => rule);
    }

    private static Rule Climbing(Precedence least) => new(input =>
    {
        var result = OperandGrammar.Operand.Parser(input);
        while (result.HasValue && TailAt(result.Remainder) is { } tail && tail.Precedence >= least)
        {
            var left = result.Value!;
            result = tail.Rule.Parser(result.Remainder);
            if (result.HasValue)
            {
                var node = Apply(tail.Form, left, Spliced(result.Value), EndBefore(result.Remainder));
                result = node.Height > SqlSource.LongestChain
                    ? throw new TooDeepException(node.Start)
                    : Value(node, input, result.Remainder);
            }
        }

        return result;
    });

    /// <summary>The names that a tail begins with spell its operator.</summary>
    private static Node Apply(Form form, Node left, Node[] parts, int end)
    {
        var (words, text) = (0, "");
        for (; words < parts.Length && parts[words].Form == Form.Name; words++)
        {
            text = words == 0 ? parts[0].Text : $"{text} {parts[words].Text}";
        }

        return new Node(form, text == "!=" ? "<>" : text, left.Start, end, [left, .. parts.AsSpan(words)]);
    }

    private static Tail? TailAt(TokenList<Lexeme> input)
    {
        if (Peek(input) is not { } next)
        {
            return null;
        }

        // These words are operators only before certain others: elsewhere they are labels, or belong to a clause.
        if (next.Key is "not" or "at" or "similar" or "operator")
        {
            return Tails.GetValueOrDefault($"{next.Key} {Peek(input.ConsumeToken().Remainder)?.Key}");
        }

        return Tails.GetValueOrDefault(next.Key) ?? (next.Kind == LexemeKind.Operator && next.Key != "=>" ? OtherOperator : null);
    }

    private static Tail Binary(Precedence precedence) => new(precedence, Sequence(Symbol, RightOf(precedence)));

    private static Rule RightOf(Precedence precedence)
    {
        var operand = Climbing(precedence + 1);
        var quantified = Sequence(OneOf("any some all", Form.Name), Nested(() => OperandGrammar.Bracketed))
            .Make((parts, start, end) => new Node(Form.Quantifier, parts[0].Text, start, end, parts[1]));
        return Ahead((next, _) => next?.Key is "any" or "some" or "all" ? quantified : operand);
    }

    private static Dictionary<string, Tail> AllTails()
    {
        var tails = new Dictionary<string, Tail>();
        void Add(string keys, Tail tail) => Array.ForEach(keys.Split(','), key => tails.Add(key, tail));
        Tail Chain(string word, Precedence precedence, Form form) => new(precedence, Many(word, Climbing(precedence + 1)), form);
        Rule Word(string words) => OneOf(words, Form.Name);

        var pattern = Sequence(RightOf(Precedence.Pattern), Optional("escape", Climbing(Precedence.Other)));
        var range = Sequence(Optional(Word("symmetric asymmetric")), From(Precedence.Comparison), "and", Climbing(Precedence.Other));
        var test = Either(
            Word("null true false unknown"),
            Sequence(Word("distinct"), "from", Climbing(Precedence.Comparison)),
            Sequence(
                OneOf("document normalized nfc nfd nfkc nfkd json"),
                Many(OneOf("normalized value scalar array object with without unique keys"))).Unread("a test of a text's form"));
        var anyExpression = From(Precedence.Or);
        var subscript = Sequence(Either("[").As(Form.Name, "[]"), Optional(anyExpression), Optional(":", Optional(anyExpression)), "]");
        var named = Sequence("operator (", Rest, ")").Unread("OPERATOR()");

        Add("or", Chain("or", Precedence.Or, Form.Or));
        Add("and", Chain("and", Precedence.And, Form.And));
        Add("is", new(Precedence.Is, Sequence(Word("is"), Negation, test.Named("NULL, TRUE, FALSE or DISTINCT FROM"))));
        Add("isnull", new(Precedence.Is, Either("isnull").As(Form.Name, "is null")));
        Add("notnull", new(Precedence.Is, Either("notnull").As(Form.Name, "is not null")));
        Add("=,<>,!=,<,<=,>,>=", Binary(Precedence.Comparison));
        Add("between,not between", new(Precedence.Pattern, Sequence(Negation, Word("between"), range)));
        Add("in,not in", new(Precedence.Pattern, Sequence(Negation, Word("in"), Nested(() => OperandGrammar.Bracketed))));
        Add("like,ilike,not like,not ilike", new(Precedence.Pattern, Sequence(Negation, Word("like ilike"), pattern)));
        Add("similar to,not similar", new(Precedence.Pattern, Sequence(Negation, Word("similar"), "to", pattern)));
        Add("overlaps", new(Precedence.Other, Sequence(Word("overlaps"), Climbing(Precedence.Sum))));
        Add("operator (", new(Precedence.Other, Sequence(named, RightOf(Precedence.Other))));
        Add("+,-", Binary(Precedence.Sum));
        Add("*,/,%", Binary(Precedence.Product));
        Add("^", Binary(Precedence.Power));
        Add("at time", new(Precedence.TimeZone, Sequence(Word("at"), "time zone", Climbing(Precedence.Collate))));
        Add("at local", new(Precedence.TimeZone, Sequence(Word("at"), "local")));
        Add("collate", new(Precedence.Collate, Sequence(Word("collate"), QualifiedName.As(Form.Type))));
        Add("::", new(Precedence.Postfix, Sequence("::", Words.Type), Form.Cast));
        Add("[", new(Precedence.Postfix, subscript));
        Add(".", new(Precedence.Postfix, Sequence(".", Either("*", Label)).Unread("a field of a composite value")));
        return tails;
    }

    /// <summary>What may follow an operand: the operator, and its other operands.</summary>
    private sealed record Tail(Precedence Precedence, Rule Rule, Form Form = Form.Operator);
}
