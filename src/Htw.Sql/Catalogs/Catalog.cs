using System.Text.Json;
using Htw.Sql.Catalogs;

namespace Htw.Sql;

/// <summary>
/// What is known of a database's tables. A rewrite's rows depend on the names, the types, the views' definitions and the
/// constraints in <see cref="SqlPlan.Assumes"/>; counts and statistics only decide whether to rewrite, and how. Immutable, so
/// one catalog serves any number of plans and threads.
/// </summary>
public sealed class Catalog
{
    private const string DefaultSchema = "public";

    private readonly Dictionary<(string? Schema, string Name), CatalogTable> byName = [];

    /// <summary>A catalog of these tables.</summary>
    /// <exception cref="InvalidInputException">A name is there twice, a key names no column, or a number is out of range.</exception>
    public Catalog(IEnumerable<CatalogTable> tables)
    {
        Tables = [.. tables];
        foreach (var table in Tables)
        {
            table.Check();
            if ((table.Schema is not null && !byName.TryAdd((table.Schema, table.Name), table))
                || (table.IsVisible && !byName.TryAdd((null, table.Name), table)))
            {
                throw new InvalidInputException(
                    $"The catalog has two tables named {table.Name}: give each its schema, and \"visible\": false to all but one.");
            }
        }
    }

    /// <summary>The tables and views.</summary>
    public IReadOnlyList<CatalogTable> Tables { get; }

    /// <summary>Reads a catalog's JSON.</summary>
    /// <exception cref="InvalidInputException">It is malformed; the message names the place or the field.</exception>
    public static Catalog Parse(ReadOnlySpan<byte> utf8Json) => CatalogReader.Read(utf8Json);

    /// <inheritdoc cref="Parse(ReadOnlySpan{byte})"/>
    public static Catalog Parse(JsonElement json) => CatalogReader.Read(json);

    /// <summary>The JSON that <see cref="Parse(ReadOnlySpan{byte})"/> reads.</summary>
    public string ToJson() => ResultJson.ToText(json => CatalogWriter.Write(json, this));

    /// <summary>A table whose schema is not given is taken to be in <c>public</c>.</summary>
    internal CatalogTable? Find(string? schema, string name)
    {
        if (byName.TryGetValue((schema, name), out var table) || schema is null)
        {
            return table;
        }

        return byName.GetValueOrDefault((null, $"{schema}.{name}"))
            ?? (schema == DefaultSchema && byName.GetValueOrDefault((null, name)) is { Schema: null } bare ? bare : null);
    }
}
