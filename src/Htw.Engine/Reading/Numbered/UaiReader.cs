namespace Htw.Engine.Reading;

/// <summary>Reads a graphical model in the UAI format: an edge for each factor's scope. The variables count from 0.</summary>
internal sealed class UaiReader(Input input)
{
    private static readonly string[] Kinds = ["MARKOV", "BAYES"];

    private readonly Lines lines = new(input, skipsC: true);
    private readonly HypergraphBuilder builder = input.NewBuilder();

    public static InputFormat Format { get; } = new("uai", "A UAI graphical model", Fits, input => new UaiReader(input).Read());

    private static bool Fits(Input input)
    {
        var lines = new Lines(input, skipsC: true);
        return lines.NextLine() && Source.IsAnyOf(lines.NextWord(), Kinds) && (!lines.MoveToWord() || char.IsAsciiDigit(lines.Next));
    }

    private Hypergraph Read()
    {
        var header = lines.FirstPosition();
        if (!Source.IsAnyOf(lines.NextWord(), Kinds))
        {
            throw lines.Unexpected("MARKOV or BAYES");
        }

        var variables = NextNumber("the number of variables");
        input.RequireCounts(header, variables, 0);
        var (domains, sizes) = (new List<int>(), new SizeList(input));
        while (domains.Count < variables)
        {
            domains.Add(NextNumber("the size of a variable's domain"));
            sizes.Add(PaceNumbering.Text(domains.Count - 1), domains[^1], lines.WordStart);
        }

        var factors = NextNumber("the number of factors");
        input.RequireCounts(lines.WordStart, variables, factors);
        var tableSizes = new List<double>();
        while (tableSizes.Count < factors)
        {
            tableSizes.Add(ReadScope(domains));
        }

        if (lines.MoveToWord())
        {
            PassTables(tableSizes);
        }

        input.Declare(builder, Enumerable.Range(0, variables).Select(number => PaceNumbering.Text(number)));
        return sizes.ApplyTo(input.Finish(builder));
    }

    /// <summary>Adds a factor's edge, and returns the size of its table.</summary>
    private double ReadScope(List<int> domains)
    {
        var size = 1.0;
        for (var left = NextNumber("the number of a factor's variables"); left > 0; left--)
        {
            lines.MoveToWord();
            var variable = lines.NextInRange("a variable's number", "variable", 0, domains.Count);
            builder.Put(variable);
            size *= domains[variable];
        }

        builder.EndEdge();
        return size;
    }

    /// <summary>The format has no marks, so only the tables' sizes show that the counts before them were right.</summary>
    private void PassTables(List<double> sizes)
    {
        foreach (var size in sizes)
        {
            if (lines.MoveToWord() && Lines.NumberOf(lines.NextWord()) != size)
            {
                throw lines.Unexpected(FormattableString.Invariant($"a table of {size} entries, as its factor's scope says"));
            }

            for (var entry = 0; entry < size; entry++)
            {
                if (!lines.MoveToWord())
                {
                    builder.Warn("The factors' tables are cut off. Only their scopes matter here.");
                    return;
                }

                lines.NextWord();
            }
        }

        if (lines.MoveToWord())
        {
            builder.Warn("What follows the last factor's table was ignored.");
        }
    }

    private int NextNumber(string what)
    {
        lines.MoveToWord();
        return lines.NextNumber(what);
    }
}
