using static Htw.Sql.Syntax.Rule;
using static Htw.Sql.Syntax.Words;

namespace Htw.Sql.Syntax;

/// <summary>What operators apply to: constants, columns, calls, CASE, brackets, and the prefix operators.</summary>
internal static class OperandGrammar
{
    private static readonly HashSet<string> LongTypes = Set(
        "double timestamp time interval character char varchar national numeric decimal bit");

    private static readonly Rule Expression = OperatorGrammar.From(Precedence.Or);
    private static readonly Rule Text = Sequence(Kind(LexemeKind.Text, Form.Text), Optional("uescape", Kind(LexemeKind.Text, null)));
    private static readonly Rule Number = Kind(LexemeKind.Number, Form.Number);
    private static readonly Rule Parameter = Kind(LexemeKind.Parameter, Form.Parameter);
    private static readonly Rule Nothing = Token("an expression", _ => false);

    /// <summary>The parameters of drivers: <c>?</c>, <c>:name</c> and <c>@name</c>.</summary>
    private static readonly Rule Placeholder = Either("?", Sequence(OneOf(": @"), Either(Label, Text))).As(Form.Parameter);

    private static readonly Rule Prefixed = Sequence(Kind(LexemeKind.Operator, Form.Name), OperatorGrammar.From(Precedence.Sign))
        .Make((parts, start, end) => new Node(Form.Operator, parts[0].Text, start, end, parts[1]));

    private static readonly Rule Column = Sequence(Name, Many(".", Either(Label, Either("*").As(Form.Star))))
        .Make((parts, start, end) => parts[^1].Form == Form.Star
            ? new Node(Form.Star, "", start, end, parts[..^1])
            : new Node(Form.Column, parts[^1].Text, start, end, parts));

    private static readonly Rule ArgumentName = Sequence(Label, OneOf("=> :=")).Unread("a named argument");

    private static readonly Rule Argument = Sequence(
        Optional(Either("variadic").Unread("VARIADIC")),
        Optional(Ahead((_, second) => second?.Key is "=>" or ":=" ? ArgumentName : Nothing)),
        Expression);

    private static readonly Rule Arguments = Sequence(
        "(",
        Optional(Either(
            Either("*").As(Form.Star),
            Sequence(Optional(Either("all", Either("distinct").As(Form.Distinct))), Commas(Argument)))),
        Optional(WindowGrammar.OrderBy),
        ")",
        Optional("within group (", WindowGrammar.OrderBy, ")"),
        Optional(Sequence("filter ( where", Expression, ")").As(Form.Filter)),
        Optional("over", Either(Name.As(Form.Window), WindowGrammar.Window)));

    private static readonly Rule Call = Called(Sequence(Token("a function", IsFunctionName, Form.Name), Arguments));

    private static readonly Rule ColumnOrCall = Sequence(Column, Optional(Either(Arguments, Text).As(Form.Call)))
        .Make((parts, start, end) => parts is [var column]
            ? column
            : new Node(Form.Call, string.Join('.', parts[0].Children.Select(part => part.Text)), start, end, parts[1].Children));

    /// <summary><c>date $1</c> is how <c>pg_stat_statements</c> prints a typed constant.</summary>
    private static readonly Rule TypedText = Sequence(Attempt(Words.Type, Either(Text, Parameter)), IntervalFields)
        .Make((parts, start, end) => new Node(Form.Cast, "", start, end, parts[1], parts[0]));

    private static readonly Rule TypedTextOrColumn = Either(TypedText, Ahead((_, second) => second?.Key == "(" ? Call : ColumnOrCall));

    private static readonly Rule Elements = Sequence("[", Optional(Commas(Either(Nested(() => Elements!), Expression))), "]")
        .As(Form.Array);

    private static readonly Dictionary<string, Rule> ByKeyword = KeywordRules();
    private static readonly Dictionary<string, Rule> ByFunction = FunctionRules();

    /// <summary>One expression or several in brackets, or a subquery.</summary>
    public static Rule Bracketed { get; } = QueryGrammar.SubqueryOr(Sequence("(", Commas(Expression), ")")
        .Make((parts, start, end) => new Node(parts.Length == 1 ? Form.Brackets : Form.Row, "", start, end, parts)));

    public static Rule Operand { get; } = Ahead((next, second) => next?.Kind switch
    {
        null => Nothing,
        LexemeKind.Number => Number,
        LexemeKind.Text => Text,
        LexemeKind.Parameter => Parameter,
        LexemeKind.Punctuation => next.Key switch { "(" => Bracketed, ":" when IsAttached(next, second) => Placeholder, _ => Nothing },
        LexemeKind.Operator when next.Key == "?" || (next.Key == "@" && IsAttached(next, second)) => Placeholder,
        LexemeKind.Operator =>
            next.Key is "*" or "/" or "%" or "^" or "=" or "<" or ">" or "<=" or ">=" or "<>" or "!=" ? Nothing : Prefixed,
        _ when ByKeyword.TryGetValue(next.Key, out var rule) => rule,
        _ when second?.Key == "(" && ByFunction.TryGetValue(next.Key, out var rule) => rule,
        _ when IsName(next) && (second?.Kind is LexemeKind.Text or LexemeKind.Parameter || LongTypes.Contains(next.Key)) =>
            TypedTextOrColumn,
        _ when second?.Key == "(" && IsFunctionName(next) => Call,
        _ => IsName(next) ? ColumnOrCall : Nothing,
    });

    private static bool IsAttached(Lexeme sign, Lexeme? name) =>
        name?.Start == sign.End && name.Kind is LexemeKind.Word or LexemeKind.Text or LexemeKind.QuotedName;

    private static Rule Kind(LexemeKind kind, Form? form) => Token("a constant", next => next.Kind == kind, form);

    private static Rule Called(Rule rule) => rule.Make((parts, start, end) => new Node(Form.Call, parts[0].Text, start, end, parts[1..]));

    private static Dictionary<string, Rule> KeywordRules()
    {
        var when = Sequence("when", Expression, "then", Expression).As(Form.When);
        var otherwise = Sequence("else", Expression).As(Form.Else);
        var elements = Sequence("array", Elements).Make((parts, start, end) => new Node(Form.Array, "", start, end, parts[0].Children));
        var rows = Sequence("array", Nested(() => Bracketed)).As(Form.Array, "of rows");
        var rules = new Dictionary<string, Rule>
        {
            ["not"] = Sequence("not", OperatorGrammar.From(Precedence.Not)).As(Form.Not),
            ["case"] = Sequence("case", Optional(Expression), when, Many(when), Optional(otherwise), "end").As(Form.Case),
            ["cast"] = Sequence("cast (", Expression, "as", Words.Type, ")").As(Form.Cast),
            ["array"] = Ahead((_, second) => second?.Key == "[" ? elements : rows),
            ["collation"] = Sequence("collation for (", Rest, ")").Unread("COLLATION FOR"),
        };
        const string Values = """
            true false null current_date current_time current_timestamp localtime localtimestamp
            current_catalog current_role current_schema current_user session_user user
            """;
        var value = Sequence(OneOf(Values, Form.Name), Optional("(", Optional(Number), ")"))
            .Make((parts, start, end) => new Node(Form.Keyword, parts[0].Text, start, end));
        foreach (var word in Set(Values))
        {
            rules[word] = value;
        }

        return rules;
    }

    /// <summary>The functions whose arguments are set apart by keywords.</summary>
    private static Dictionary<string, Rule> FunctionRules()
    {
        var separated = Sequence(Expression, Many(OneOf(", from for placing similar escape"), Expression));
        var operand = OperatorGrammar.From(Precedence.Other);
        var rules = new Dictionary<string, Rule>
        {
            ["exists"] = Sequence("exists", QueryGrammar.SubqueryOr(Sequence("(", "select"))).As(Form.Exists),
            ["row"] = Sequence("row (", Optional(Commas(Expression)), ")").As(Form.Row, "row"),
            ["extract"] = Called(Sequence(Label, "(", Either(Label, Text, Parameter).As(Form.Type), "from", Expression, ")")),
            ["position"] = Called(Sequence(Label, "(", operand, "in", operand, ")")),
            ["trim"] = Called(Sequence(Label, "(", Optional(OneOf("both leading trailing")), Optional("from"), separated, ")")),
            ["substring"] = Called(Sequence(Label, "(", separated, ")")),
            ["overlay"] = Called(Sequence(Label, "(", separated, ")")),
        };
        var unread = Set("""
            normalize treat xmlelement xmlexists xmlforest xmlparse xmlpi xmlroot xmlserialize json json_array json_arrayagg json_exists
            json_object json_objectagg json_query json_serialize json_value
            """);
        foreach (var name in unread)
        {
            rules[name] = Sequence(name, "(", Rest, ")", Many(OneOf("filter over"), Either(Name, Sequence("(", Rest, ")"))))
                .Unread($"{name}()");
        }

        return rules;
    }
}
