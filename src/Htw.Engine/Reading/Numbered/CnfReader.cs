namespace Htw.Engine.Reading;

/// <summary>Reads DIMACS CNF as solvers and model counters write it: an edge for each clause, and a vertex for each variable.</summary>
internal sealed class CnfReader(Input input)
{
    private readonly Lines lines = new(input, skipsC: true);
    private readonly HypergraphBuilder builder = input.NewBuilder();
    private bool clausesHaveWeights;
    private bool isInClause;
    private int literalCount;
    private int emptyClauses;
    private int highestVariable;

    public static InputFormat Format { get; } = new("cnf", "DIMACS CNF", Fits, input => new CnfReader(input).Read(), "dimacs-cnf");

    private static bool Fits(Input input) => PaceHypergraphReader.KindOf(input) is "cnf" or "wcnf" or "pcnf";

    private Hypergraph Read()
    {
        var (variables, clauses) = ReadHeader();
        for (var end = lines.Position; lines.NextLine() && !IsTrailer(end); end = lines.Position)
        {
            ReadLine();
        }

        if (literalCount > 0)
        {
            EndClause();
            builder.Warn("The last clause does not end with 0. Is the file cut off?");
        }

        if (emptyClauses > 0)
        {
            builder.Warn($"Empty clauses were left out: {emptyClauses}.");
        }

        if (builder.EdgeCount + emptyClauses != clauses)
        {
            builder.Warn($"The header declares {clauses} clauses, but the file has {builder.EdgeCount + emptyClauses}.");
        }

        if (highestVariable > variables)
        {
            builder.Warn($"The header declares {variables} variables, but the clauses use variable {highestVariable}.");
        }
        else
        {
            Input.WarnOfLeftOut(builder, first: 1, variables);
        }

        builder.PaceVertexCount = Math.Max(variables, highestVariable);
        return input.Finish(builder);
    }

    private (int Variables, int Clauses) ReadHeader()
    {
        var header = lines.FirstPosition();
        var kind = lines.NextWord() is "p" ? lines.NextWord() : [];
        if (kind is not ("cnf" or "wcnf" or "pcnf"))
        {
            throw lines.Unexpected("the header 'p cnf VARIABLES CLAUSES' before the first clause");
        }

        var variables = lines.NextNumber("the number of variables in the header");
        var clauses = lines.NextNumber("the number of clauses in the header");
        input.RequireCounts(header, variables, clauses);

        // MaxSAT weighs clauses, and may give their top weight. Counters use the same header, and weigh literals on lines of their own.
        var hasThirdNumber = kind is not "cnf" && !lines.NextWord().IsEmpty;
        clausesHaveWeights = kind is "wcnf" && (hasThirdNumber || !HasWeightLines());
        lines.RequireEnd();
        return (variables, clauses);
    }

    private bool HasWeightLines()
    {
        for (var all = new Lines(input, skipsC: true); all.NextLine();)
        {
            if (all.Next == 'w')
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>SATLIB's files end with a line <c>%</c> and a line <c>0</c>.</summary>
    private bool IsTrailer(int endOfLast) =>
        lines.Next == '0' && !isInClause && input.Text.AsSpan(endOfLast..lines.Position).TrimEnd().EndsWith('%');

    private void ReadLine()
    {
        var start = lines.Position;
        while (lines.HasWord)
        {
            var word = lines.NextWord();
            var isFirst = lines.WordStart == start;
            if (isFirst && word is "w" or "vp")
            {
                return;
            }

            if (isFirst && word is "a" or "e" or "r")
            {
                builder.Warn("The quantifiers were left out: the edges are the clauses alone.");
                return;
            }

            if (word is "c" || (isFirst && word is "p" && builder.EdgeCount == 0))
            {
                return;
            }

            // An x marks a clause as an exclusive or, which binds the same variables.
            var literal = isFirst && word[0] == 'x' ? word[1..] : word;
            if (!literal.IsEmpty && (isInClause || !clausesHaveWeights))
            {
                ReadLiteral(literal);
            }
            else
            {
                isInClause = true;
            }
        }
    }

    private void ReadLiteral(ReadOnlySpan<char> literal)
    {
        var variable = Lines.NumberOf(literal[0] is '-' or '+' ? literal[1..] : literal);
        if (variable < 0)
        {
            throw lines.Unexpected("a literal, or the 0 that ends a clause");
        }

        if (variable == 0)
        {
            EndClause();
            return;
        }

        builder.Put(variable);
        (isInClause, highestVariable) = (true, Math.Max(highestVariable, variable));
        literalCount++;
    }

    private void EndClause()
    {
        if (literalCount == 0)
        {
            emptyClauses++;
        }
        else
        {
            builder.EndEdge(builder.EdgeCount + 1);
            input.RequireCounts(lines.WordStart, builder);
        }

        (isInClause, literalCount) = (false, 0);
    }
}
