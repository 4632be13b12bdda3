using Htw.Engine.Basics;

namespace Htw.Engine.Reading;

/// <summary>
/// The reading of version 0.1, which took any run of characters for a name. A service stores a hypergraph's bytes, and
/// its stored results are about the hypergraph that this reading gave.
/// </summary>
internal static class Version01
{
    public static Hypergraph Read(Input input, Func<Hypergraph> readToday)
    {
        var stored = PaceHypergraphReader.KindOf(input) is "htd" or "edge" or "tw" ? PaceHypergraphReader.Format.Read(input)
            : input.Rest is ['{' or '[', ..] ? JsonHypergraphReader.Read(input, new JsonNames())
            : ReadAtoms(input);
        string difference;
        try
        {
            var today = readToday();
            if (AreSame(stored, today))
            {
                return today;
            }

            difference = "Upload it again for today's reading.";
        }
        catch (InvalidInputException fault)
        {
            difference = $"Today it is refused. {fault.Message}";
        }

        return stored.WithNotes([], [$"This hypergraph stays as version 0.1 read it, which may have been a misreading. {difference}"]);
    }

    public static bool HaveSameEdges(Hypergraph stored, Hypergraph today)
    {
        bool IsSameAtom(int edge) => stored.AtomOf(edge).Arguments.SequenceEqual(today.AtomOf(edge).Arguments);
        return stored.EdgeCount == today.EdgeCount && Enumerable.Range(0, stored.EdgeCount).All(IsSameAtom);
    }

    private static bool AreSame(Hypergraph stored, Hypergraph today) =>
        today.Conditions.Count == 0
        && stored.EdgeTable.Characters.SequenceEqual(today.EdgeTable.Characters)
        && stored.Warnings.Except(stored.Doubts).SequenceEqual(today.Warnings.Except(today.Doubts))
        && (stored.Output?.SequenceEqual(today.Output ?? [""]) ?? today.Output is null)
        && HaveSameEdges(stored, today);

    private static Hypergraph ReadAtoms(Input input)
    {
        var builder = input.NewBuilder();
        var scanner = new AtomScanner(input);
        var head = ReadHead(scanner);
        do
        {
            scanner.SkipSpace();
            var relation = scanner.ReadName("an edge, such as R(a,b)").ToString();
            builder.AddAtom(new Atom(relation, ReadArguments(scanner, relation, inRule: head is not null)));
            scanner.SkipSeparators();
        }
        while (scanner.Next != '\0');

        if (scanner.JoinedBrackets)
        {
            builder.Warn(AtomScanner.BracketWarning);
        }

        return head is null ? input.Finish(builder) : input.Finish(builder).WithOutput(head.Select(term => term.Value));
    }

    /// <summary>Reads a rule's head and arrow, or stays at the first edge and returns null.</summary>
    private static List<Term>? ReadHead(AtomScanner scanner)
    {
        scanner.SkipSpace();
        if (scanner.TakeArrow())
        {
            return [];
        }

        scanner.SkipDefinitions();
        var start = scanner.Position;
        var name = scanner.ReadName("an edge, such as R(a,b)", stopAtArrow: true).ToString();
        scanner.SkipSpace();
        var head = scanner.Next == '(' ? ReadArguments(scanner, name, inRule: false) : [];
        scanner.SkipSpace();
        if (scanner.TakeArrow())
        {
            return head;
        }

        scanner.Position = start;
        return null;
    }

    private static List<Term> ReadArguments(AtomScanner scanner, string owner, bool inRule)
    {
        scanner.SkipSpace();
        var terms = scanner.Take('(') ? new List<Term>() : throw scanner.Unexpected($"'(' after the name {Quoting.Quote(owner)}");
        for (scanner.SkipSpace(amongVertices: true); !scanner.Take(')'); scanner.SkipSpace(amongVertices: true))
        {
            var isText = inRule && scanner.Next is '\'' or '"';
            var value = isText ? scanner.ReadQuoted() : scanner.ReadName("a vertex or ')'").ToString();
            var kind = isText ? TermKind.Text
                : inRule && value == "_" ? TermKind.Wildcard
                : inRule && HypergraphBuilder.IsNumber(value) ? TermKind.Number
                : TermKind.Variable;
            terms.Add(new Term(kind, value));
            scanner.SkipSpace(amongVertices: true);
            scanner.Take(',');
        }

        return terms;
    }
}
