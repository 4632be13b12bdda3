using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reading;

/// <summary>
/// Reads UAI evidence: the number of observed variables, and each with its value. Files from before 2014 begin with a number of
/// samples, and have such a list for each. The observed variables leave the model, because no table needs a dimension for them.
/// </summary>
internal sealed class EvidenceReader(Source source, Hypergraph model)
{
    private readonly Lines lines = new(source, skipsC: true);

    // Each variable's domain, by its number.
    private readonly long[] domains = DomainsOf(model);

    public static Hypergraph Apply(Hypergraph model, Source source) => model.Format == UaiReader.Format.Name
        ? new EvidenceReader(source, model).Read()
        : throw new InvalidInputException($"Evidence is for a UAI model, but the input was read as {model.Format ?? "no file"}.");

    private static long[] DomainsOf(Hypergraph model)
    {
        var domains = new long[model.VertexCount + model.IsolatedCount + model.Facts.Observed.Count];
        foreach (var (index, name) in model.VertexNames.Concat(model.Facts.Isolated).Index())
        {
            domains[Lines.NumberOf(name)] = model.SizeOf(index) ?? 0;
        }

        return domains;
    }

    private Hypergraph Read()
    {
        var observed = HasSamples() ? ReadSamples() : ReadSample();
        if (lines.MoveToWord())
        {
            lines.NextWord();
            throw lines.Unexpected("the end of the evidence");
        }

        return Without([.. observed.Select(variable => PaceNumbering.Text(variable))]);
    }

    /// <summary>A single list has an odd count of numbers, which its first number tells. One sample has an even count.</summary>
    private bool HasSamples()
    {
        var (ahead, numbers) = (new Lines(source, skipsC: true), new List<int>());
        while (ahead.MoveToWord())
        {
            numbers.Add(Lines.NumberOf(ahead.NextWord()));
        }

        if (numbers is not [> 0 and var first, ..] || numbers.Count == 1 + 2L * first)
        {
            return false;
        }

        var (at, samples) = (1L, 0);
        for (; at < numbers.Count && numbers[(int)at] >= 0; samples++)
        {
            at += 1 + 2L * numbers[(int)at];
        }

        return at == numbers.Count && samples == first;
    }

    /// <summary>One order must serve all samples, so only the variables that each of them observes can go.</summary>
    private HashSet<int> ReadSamples()
    {
        var count = NextNumber("the number of samples");
        var common = ReadSample();
        for (var sample = 1; sample < count; sample++)
        {
            common.IntersectWith(ReadSample());
        }

        return common;
    }

    private HashSet<int> ReadSample()
    {
        var values = new Dictionary<int, int>();
        for (var left = NextNumber("the number of observed variables"); left > 0; left--)
        {
            var variable = NextNumber("an observed variable's number");
            if (variable >= domains.Length)
            {
                throw lines.Unexpected($"a variable of the model, from 0 to {domains.Length - 1}");
            }

            var value = NextNumber($"the value of variable {variable}");
            if (domains[variable] > 0 && value >= domains[variable])
            {
                throw lines.Unexpected($"a value of variable {variable}, from 0 to {domains[variable] - 1}");
            }

            if (!values.TryAdd(variable, value) && values[variable] != value)
            {
                throw lines.Unexpected($"{values[variable]}, the value that variable {variable} was given before");
            }
        }

        return [.. values.Keys];
    }

    private int NextNumber(string what)
    {
        lines.MoveToWord();
        return lines.NextNumber(what);
    }

    private Hypergraph Without(HashSet<string> observed)
    {
        var (input, builder) = (new Input("", source.Limits), new HypergraphBuilder());
        for (var edge = 0; edge < model.EdgeCount; edge++)
        {
            builder.AddEdge(model.EdgeNames[edge], model.NamesOf(model.VerticesOf(edge)).Where(name => !observed.Contains(name)));
        }

        input.Declare(builder, model.Facts.Isolated.Where(name => !observed.Contains(name)));
        if (builder.VertexCount == 0)
        {
            throw new InvalidInputException("The evidence leaves no variable in any factor, so there is nothing to decompose.");
        }

        var rest = builder.BuildLast();
        var facts = rest.Facts with
        {
            Observed = [.. model.Facts.Observed.Union(observed).OrderBy(name => Lines.NumberOf(name))],
            Sizes = [.. rest.VertexNames.Concat(rest.Facts.Isolated).Select(name => domains[Lines.NumberOf(name)])],
            BadSize = model.Facts.BadSize,
        };
        var warnings = model.Warnings.Except(model.Doubts).Where(warning => warning != model.Facts.LeftOutWarning);
        return rest.WithFacts(facts).WithNotes(warnings, model.Doubts).WithFormat(UaiReader.Format.Name);
    }
}
