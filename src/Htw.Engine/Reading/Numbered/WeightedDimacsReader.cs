namespace Htw.Engine.Reading;

/// <summary>
/// Reads a DIMACS or PACE graph whose edges have a weight, as in <c>e 1 2 7</c>. The same line can be an edge of three vertices, so
/// detection chooses this format only where the third numbers can hardly be vertices.
/// </summary>
internal static class WeightedDimacsReader
{
    public static InputFormat Format { get; } = new(
        "weighted-dimacs", "A DIMACS graph with a weight after each edge", input => ThirdNumbersOf(input) == ThirdNumbers.Weights,
        input => PaceHypergraphReader.Read(input, hasWeights: true));

    /// <summary>What the third number on each edge's line is.</summary>
    public enum ThirdNumbers
    {
        /// <summary>Not every edge has three numbers, or the header is not that of a graph.</summary>
        Absent,
        VerticesOrWeights,
        Weights,
    }

    public static ThirdNumbers ThirdNumbersOf(Input input)
    {
        if (!PaceHypergraphReader.IsOfGraph(PaceHypergraphReader.KindOf(input)))
        {
            return ThirdNumbers.Absent;
        }

        var lines = new Lines(input, skipsC: true);
        lines.NextLine();
        lines.NextWord();
        lines.NextWord();
        var vertices = Lines.NumberOf(lines.NextWord());
        var (found, thirds) = (ThirdNumbers.Absent, new ThirdColumn());
        while (lines.NextLine())
        {
            var word = lines.NextWord();
            if (word is "n")
            {
                continue;
            }

            var (first, second) = (Lines.NumberOf(word is "e" ? lines.NextWord() : word), Lines.NumberOf(lines.NextWord()));
            word = lines.NextWord();
            var third = Lines.NumberOf(word);
            if ((third < 0 && !HypergraphBuilder.IsNumber(word)) || lines.HasWord)
            {
                return ThirdNumbers.Absent;
            }

            var isNoVertex = third < 1 || third > vertices;
            thirds.Add(first, second, third);
            found = isNoVertex || found == ThirdNumbers.Weights ? ThirdNumbers.Weights : ThirdNumbers.VerticesOrWeights;
        }

        return thirds.HoldsWeights(vertices) ? ThirdNumbers.Weights : found;
    }
}
