using System.CommandLine;
using System.Globalization;
using Htw.Engine;
using Htw.Sql;

namespace Htw.Cli;

/// <summary><c>htw plan</c>.</summary>
internal sealed class PlanCommand : HtwCommand
{
    private const StringSplitOptions Items = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private readonly Argument<string> file =
        new("FILE") { Description = "The query, as SQL, as a rule, or in any other input format; - is standard input." };
    private readonly CatalogOptions catalog = new();
    private readonly Option<bool> allowTies =
        new("--allow-ties") { Description = "Rewrite SQL even where ORDER BY leaves ties, so that LIMIT may keep other tied rows." };
    private readonly Option<string[]> rows =
        new("--rows") { HelpName = "R=N,...", Description = "A rule's row counts, which replace the file's. May be repeated." };
    private readonly Option<string> output = Flag(
        "--output",
        "a,b,...",
        "A rule's output variables. '' asks only whether there is a row.");
    private readonly Option<string> timeLimit = Flag("--time-limit", "SECONDS", "Stop with the best plan so far. Default 1.", "-t");
    private readonly Option<string> seed = Flag("--seed", "N", "Default 0. A run that ends before its limit repeats exactly.");
    private readonly Option<string> threads = new("--threads") { Hidden = true };
    private readonly Option<string> inputFormat = InputFile.FormatOption();
    private readonly Option<string> format = Flag(
        "--format",
        "text|json|sql",
        "The plan (text, the default, or json), or its SQL statement alone.",
        "-f");

    public PlanCommand()
        : base("plan", "Plan a join: bags with proven row bounds, the steps, and SQL for PostgreSQL that is rewritten where that pays.") =>
        Takes(file, catalog.Database, catalog.File, allowTies, rows, output, timeLimit, seed, threads, inputFormat, format);

    public override string Examples => """
          htw plan report.sql --database postgres://localhost/shop --format sql | psql shop
          htw plan report.sql --catalog shop.json --format json
          echo 'Q(a) :- R(a,b), S(b,c), T(c,a).' | htw plan - --rows R=1000,S=50,T=1e6
        """;

    public override int Run(ParseResult parsed)
    {
        var options = new PlanOptions
        {
            Rows = RowCounts(parsed.GetValue(rows) ?? []),
            Output = parsed.GetValue(output)?.Split(',', Items),
            Seed = WholeNumber(parsed, seed) ?? 0,
            AllowTies = parsed.GetValue(allowTies),
        };
        options = Seconds(parsed, timeLimit) is { } limit ? options with { TimeLimit = limit } : options;

        // Scripts pass the same flags to solve and plan. The planner uses one thread, which is within any count.
        _ = WholeNumber(parsed, threads);
        var form = Choice(parsed, format);
        var hasCatalog = catalog.IsGiven(parsed);
        var (sql, rule) = ReadQuery(parsed.GetRequiredValue(file), InputFormat.Named(parsed.GetValue(inputFormat)), hasCatalog);
        var tables = catalog.Read(parsed, () => TableNames(sql, rule));
        using var interruption = new Interruption();
        if (rule is not null && tables is null)
        {
            var plan = JoinPlanner.Plan(rule, options, interruption.Token);
            Terminal.Warn(form == "sql" ? plan.Warnings : []);
            return Print(form switch { "json" => plan.ToJson(), "sql" => plan.Sql, _ => Printable(plan.ToText()) });
        }

        var rewrite = rule is null
            ? SqlPlanner.Plan(sql!, tables, options, interruption.Token)
            : SqlPlanner.Plan(rule, tables!, options, interruption.Token);
        if (form == "sql")
        {
            Terminal.Warn(rule is null ? [] : rewrite.Join!.Warnings);
            Terminal.Note($"{(rewrite.Rewritten ? "rewritten" : "not rewritten")}. {rewrite.Reason}");
            foreach (var constraint in rewrite.Assumes)
            {
                Terminal.Note($"assumes: {constraint}");
            }
        }

        return Print(form switch { "json" => rewrite.ToJson(), "sql" => rewrite.Sql, _ => Printable(rewrite.ToText()) });
    }

    /// <summary>
    /// SQL is also what a .sql file holds, or a text that names no relations for its catalog: its first word has a slip.
    /// </summary>
    private static (string? Sql, Hypergraph? Rule) ReadQuery(string path, InputFormat? format, bool hasCatalog) =>
        InputFile.Read<(string?, Hypergraph?)>(path, content =>
        {
            format ??= path.EndsWith(".sql", StringComparison.OrdinalIgnoreCase) ? InputFormat.Named("sql") : null;
            var name = (format ?? InputFormat.Detect(content)).Name;
            return name == "sql" || (format is null && hasCatalog && name is not ("rule" or "hyperbench" or "json"))
                ? (HypergraphReader.Decode(content), null)
                : (null, HypergraphReader.ReadAs(content, format));
        });

    /// <summary>A relation's name may begin with a schema's.</summary>
    private static IEnumerable<string> TableNames(string? sql, Hypergraph? rule) => rule is null
        ? SqlReader.TableNames(sql!)
        : Enumerable.Range(0, rule.EdgeCount).Select(edge => rule.AtomOf(edge).Relation).SelectMany(name => name.Split('.').Append(name));

    private static string Printable(string text) =>
        string.Join('\n', text.Split('\n').Select(line => string.Join('\t', line.TrimEnd('\r').Split('\t').Select(Terminal.Printable))));

    private static int Print(string text)
    {
        Terminal.Print(text.EndsWith('\n') ? text : text + "\n");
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
