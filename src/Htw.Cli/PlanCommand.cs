using System.CommandLine;
using System.Globalization;
using Htw.Engine;

namespace Htw.Cli;

/// <summary><c>htw plan</c>.</summary>
internal sealed class PlanCommand : HtwCommand
{
    private const StringSplitOptions Items = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private readonly Argument<string> file = new("FILE") { Description = "The query, as a rule, as JSON with rows, or in any other input format; - is standard input." };
    private readonly Option<string[]> rows = new("--rows") { HelpName = "R=N,...", Description = "Row counts, which replace the file's. May be repeated." };
    private readonly Option<string> output = Flag("--output", "a,b,...", "The output variables, which replace the file's. '' asks only whether there is a row.");
    private readonly Option<string> timeLimit = Flag("--time-limit", "SECONDS", "Stop with the best plan so far. Default 1.", "-t");
    private readonly Option<string> seed = Flag("--seed", "N", "Default 0. A run that ends before its limit repeats exactly.");
    private readonly Option<string> threads = new("--threads") { Hidden = true };
    private readonly Option<string> format = Flag("--format", "text|json|sql", "The plan (text, the default, or json), or its SQL statement alone.", "-f");

    public PlanCommand()
        : base("plan", "Plan a join query by its row counts: bags with proven row bounds, the steps, and SQL for PostgreSQL.") =>
        Takes(file, rows, output, timeLimit, seed, threads, format);

    public override string Examples => """
          htw plan query.json --format json
          echo 'Q(a) :- R(a,b), S(b,c), T(c,a).' | htw plan - --rows R=1000,S=50,T=1e6
          htw plan query.rule --rows R=1000 --format sql | psql
        """;

    public override int Run(ParseResult parsed)
    {
        var options = new PlanOptions
        {
            Rows = RowCounts(parsed.GetValue(rows) ?? []),
            Output = parsed.GetValue(output)?.Split(',', Items),
            Seed = WholeNumber(parsed, seed) ?? 0,
        };
        options = Seconds(parsed, timeLimit) is { } limit ? options with { TimeLimit = limit } : options;

        // Scripts pass the same flags to solve and plan. The planner uses one thread, which is within any count.
        _ = WholeNumber(parsed, threads);
        var form = Choice(parsed, format);
        var query = InputFile.ReadHypergraph(parsed.GetRequiredValue(file));
        using var interruption = new Interruption();
        var plan = JoinPlanner.Plan(query, options, interruption.Token);
        foreach (var warning in form == "sql" ? plan.Warnings : [])
        {
            Terminal.Note($"warning: {warning}");
        }

        var text = form switch
        {
            "json" => plan.ToJson(),
            "sql" => plan.Sql,
            _ => string.Join('\n', plan.ToText().Split('\n').Select(Terminal.Printable)),
        };
        Terminal.Print(text.TrimEnd('\n') + "\n");
        return ExitCode.Result;
    }

    private static Dictionary<string, double> RowCounts(string[] lists)
    {
        var counts = new Dictionary<string, double>();
        foreach (var item in lists.SelectMany(list => list.Split(',', Items)))
        {
            var equals = item.LastIndexOf('=');
            if (equals <= 0 || !double.TryParse(item.AsSpan(equals + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out var count))
            {
                throw new InvalidInputException($"--rows takes a relation and its count, such as R=1000, but got '{item}'.");
            }

            counts[item[..equals].Trim()] = count;
        }

        return counts;
    }
}
