namespace Htw.Engine.Reading;

/// <summary>
/// Recognises the foreign formats that are rows of numbers, as an edge list can be too. Each test holds the counts of the first line
/// against what follows.
/// </summary>
internal static class NumberSignatures
{
    /// <summary>The header is <c>NAME VARIABLES LARGEST-DOMAIN FUNCTIONS BOUND</c>. The size of each variable's domain follows.</summary>
    public static bool IsWcsp(Source source)
    {
        var lines = FirstLine(source);
        var isNamed = Lines.NumberOf(lines.NextWord()) < 0;
        var (variables, largest, functions) = (Number(lines), Number(lines), Number(lines));
        if (variables < 1 || largest < 1 || functions < 0 || !HypergraphBuilder.IsNumber(lines.NextWord()) || lines.HasWord)
        {
            return false;
        }

        var largestFound = 0;
        for (var variable = 0; variable < variables; variable++)
        {
            // A minus marks a domain that is an interval.
            var size = lines.MoveToWord() ? Lines.NumberOf(lines.NextWord().TrimStart('-')) : -1;
            if (size < 1)
            {
                return false;
            }

            largestFound = Math.Max(largestFound, size);
        }

        return !lines.HasWord && (isNamed ? largestFound <= largest || IsCostFunction(lines, variables)
            : largestFound == largest && IsCostFunction(lines, variables) && HasLines(lines, functions));
    }

    /// <summary>The header is <c>BASE CELLS NETS PINS [WEIGHTS [CONSTRAINTS]]</c>. A line for each net follows.</summary>
    public static bool IsPatoh(Source source)
    {
        const int NetWeights = 2, AllWeights = 3;
        var lines = FirstLine(source);
        var (first, cells, nets, pins) = (Number(lines), Number(lines), Number(lines), Number(lines));
        var weights = lines.HasWord ? Number(lines) : 0;
        var constraints = lines.HasWord ? Number(lines) : 1;
        if (first is not (0 or 1) || cells < 1 || nets < 1 || weights is < 0 or > AllWeights || constraints < 0 || lines.HasWord)
        {
            return false;
        }

        for (var net = 0; net < nets && pins >= 0; net++)
        {
            if (!lines.NextLine() || (weights >= NetWeights && Number(lines) < 0))
            {
                return false;
            }

            for (; lines.HasWord; pins--)
            {
                if (Number(lines) is var cell && (cell < first || cell - first >= cells))
                {
                    return false;
                }
            }
        }

        return pins == 0 && (weights % 2 == 1 || !lines.NextLine());
    }

    /// <summary>The number of variables stands alone. Their domains' sizes follow, then each one's parents after their count.</summary>
    public static bool IsErgo(Source source)
    {
        var lines = FirstLine(source);
        var variables = Number(lines);
        if (variables < 2 || lines.HasWord)
        {
            return false;
        }

        for (var variable = 0; variable < variables; variable++)
        {
            if (!lines.MoveToWord() || Number(lines) < 1)
            {
                return false;
            }
        }

        var hasRoot = false;
        for (var variable = 0; variable < variables; variable++)
        {
            var parents = lines.HasWord || !lines.NextLine() ? -1 : Number(lines);
            if (parents < 0 || parents >= variables || !AreBelow(lines, parents, variables + 1))
            {
                return false;
            }

            hasRoot |= parents == 0;
        }

        return hasRoot;
    }

    /// <summary>A count, then so many pairs of a variable and its value. Older files have the number of samples, 1, above.</summary>
    public static bool IsEvidence(Source source)
    {
        var lines = FirstLine(source);
        var count = Number(lines);
        if (count == 1 && !lines.HasWord && lines.NextLine())
        {
            count = Number(lines);
        }

        if (count < 1 || !lines.HasWord)
        {
            return false;
        }

        // One edge of distinct vertices can have this form too, but evidence all but always repeats a number.
        var (numbers, repeats) = (new HashSet<int> { count }, false);
        for (var left = 2L * count; left > 0; left--)
        {
            var number = Number(lines);
            if (number < 0)
            {
                return false;
            }

            repeats |= !numbers.Add(number);
        }

        return repeats && !lines.MoveToWord();
    }

    /// <summary>The header is <c>aag</c> and five counts.</summary>
    public static bool IsAiger(Source source) =>
        source.FirstWord is "aag" && FirstLine(source) is var lines && lines.NextWord() is "aag" && AreBelow(lines, 5, int.MaxValue);

    private static Lines FirstLine(Source source)
    {
        var lines = new Lines(source, skipsC: false, source.Start);
        lines.NextLine();
        return lines;
    }

    /// <summary>The line's next word as a whole number, or -1.</summary>
    private static int Number(Lines lines) => Lines.NumberOf(lines.NextWord());

    private static bool AreBelow(Lines lines, int count, int limit)
    {
        for (; count > 0; count--)
        {
            if (Number(lines) is var number && (number < 0 || number >= limit))
            {
                return false;
            }
        }

        return true;
    }

    private static bool HasLines(Lines lines, int count)
    {
        while (count > 0 && lines.NextLine())
        {
            count--;
        }

        return count == 0;
    }

    /// <summary>Whether the next line is <c>ARITY VARIABLES... DEFAULT-COST TUPLES</c>.</summary>
    private static bool IsCostFunction(Lines lines, int variables) =>
        lines.NextLine() && Lines.NumberOf(lines.NextWord().TrimStart('-')) is >= 0 and var arity && AreBelow(lines, arity, variables)
        && !lines.NextWord().IsEmpty && !lines.NextWord().IsEmpty;
}
