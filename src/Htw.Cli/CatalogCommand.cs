using System.CommandLine;
using Htw.Engine;

namespace Htw.Cli;

/// <summary><c>htw catalog</c>.</summary>
internal sealed class CatalogCommand : HtwCommand
{
    private readonly Option<string> database = DatabaseOption();

    public CatalogCommand()
        : base("catalog", "Write a PostgreSQL's tables, keys and statistics as JSON, for plan --catalog and the service.") =>
        Takes(database);

    public override string Examples => """
          htw catalog --database postgres://localhost/shop > shop.json
          htw plan report.sql --catalog shop.json
        """;

    public static Option<string> DatabaseOption() =>
        Flag("--database", "CONNECTION", "A postgres:// URL or an Npgsql string. Only the database's catalog is read.");

    public override int Run(ParseResult parsed)
    {
        var connection = parsed.GetValue(database)
            ?? throw new InvalidInputException("--database is required, such as postgres://localhost/shop.");
        Terminal.Print(DatabaseCatalog.Read(connection).ToJson() + "\n");
        return ExitCode.Result;
    }
}
