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

    /// <summary>Since 2022 MaxSAT files have no header. Each clause begins with its weight, or with <c>h</c> if it is hard.</summary>
    public static InputFormat MaxSatFormat { get; } = new(
        "wcnf", "MaxSAT clauses with no header", FitsMaxSat, input => new CnfReader(input).ReadMaxSat(), "maxsat");

    private static bool Fits(Input input) => PaceHypergraphReader.KindOf(input) is "cnf" or "wcnf" or "pcnf";

    /// <summary>Whether each line is a weight, literals and a 0, with something among them that no edge list has.</summary>
    private static bool FitsMaxSat(Input input)
    {
        var lines = new Lines(input, skipsC: true);
        var (hasSign, count, isOpen) = (input.Rest is ['c', ..], 0, false);
        for (; lines.NextLine(); count++)
        {
            var weight = lines.NextWord();
            if (isOpen || (weight is not "h" && !(char.IsAsciiDigit(weight[0]) && HypergraphBuilder.IsNumber(weight))))
            {
                return false;
            }

            var literals = 0;
            for (isOpen = true; lines.HasWord; literals++)
            {
                var literal = lines.NextWord();
                var variable = Lines.NumberOf(literal.TrimStart('-'));
                if (variable < 0 || !isOpen)
                {
                    return false;
                }

                hasSign |= literal[0] == '-';
                isOpen = variable > 0;
            }

            hasSign |= weight is "h" && literals > 1;
        }

        // The last clause may be cut off.
        return hasSign && count > (isOpen ? 1 : 0);
    }

    /// <summary>With no hard clause, only a comment can show that the first numbers are weights, and not literals.</summary>
    private static bool ShowsWeights(Input input)
    {
        for (var lines = new Lines(input, skipsC: false); lines.NextLine();)
        {
            var line = input.Line(lines.Position);
            bool Says(ReadOnlySpan<char> comment, string word) => comment.Contains(word, StringComparison.OrdinalIgnoreCase);
            if (line[0] == 'h' || (line[0] == 'c' && (Says(line, "soft") || Says(line, "wcnf") || Says(line, "maxsat"))))
            {
                return true;
            }
        }

        return false;
    }

    private Hypergraph ReadMaxSat()
    {
        if (Fits(input))
        {
            return Read();
        }

        if (!input.IsFormatGiven && !ShowsWeights(input))
        {
            const string Expected = "expected the header 'p cnf VARIABLES CLAUSES' before these clauses";
            throw input.Fault(input.Start, $"{Expected}. If each begins with its weight, as in MaxSAT, use {Input.Override} wcnf.");
        }

        clausesHaveWeights = true;
        ReadClauses();
        builder.PaceVertexCount = highestVariable;
        return input.Finish(builder);
    }

    private void ReadClauses()
    {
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
    }

    private Hypergraph Read()
    {
        var (variables, clauses) = ReadHeader();
        ReadClauses();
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
            input.DeclareCount(builder, variables);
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
