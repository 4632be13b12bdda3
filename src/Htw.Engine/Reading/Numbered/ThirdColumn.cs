namespace Htw.Engine.Reading;

/// <summary>
/// Tells pairs with a weight from edges of three vertices, where both are rows of three whole numbers. A weight now and then equals
/// one of its two ends. So does a vertex in a generated file, but there it is rare, and the third column is as varied as the others.
/// </summary>
internal sealed class ThirdColumn
{
    // Repeats are frequent if one row in this many has one.
    private const int RowsPerRepeat = 10;

    private readonly HashSet<int> values = [];
    private int rows;
    private long repeats;

    public bool HasRepeats => repeats > 0;

    /// <summary>The column of a builder whose edges all have three vertices; else null.</summary>
    public static ThirdColumn? Of(HypergraphBuilder builder)
    {
        if (Enumerable.Range(0, builder.EdgeCount).Any(edge => builder.ArityOf(edge) != 3))
        {
            return null;
        }

        var column = new ThirdColumn();
        for (var items = builder.Arguments.Numbers; !items.IsEmpty; items = items[3..])
        {
            column.Add(items[0], items[1], items[2]);
        }

        return column;
    }

    public void Add(int first, int second, int third)
    {
        rows++;
        repeats += first != second && (third == first || third == second) ? 1 : 0;
        values.Add(third);
    }

    /// <summary>Whether it has repeats, and either they are frequent or it has under half of the values that it could have.</summary>
    public bool HoldsWeights(int vertices) =>
        HasRepeats && (repeats * RowsPerRepeat >= rows || 2 * values.Count < Math.Min(vertices, rows));
}
