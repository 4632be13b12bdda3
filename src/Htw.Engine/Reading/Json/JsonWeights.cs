using Token = Htw.Engine.Reading.JsonNames.Token;

namespace Htw.Engine.Reading;

/// <summary>Notices arrays such as <c>["a", "b", 0.5]</c>, whose last item is an edge's weight and no vertex.</summary>
internal static class JsonWeights
{
    /// <summary>Refuses them. It only warns if they may well be vertices, the user has named the format, or there is an output.</summary>
    public static Hypergraph Judge(Input input, Hypergraph read, HypergraphBuilder builder, JsonNames names)
    {
        if (!names.HasNumbers)
        {
            return read;
        }

        var thirds = AreNumberTriples(read, builder, names) ? ThirdColumn.Of(builder) : null;
        var areWeights = EndInOtherKind(builder, names) || HaveFractionsOnlyAt(^1, builder, names) || HaveFractionsOnlyAt(0, builder, names)
            || (thirds is not null && (thirds.HoldsWeights(read.VertexCount) || AreOnlyThirdsNegative(builder)));
        if (!areWeights && (thirds is null || !(thirds.HasRepeats || AreThirdsApart(builder))))
        {
            return read;
        }

        const string Cause = "a number at one end of these edges looks like a weight: expected only vertices";
        return !areWeights || input.IsFormatGiven || read.Output is not null
            ? read.WithNotes([], ["Every item of an edge was read as a vertex. If the last is a weight, leave it out."])
            : throw input.Fault(input.Start, $"{Cause}. Leave the weights out or, if they are vertices, use {Input.Override} json.");
    }

    /// <summary>Whether every edge is strings and then a number, or integers and then a number with a point.</summary>
    private static bool EndInOtherKind(HypergraphBuilder builder, JsonNames names)
    {
        for (int edge = 0, start = 0; edge < builder.EdgeCount; start += builder.ArityOf(edge++))
        {
            var arity = builder.ArityOf(edge);
            var kind = arity > 2 ? names.TokenAt(start) : Token.None;
            if (kind is not (Token.String or Token.Integer) || names.TokenAt(start + arity - 1) <= kind
                || Enumerable.Range(start, arity - 1).Any(position => names.TokenAt(position) != kind))
            {
                return false;
            }
        }

        return builder.EdgeCount > 1;
    }

    private static bool HaveFractionsOnlyAt(Index allowed, HypergraphBuilder builder, JsonNames names)
    {
        var hasFraction = false;
        for (int edge = 0, position = 0; edge < builder.EdgeCount; edge++)
        {
            var arity = builder.ArityOf(edge);
            for (var item = 0; item < arity; item++)
            {
                var isFraction = names.TokenAt(position++) == Token.Fraction;
                if (isFraction && (item != allowed.GetOffset(arity) || arity < 3))
                {
                    return false;
                }

                hasFraction |= isFraction;
            }
        }

        return hasFraction;
    }

    /// <summary>Whether the edges are unnamed triples of numbers. Rows of 0 and 1 are a matrix, which has a warning of its own.</summary>
    private static bool AreNumberTriples(Hypergraph read, HypergraphBuilder builder, JsonNames names) =>
        read.EdgeCount > 1 && read.VertexCount > 2 && read.EdgeNames[0] == "E1"
        && Enumerable.Range(0, read.EdgeCount).All(edge => builder.ArityOf(edge) == 3)
        && Enumerable.Range(0, 3 * read.EdgeCount).All(position => names.TokenAt(position) >= Token.Integer);

    private static bool AreOnlyThirdsNegative(HypergraphBuilder builder)
    {
        var (hasNegativeEnd, hasNegativeThird) = (false, false);
        for (var items = builder.Arguments.Numbers; !items.IsEmpty; items = items[3..])
        {
            hasNegativeEnd |= builder.Vertices.SpanOf(items[0])[0] == '-' || builder.Vertices.SpanOf(items[1])[0] == '-';
            hasNegativeThird |= builder.Vertices.SpanOf(items[2])[0] == '-';
        }

        return hasNegativeThird && !hasNegativeEnd;
    }

    /// <summary>Whether the first two numbers make a graph, in which some vertex is both first and second, and no third is in it.</summary>
    private static bool AreThirdsApart(HypergraphBuilder builder)
    {
        const int First = 1, Second = 2, Third = 4;
        var columns = new int[builder.VertexCount];
        for (var position = 0; position < builder.Arguments.Length; position++)
        {
            columns[builder.Arguments.Numbers[position]] |= 1 << (position % 3);
        }

        return builder.EdgeCount > 2 && columns.Contains(First | Second) && !Array.Exists(columns, column => column > Third);
    }
}
