namespace Htw.Sql.Tests.RandomSql;

/// <summary>What the generator knows of a value's type.</summary>
internal enum Kind
{
    /// <summary>A whole number that is too small to overflow.</summary>
    Int,

    /// <summary>A whole number near the end of its type's range.</summary>
    Wide,
    Text,
    Padded,
    Price,
    Date,
    Stamp,
    Bool,
    Array,

    // From here on, equal values can look different, as 1.0 and 1.00 do. A group or a minimum may show either one.
    Numeric,
    Float,
    Interval,
    Caseless,

    /// <summary>A subquery's column whose expression fails on some rows.</summary>
    Failing,
}

/// <summary>A column, or any other expression that can stand for one.</summary>
internal sealed record Field(string Sql, Kind Kind)
{
    /// <summary>Whether equal values always look the same, so that grouping and sorting by it give one answer.</summary>
    public bool IsExact => Kind < Kind.Numeric;
}

/// <summary>One table of a <c>FROM</c>, under its alias.</summary>
/// <param name="Alias">Its name in the block. Empty for fields that are written without one.</param>
/// <param name="Fields">Its columns, as the block writes them.</param>
/// <param name="Table">The stored table, if it is one.</param>
internal sealed record Relation(string Alias, IReadOnlyList<Field> Fields, StoredTable? Table = null);

/// <summary>The relations that an expression may use, and those of the blocks around it.</summary>
internal sealed record Scope(IReadOnlyList<Relation> Relations, Scope? Outer = null)
{
    public IEnumerable<Field> Fields => Relations.SelectMany(relation => relation.Fields);

    public static Scope Of(IEnumerable<Field> fields) => new([new Relation("", [.. fields])]);

    public Scope Only(Relation relation) => this with { Relations = [relation] };
}

/// <summary>A query, and the names and kinds of its columns.</summary>
internal sealed record Query(string Sql, IReadOnlyList<Field> Columns, bool IsOrdered = false, bool NeedsBrackets = false);
