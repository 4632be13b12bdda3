using System.Buffers;
using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reading;

/// <summary>
/// Judges the names that stand without quotes in a list of edges. An operator or a bracket in one is the sign of another
/// syntax. What can hardly be a name is refused; what can be meant as one is kept, with a warning.
/// </summary>
internal sealed class BareNames(Input input, HypergraphBuilder builder)
{
    private const string QuoteIt = "If this is a name, put it in double quotes.";
    private const string GiveHead = "A list of edges has no conditions: give it a head, as in Q(a) :- ..., to make it a rule.";
    private const string OperatorMarks = "+*/\\^=<>!~&|×÷¬≠≤≥";

    private static readonly SearchValues<char> Plain =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_#");

    private static readonly SearchValues<char> Operators = SearchValues.Create(OperatorMarks);
    private static readonly SearchValues<char> Arithmetic = SearchValues.Create(OperatorMarks + "-−");
    private static readonly SearchValues<char> Comparisons = SearchValues.Create("<>=≠≤≥");
    private static readonly SearchValues<char> Coordinates = SearchValues.Create("[],-.0123456789");

    // The vertices that are not plain, and where each first stands. They are judged once all vertices are known.
    private readonly NameTable odd = new();
    private readonly List<int> oddStarts = [];
    private readonly List<string> oddEdges = [];

    /// <summary>Adds a vertex to the edge at hand.</summary>
    public void Put(int at, ReadOnlySpan<char> name)
    {
        builder.Put(name);
        if ((name is "_" || name.ContainsAnyExcept(Plain)) && odd.Intern(name) == oddStarts.Count)
        {
            oddStarts.Add(at);
            RefusePunctuation(at, name);
        }
    }

    /// <summary>Checks an edge's name, which is followed by <paramref name="next"/>.</summary>
    public void CheckEdge(int at, ReadOnlySpan<char> name, char next)
    {
        if (next == '(' && !name.ContainsAnyExcept(Plain))
        {
            return;
        }

        LookAlikes.Refuse(input, at, at + name.Length);
        var isSign = !name.ContainsAnyExcept(Operators);
        var construct = name switch
        {
            _ when name.Contains("->", StringComparison.Ordinal) || name.Contains("=>", StringComparison.Ordinal) || name.Contains('→') =>
                "an arrow, as of a rule with its head last: expected the head first, as in Q(a) :- R(a,b).",
            ['!' or '~' or '¬', ..] or ['\\', '+', ..] when !isSign || next != '(' => $"a negation. {GiveHead}",
            "not" or "NOT" when next != '(' => $"a negation. {GiveHead}",
            ['|' or '∨' or ';', ..] when !isSign || next != '(' => "a disjunction: expected a comma.",
            "or" or "OR" when next != '(' => "a disjunction: expected a comma.",
            ['-', '-' or '[', ..] => "a link of a graph pattern: expected an edge, such as R(a,b).",
            _ when next != '(' && (name.ContainsAny(Comparisons) || Comparisons.Contains(next) || next == '!') =>
                $"a comparison. {GiveHead}",
            _ => null,
        };
        if (construct is not null)
        {
            throw input.Fault(at, $"{Quoting.Quote(name)} is {construct}");
        }

        if (next == '(')
        {
            RefusePunctuation(at, name);
            if (name[0] == '-' || HoldsSyntax(name))
            {
                oddEdges.Add(Quoting.Quote(name));
            }
        }
    }

    public void Finish()
    {
        var doubted = new List<string>();

        // Where no edge has two vertices, a mark inside a name may be what separates them.
        var areAlone = odd.Count > 0 && builder.EdgeCount > 1
            && Enumerable.Range(0, builder.EdgeCount).All(edge => builder.ArityOf(edge) <= 1);
        for (var i = 0; i < odd.Count; i++)
        {
            var name = odd.SpanOf(i);
            var (hasVertex, hasOther) = OperandsOf(name);
            if (hasVertex && !hasOther && name.ContainsAny(Operators))
            {
                throw input.Fault(oddStarts[i], $"{Quoting.Quote(name)} is arithmetic on vertices, or another term. {QuoteIt}");
            }

            if (areAlone && name.Contains('|'))
            {
                throw input.Fault(
                    oddStarts[i], $"{Quoting.Quote(name)} holds '|', which seems to be another separator: expected a comma. {QuoteIt}");
            }

            if (name is "_")
            {
                builder.Doubt(
                    "_ was read as one vertex, which its edges share. Only in a rule, which has a head, does it ignore a column.");
            }
            else if (hasVertex || (areAlone && name.ContainsAny(':', '-', '.')) || HoldsSyntax(name)
                || name is ['\'' or '‘' or '“' or '$' or ':' or '[', ..] or "?" or "-")
            {
                doubted.Add(Quoting.Quote(name));
            }
        }

        Doubt("vertex", doubted);
        Doubt("edge", oddEdges);
        NearTwins.DoubtUnseen(builder);
    }

    private static bool HoldsSyntax(ReadOnlySpan<char> name) =>
        name.ContainsAny(Operators) || name.ContainsAny('{', '"') || name.Contains("..", StringComparison.Ordinal)
        || LookAlikes.HasOtherMark(name);

    private void Doubt(string noun, List<string> names)
    {
        if (names.Count > 0)
        {
            builder.Doubt($"Each of these was read as the name of one {noun}, though it looks like an operator, a term or a constant "
                + $"(double quotes say that it is a name): {Input.List(names, names.Count)}");
        }
    }

    /// <summary>What stands between a name's operators, numbers aside: vertices, and other words.</summary>
    private (bool HasVertex, bool HasOther) OperandsOf(ReadOnlySpan<char> name)
    {
        var (hasVertex, hasOther) = (false, false);
        foreach (var part in name.SplitAny(Arithmetic))
        {
            var operand = name[part];
            if (operand.Length > 0 && operand.Length < name.Length && !HypergraphBuilder.IsNumber(operand))
            {
                hasVertex |= builder.HasVertex(operand);
                hasOther |= !builder.HasVertex(operand);
            }
        }

        // Na+ beside Na is no sum.
        return (hasVertex, hasOther || Arithmetic.Contains(name[^1]));
    }

    /// <summary>Refuses what shows that the name is a piece of something larger, or several names.</summary>
    private void RefusePunctuation(int at, ReadOnlySpan<char> name)
    {
        LookAlikes.Refuse(input, at, at + name.Length);
        var found = name switch
        {
            _ when name.Contains(';') => "a semicolon ';', as of a pool or another separator: expected a comma",
            _ when name.Count('{') != name.Count('}') => "a brace without its partner: expected vertices with no braces around them",
            _ when name.Count('[') != name.Count(']') => "a square bracket without its partner",
            ['[', .., ']'] when name.Contains(',') && name.ContainsAnyExcept(Coordinates) => "square brackets around a list",
            ['<', not ('=' or '<'), ..] when !name.Contains('>') => "an angle bracket without its partner",
            ['\'', .. var rest] when !rest.Contains('\'') => "a quote without its partner",
            ['‘' or '“', ..] when !name.ContainsAny('’', '”') => "a typographic quote without its partner",
            _ => null,
        };
        if (found is not null)
        {
            throw input.Fault(at, $"{Quoting.Quote(name)} holds {found}. {QuoteIt}");
        }
    }
}
