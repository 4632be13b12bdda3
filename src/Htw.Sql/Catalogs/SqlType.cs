namespace Htw.Sql.Catalogs;

/// <summary>The kinds of type that arithmetic and aggregates tell apart. Among numbers, the later absorbs the earlier.</summary>
internal enum TypeFamily
{
    /// <summary>smallint and integer, whose sum is a bigint.</summary>
    Integer,
    BigInteger,
    Numeric,
    Float,
    Text,
    Other,
    Unknown,
}

/// <summary>What a rewrite must know of a type.</summary>
/// <param name="Name">PostgreSQL's own name for it.</param>
/// <param name="Family">Its kind.</param>
/// <param name="Equality">
/// Columns with the same value here compare by one transitive equality, by which they also group. Null if in doubt.
/// </param>
/// <param name="EqualMeansSame">Whether equal values cannot be told apart, as 1.0 and 1.00 can.</param>
internal sealed record SqlType(string Name, TypeFamily Family, string? Equality, bool EqualMeansSame)
{
    public static SqlType Unknown { get; } = new("", TypeFamily.Unknown, null, false);

    public static SqlType Integer { get; } = Of("int4");

    public static SqlType BigInteger { get; } = Of("int8");

    /// <summary>Without a scale.</summary>
    public static SqlType Numeric { get; } = Of("numeric");

    public static SqlType Boolean { get; } = Of("bool");

    /// <summary>In the database's own collation.</summary>
    public static SqlType Text { get; } = Of("text");

    /// <summary>Whether it is an integer or a numeric, whose sums do not depend on the order of adding.</summary>
    public bool IsExact => Family <= TypeFamily.Numeric;

    /// <summary>Whether it is a text with a collation of its own.</summary>
    public bool IsCollated => Family == TypeFamily.Text && Equality![^1] != ' ';

    /// <summary>Whether <see cref="Name"/> spells the whole of it in a cast, but for a length or a scale.</summary>
    public bool IsSpelled => Equality is not null && Name != "anyenum" && !IsCollated;

    public static SqlType Of(string? declared, string? collation = null)
    {
        if (declared is null)
        {
            return Unknown;
        }

        var (open, close) = (declared.IndexOf('(', StringComparison.Ordinal), declared.IndexOf(')', StringComparison.Ordinal));
        var hasModifier = open >= 0 && close > open;
        var words = (hasModifier ? $"{declared[..open]} {declared[(close + 1)..]}" : declared)
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var name = Canonical(string.Join(' ', words).ToLowerInvariant());

        // Only the database's own collation and the bytewise ones are sure to be deterministic.
        var isBytewise = collation is null or "C" or "POSIX";
        return name switch
        {
            "int2" or "int4" => new(name, TypeFamily.Integer, "integer", true),
            "int8" => new(name, TypeFamily.BigInteger, "integer", true),
            "numeric" => new(name, TypeFamily.Numeric, name, hasModifier),
            "float4" or "float8" => new(name, TypeFamily.Float, name, false),
            "text" or "varchar" => new(name, TypeFamily.Text, $"text {collation}", isBytewise),
            "bpchar" => new(name, TypeFamily.Text, $"bpchar {collation}", isBytewise && hasModifier),
            "bool" or "date" or "time" or "timestamp" or "timestamptz" or "uuid" or "bytea" or "anyenum" =>
                new(name, TypeFamily.Other, name, true),
            "interval" => new(name, TypeFamily.Other, name, false),
            _ => new(name, TypeFamily.Other, null, false),
        };
    }

    private static string Canonical(string name) => name switch
    {
        "smallint" or "smallserial" => "int2",
        "integer" or "int" or "serial" => "int4",
        "bigint" or "bigserial" => "int8",
        "decimal" or "dec" => "numeric",
        "real" => "float4",
        "double precision" => "float8",
        "character varying" or "char varying" => "varchar",
        "character" or "char" => "bpchar",
        "boolean" => "bool",
        "time without time zone" => "time",
        "timestamp without time zone" => "timestamp",
        "timestamp with time zone" => "timestamptz",
        _ => name,
    };
}
