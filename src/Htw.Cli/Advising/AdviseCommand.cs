using System.CommandLine;
using Htw.Engine;
using Htw.Sql;

namespace Htw.Cli.Advising;

/// <summary><c>htw advise</c>.</summary>
internal sealed class AdviseCommand : HtwCommand
{
    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(30);

    private readonly Argument<string[]> paths = new("FILE|FOLDER")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = "SQL scripts, or folders of .sql files; - is standard input. With none, the statements of pg_stat_statements.",
    };

    private readonly Option<string> database = Flag("--database", "CONNECTION", "A postgres:// URL or an Npgsql string. Required.");
    private readonly Option<bool> check = new("--check")
    {
        Description = "Run each rewritten query in both forms, read-only, and compare rows and times. Without it, none is run.",
    };

    private readonly Option<string> timeLimit = Flag("--time-limit", "SECONDS", "The limit for each run of --check. Default 30.", "-t");
    private readonly Option<bool> allowTies = new("--allow-ties")
    {
        Description = "Rewrite a LIMIT whose ORDER BY leaves ties, though it may then keep other tied rows.",
    };

    private readonly Option<string> format = Flag("--format", "text|json", "Default: text.", "-f");

    public AdviseCommand()
        : base("advise", "Find the statements that a rewrite would speed up, rank them by the time saved, and check the rewrites.") =>
        Takes(paths, database, check, timeLimit, allowTies, format);

    public override string Examples => """
          htw advise --database postgres://localhost/shop
          htw advise reports/ --database postgres://localhost/shop --check
        """;

    public override int Run(ParseResult parsed)
    {
        var connection = parsed.GetValue(database)
            ?? throw new InvalidInputException("--database is required, such as postgres://localhost/shop.");
        var (form, limit) = (Choice(parsed, format), Seconds(parsed, timeLimit) ?? DefaultTimeLimit);
        using var server = new AdvisedDatabase(connection);
        var workload = parsed.GetValue(paths) is { Length: > 0 } files ? Workload.FromFiles(files) : Workload.FromServer(server);
        var catalog = DatabaseCatalog.Read(connection, workload.SelectMany(TableNames).Distinct());

        using var interruption = new Interruption();
        var options = new PlanOptions { AllowTies = parsed.GetValue(allowTies) };
        SqlPlan Plan(WorkloadItem item) => SqlPlanner.Plan(
            item.Statement.Sql,
            catalog,
            options with { ParameterTypes = item.GuessParameterTypes(), MeasuredSeconds = item.Usage?.TotalSeconds / item.Usage?.Calls },
            interruption.Token);
        var checker = parsed.GetValue(check) ? new RewriteChecker(server, limit, interruption.Token) : null;
        var advice = new Advisor(Plan, checker, Terminal.Note).Advise(workload, interruption.Token);

        Terminal.Warn(interruption.Token.IsCancellationRequested ? ["interrupted, so this is what was found so far."] : []);
        Terminal.Print(form == "json" ? AdviceReport.ToJson(advice) : AdviceReport.ToText(advice));
        return advice.Exists(one => one.Check?.SameRows == false) ? ExitCode.Invalid : ExitCode.Result;
    }

    private static IEnumerable<string> TableNames(WorkloadItem item)
    {
        try
        {
            return SqlReader.TableNames(item.Statement.Sql);
        }
        catch (InvalidInputException)
        {
            // Planning it will report the fault.
            return [];
        }
    }
}
