namespace Htw.Engine.Reading;

/// <summary>Reads edges as papers write them: <c>{a,b}, {b,c}</c>, in outer braces or not, or named, as in <c>R = {a,b}</c>.</summary>
internal sealed class SetListReader
{
    private readonly Input input;
    private readonly AtomScanner scanner;

    private SetListReader(Input input)
    {
        this.input = input;
        scanner = new AtomScanner(input) { Position = input.Start };
    }

    public static InputFormat Format { get; } = new("sets", "Sets such as {a,b}, {b,c}", Fits, input => new SetListReader(input).Read());

    private static bool Fits(Input input)
    {
        var reader = new SetListReader(input);
        reader.ReadLabel();
        if (!reader.Take('{'))
        {
            return false;
        }

        // An object of JSON, and a choice rule, show after the first name.
        var scanner = reader.scanner;
        var name = scanner.Next == '"' ? scanner.ReadQuoted() : reader.ReadBare();
        scanner.SkipSpace();
        return scanner.Next == '{' ? name.IsEmpty : !name.IsEmpty && name[^1] != ':' && scanner.Next is not (':' or '(' or '[' or '\0')
            && !RuleReader.Fits(input);
    }

    private Hypergraph Read()
    {
        var builder = input.NewBuilder();
        var names = new BareNames(input, builder);
        ReadLabel();
        var isEnclosed = Take('{') && scanner.Next == '{';
        scanner.Position = isEnclosed ? scanner.Position : input.Start;
        while (scanner.Next != (isEnclosed ? '}' : '\0'))
        {
            var start = scanner.Position;
            var label = ReadLabel();
            ReadSet(builder, names);
            if (label.IsEmpty)
            {
                builder.EndEdge();
            }
            else
            {
                builder.EndEdge(label);
            }

            input.RequireCounts(start, builder);
            scanner.SkipSeparators();
        }

        Take('}');
        scanner.SkipSeparators();
        names.Finish();
        return scanner.Next == '\0' ? input.Finish(builder) : throw scanner.Unexpected("the end of the input");
    }

    private void ReadSet(HypergraphBuilder builder, BareNames names)
    {
        if (!Take('{'))
        {
            throw scanner.Unexpected("a set, such as {a,b}");
        }

        var (hasComma, hasGap) = (false, false);
        while (!Take('}'))
        {
            var start = scanner.Position;
            if (scanner.Next == '"')
            {
                builder.Put(scanner.ReadName("a vertex"));
            }
            else
            {
                names.Put(start, ReadBare() is [_, ..] name ? name : throw scanner.Unexpected("a vertex or '}'"));
            }

            scanner.SkipSpace();
            var isComma = Take(',');
            hasComma |= isComma;
            hasGap |= !isComma && scanner.Next is not ('}' or '\0');
            if (hasComma && hasGap)
            {
                throw input.Fault(start, "expected commas between all vertices of this set. A name that holds a space needs quotes.");
            }
        }
    }

    /// <summary>Takes <c>R =</c> or <c>R:</c>, if it is there.</summary>
    private ReadOnlySpan<char> ReadLabel()
    {
        var start = scanner.Position;
        var label = input.WordAt(start);
        input.RequireNameLength(start, label.Length);
        scanner.Position = label.IsEmpty ? start : input.SkipComments(start + label.Length);
        if (label.IsEmpty || Take('=') || Take(':'))
        {
            return label;
        }

        scanner.Position = start;
        return [];
    }

    private ReadOnlySpan<char> ReadBare()
    {
        var start = scanner.Position;
        while (AtomScanner.IsNamePart(scanner.Next) && scanner.Next is not ('{' or '}'))
        {
            scanner.Position++;
        }

        input.RequireNameLength(start, scanner.Position - start);
        return input.Text.AsSpan(start..scanner.Position);
    }

    private bool Take(char c)
    {
        var found = scanner.Take(c);
        scanner.SkipSpace();
        return found;
    }
}
