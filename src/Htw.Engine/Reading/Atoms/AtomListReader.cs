using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>Reads the HyperBench format: a list of atoms with no head, in which every argument is a vertex.</summary>
internal sealed class AtomListReader
{
    private readonly Input input;
    private readonly HypergraphBuilder builder;
    private readonly AtomScanner scanner;
    private readonly BareNames names;

    private AtomListReader(Input input)
    {
        this.input = input;
        builder = input.NewBuilder();
        scanner = new AtomScanner(input);
        names = new BareNames(input, builder);
    }

    /// <summary>It fits whatever is left, because its errors say best what is expected.</summary>
    public static InputFormat Format { get; } =
        new("hyperbench", "Edges such as R(a,b), S(b,c).", _ => true, input => new AtomListReader(input).Read(), "hg");

    private Hypergraph Read()
    {
        scanner.SkipSpace();
        scanner.SkipDefinitions();
        var (hasComma, hasSemicolon) = (false, false);
        do
        {
            var start = scanner.Position;
            ReadEdge();
            input.RequireCounts(start, builder);
            var separator = scanner.SkipSeparators();
            hasComma |= separator == ',';
            hasSemicolon |= separator == ';' && scanner.Next != '\0';
            if (scanner.Next is ':' or '<' or '←' && scanner.TakeArrow())
            {
                throw input.Fault(start, "a rule begins here, after other atoms: expected one rule, or edges alone.");
            }
        }
        while (scanner.Next != '\0');

        if (scanner.JoinedBrackets)
        {
            builder.Warn(AtomScanner.BracketWarning);
        }

        if (hasComma && hasSemicolon)
        {
            builder.Doubt("A ';' between edges was read as a comma, and not as a disjunction.");
        }

        names.Finish();
        return input.Finish(builder);
    }

    private void ReadEdge()
    {
        // A sign of conjunction may stand for the comma.
        while (builder.EdgeCount > 0 && scanner.Next is '&' or '∧' or '⋈' && input.Text.AsSpan(scanner.Position) is not [_, '(', ..])
        {
            scanner.Position++;
            scanner.SkipSpace();
        }

        var (start, isQuoted) = (scanner.Position, scanner.Next == '"');
        var name = scanner.ReadName("an edge, such as R(a,b)");
        scanner.SkipSpace();
        if (!isQuoted)
        {
            names.CheckEdge(start, name, scanner.Next);
        }

        if (!scanner.Take('('))
        {
            throw scanner.Unexpected($"'(' after the name {Quoting.Quote(name)}");
        }

        ReadVertices(name);
        builder.EndEdge(name);
    }

    /// <summary>Reads up to the closing parenthesis. Commas separate the vertices, or spaces alone, as BalancedGo allows.</summary>
    private void ReadVertices(ReadOnlySpan<char> edge)
    {
        var (hasComma, firstGap) = (false, -1);
        for (scanner.SkipSpace(amongVertices: true); !scanner.Take(')'); scanner.SkipSpace(amongVertices: true))
        {
            var (start, isQuoted) = (scanner.Position, scanner.Next == '"');
            var name = scanner.ReadName("a vertex or ')'");
            if (isQuoted)
            {
                builder.Put(name);
            }
            else
            {
                names.Put(start, name);
            }

            scanner.SkipSpace(amongVertices: true);
            if (scanner.Next is '(' or '\0')
            {
                throw scanner.Unexpected($"',' or the ')' that closes {Quoting.Quote(edge)}");
            }

            if (scanner.Take(','))
            {
                hasComma = true;
            }
            else if (scanner.Next != ')' && firstGap < 0)
            {
                firstGap = scanner.Position;
            }
        }

        if (firstGap >= 0 && hasComma)
        {
            const string Advice = "Either a comma is missing, or a name holds a space and needs quotes.";
            throw input.Fault(firstGap, $"expected ',' or ')' in {Quoting.Quote(edge)}. {Advice}");
        }
    }
}
