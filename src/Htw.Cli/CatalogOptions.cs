using System.CommandLine;
using Htw.Engine;
using Htw.Sql;

namespace Htw.Cli;

/// <summary>The two flags that give a command a catalog: from a file, or from a database.</summary>
internal sealed class CatalogOptions
{
    public Option<string> Database { get; } = CatalogCommand.DatabaseOption();

    public Option<string> File { get; } =
        new("--catalog") { HelpName = "FILE", Description = "The tables' rows, keys and types, as htw catalog writes them." };

    /// <exception cref="InvalidInputException">Both flags are given.</exception>
    public bool IsGiven(ParseResult parsed) => parsed.GetValue(Database) is not null && parsed.GetValue(File) is not null
        ? throw new InvalidInputException("Give --database or --catalog, not both.")
        : (parsed.GetValue(Database) ?? parsed.GetValue(File)) is not null;

    /// <summary>The catalog, if one is given. Of a database, only the named tables are read.</summary>
    public Catalog? Read(ParseResult parsed, Func<IEnumerable<string>> tableNames) => !IsGiven(parsed) ? null
        : parsed.GetValue(Database) is { } connection ? DatabaseCatalog.Read(connection, tableNames())
        : InputFile.Read(parsed.GetValue(File)!, content => Catalog.Parse(content));

    /// <summary>What reads SQL as a hypergraph, with the catalog if one is given.</summary>
    public Func<string, InputLimits, Hypergraph> SqlReading(ParseResult parsed)
    {
        var fromFile = IsGiven(parsed) && parsed.GetValue(File) is not null ? Read(parsed, () => []) : null;
        return (sql, limits) => SqlReader.ReadWithCatalog(sql, fromFile ?? Read(parsed, () => SqlReader.TableNames(sql)), limits);
    }
}
