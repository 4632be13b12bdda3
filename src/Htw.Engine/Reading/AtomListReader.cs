using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>
/// Reads a list of atoms: a HyperBench file, in which every argument is a vertex, or a rule, which has a head and may
/// have constants.
/// </summary>
internal sealed class AtomListReader
{
    private readonly Source source;
    private readonly HypergraphBuilder builder;
    private readonly AtomScanner scanner;
    private readonly List<string> values = [];
    private readonly List<int> starts = [];

    private AtomListReader(Source source, HypergraphBuilder builder)
    {
        this.source = source;
        this.builder = builder;
        scanner = new AtomScanner(source);
    }

    public static Hypergraph Read(Source source, HypergraphBuilder builder)
    {
        var reader = new AtomListReader(source, builder);
        return reader.TakeHead() ? reader.ReadRuleBody() : reader.ReadEdges();
    }

    /// <summary>Reads a rule's head and arrow, or stays at the first edge.</summary>
    private bool TakeHead()
    {
        scanner.SkipSpace();
        if (scanner.TakeArrow())
        {
            return true;
        }

        SkipDefinitions();
        var start = scanner.Position;
        var name = scanner.ReadName("an edge, such as R(a,b)", stopAtArrow: true);
        scanner.SkipSpace();
        if (scanner.Next == '(')
        {
            ReadArguments(name, inRule: false);
            scanner.SkipSpace();
        }

        if (scanner.TakeArrow())
        {
            return true;
        }

        scanner.Position = start;
        return false;
    }

    /// <summary>det-k-decomp lets a file begin with definitions in angle brackets, and ignores them.</summary>
    private void SkipDefinitions()
    {
        while (scanner.Next == '<' && source.Text.IndexOf('>', scanner.Position) is >= 0 and var end
            && source.Text.AsSpan(end + 1).TrimStart() is not ['(', ..])
        {
            scanner.Position = end + 1;
            scanner.SkipSpace();
        }
    }

    private Hypergraph ReadEdges()
    {
        do
        {
            var start = scanner.Position;
            var name = scanner.ReadName("an edge, such as R(a,b)");
            ReadArguments(name, inRule: false);
            builder.Add(name, values, null, null);
            source.RequireCounts(start, builder.VertexCount, builder.EdgeCount);
            SkipSeparators(out _);
            if (scanner.Next is ':' or '<' or '←' && scanner.TakeArrow())
            {
                throw source.Fault(start, "a rule begins here, after other atoms: expected one rule, or edges alone.");
            }
        }
        while (scanner.Next != '\0');

        return Finish();
    }

    private Hypergraph ReadRuleBody()
    {
        var (output, outputStarts) = (values.ToArray(), starts.ToArray());
        var arities = new Dictionary<string, int>();
        scanner.SkipSpace();
        for (var ended = false; scanner.Next != '\0' || builder.EdgeCount == 0; SkipSeparators(out ended))
        {
            var start = scanner.Position;
            if (ended)
            {
                throw scanner.Unexpected("the end of the input after the rule's period, as only one rule is read");
            }

            var relation = scanner.ReadName("an atom, such as R(a,b)");
            ReadArguments(relation, inRule: true);
            if (!arities.TryAdd(relation, values.Count) && arities[relation] != values.Count)
            {
                throw source.Fault(start, $"relation {relation} has {values.Count} arguments here, but {arities[relation]} before.");
            }

            builder.AddAtom(new Atom(relation, [.. values.Select((value, i) => TermOf(value, starts[i]))]));
            source.RequireCounts(start, builder.VertexCount, builder.EdgeCount);
        }

        for (var i = 0; i < output.Length; i++)
        {
            if (!builder.HasVertex(output[i]))
            {
                throw source.Fault(outputStarts[i], TermOf(output[i], outputStarts[i]).Kind == TermKind.Variable
                    ? $"the output variable {output[i]} is in no atom."
                    : $"expected a variable in the head, but found {Quoting.Quote(output[i])}.");
            }
        }

        return Finish().WithOutput(output);
    }

    private Term TermOf(string value, int start) =>
        source.Text[start] is '\'' or '"' ? new Term(TermKind.Text, value)
        : value == "_" ? Term.Wildcard
        : HypergraphBuilder.IsNumber(value) ? new Term(TermKind.Number, value)
        : value[0] is '‘' or '“' ? throw source.Fault(start, "found a typographic quote: expected a constant in straight quotes, such as 'x'.")
        : Term.Variable(value);

    private Hypergraph Finish()
    {
        if (scanner.JoinedBrackets)
        {
            builder.Warn("A comma inside square brackets, as in x[1,2], was read as part of the name.");
        }

        return HypergraphReader.Finish(source, builder);
    }

    private void SkipSeparators(out bool hadPeriod)
    {
        scanner.SkipSpace();
        _ = scanner.Take(',') || scanner.Take(';');
        scanner.SkipSpace();
        hadPeriod = scanner.Take('.');
        scanner.SkipSpace();
    }

    /// <summary>Reads the list in parentheses. Commas separate its items, or spaces alone, as BalancedGo allows.</summary>
    private void ReadArguments(string owner, bool inRule)
    {
        values.Clear();
        starts.Clear();
        scanner.SkipSpace();
        if (!scanner.Take('('))
        {
            throw scanner.Unexpected($"'(' after the name {Quoting.Quote(owner)}");
        }

        var (hasComma, firstGap) = (false, -1);
        for (scanner.SkipSpace(amongVertices: true); !scanner.Take(')'); scanner.SkipSpace(amongVertices: true))
        {
            starts.Add(scanner.Position);
            values.Add(inRule && scanner.Next is '\'' or '"' ? scanner.ReadQuoted() : scanner.ReadName(inRule ? "an argument or ')'" : "a vertex or ')'"));
            scanner.SkipSpace(amongVertices: true);
            if (scanner.Next is '(' or '\0')
            {
                throw scanner.Unexpected($"',' or the ')' that closes {Quoting.Quote(owner)}");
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

        if (firstGap >= 0 && (hasComma || inRule))
        {
            throw source.Fault(firstGap, $"expected ',' or ')' in {Quoting.Quote(owner)}. Either a comma is missing, or a name holds a space and needs quotes.");
        }
    }
}
