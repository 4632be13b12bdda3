using System.CommandLine;
using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>Runs Htw, and any peers, on corpus files as whole processes. Exits 1 if a result of Htw is at fault.</summary>
internal sealed class CorpusCommand : Command
{
    private readonly Option<FileInfo> htw = new("--htw") { Required = true, Description = "The published executable." };
    private readonly Option<string?> corpus = new("--corpus") { Description = "The folder with widths.csv, hyperbench/ and pace2019/. Default: HTW_CORPUS." };
    private readonly Option<string> set = new("--set") { DefaultValueFactory = _ => "hyperbench", Description = "The corpus's subfolder." };
    private readonly Option<string?> list = new("--list") { Description = "A file of instance names, here or in the corpus, such as quick.txt. Default: the whole set." };
    private readonly Option<string> match = new("--match") { DefaultValueFactory = _ => "", Description = "Only the names that match this regular expression." };
    private readonly Option<Measure> measure = new("--measure");
    private readonly Option<Algorithm> algorithm = new("--algorithm");
    private readonly Option<double> timeLimit = new("--time-limit") { DefaultValueFactory = _ => 10, Description = "Seconds for each process." };
    private readonly Option<int> threads = new("--threads") { DefaultValueFactory = _ => Environment.ProcessorCount, Description = "Cores for each process, which is pinned to them." };
    private readonly Option<int> jobs = new("--jobs") { DefaultValueFactory = _ => 1, Description = "Processes at once, each on cores of its own." };
    private readonly Option<bool> unpinned = new("--no-pin") { Description = "Let the system choose the cores." };
    private readonly Option<int?> shuffle = new("--shuffle") { HelpName = "seed", Description = "Rename and reorder vertices and edges." };
    private readonly Option<FileInfo?> triangulator = new("--triangulator") { Description = "A peer's executable, for ghw and fhw." };
    private readonly Option<FileInfo?> balancedGo = new("--balancedgo") { Description = "A peer's executable, for ghw." };
    private readonly Option<FileInfo?> logKDecomp = new("--log-k-decomp") { Description = "A peer's executable, for hw." };
    private readonly Option<FileInfo?> results = new("--results") { Description = "A line of JSON for each run. Runs that it has under the same settings are not repeated." };
    private readonly Option<double?> certify = new("--certify") { HelpName = "seconds", Description = "Check each lower bound too." };
    private readonly Option<bool> retry = new("--retry") { Description = "Repeat Htw's stored runs that proved nothing." };
    private readonly Option<FileInfo?> plot = new("--plot") { Description = "Where to write a cactus plot, as SVG." };

    public CorpusCommand()
        : base("corpus", "Solve corpus files under a time limit, check every result, and compare with published widths and with peers. Linux only.")
    {
        Option[] options = [htw, corpus, set, list, match, measure, algorithm, timeLimit, threads, jobs, unpinned, shuffle, triangulator, balancedGo, logKDecomp, results, retry, plot, certify];
        Array.ForEach(options, Options.Add);
        SetAction(parsed =>
        {
            try
            {
                return Run(parsed);
            }
            catch (Exception fault) when (fault is ArgumentException or IOException)
            {
                Console.Error.WriteLine(fault.Message);
                return 2;
            }
        });
    }

    private int Run(ParseResult parsed)
    {
        var folder = parsed.GetValue(corpus) ?? Environment.GetEnvironmentVariable("HTW_CORPUS") ?? throw new ArgumentException("Give --corpus, or set HTW_CORPUS.");
        var settings = new Settings(
            parsed.GetValue(measure), parsed.GetValue(algorithm), parsed.GetValue(timeLimit), parsed.GetValue(threads), parsed.GetValue(shuffle));
        var instances = Instance.Load(folder, parsed.GetValue(set)!, parsed.GetValue(list), parsed.GetValue(match)!, settings.Measure);
        Peer?[] peers =
        [
            Peer.Triangulator(Existing(parsed.GetValue(triangulator)), settings),
            Peer.BalancedGo(Existing(parsed.GetValue(balancedGo)), settings),
            Peer.LogKDecomp(Existing(parsed.GetValue(logKDecomp)), settings),
        ];
        var runner = new CorpusRunner(Existing(parsed.GetValue(htw))!, [.. peers.OfType<Peer>()], settings, parsed.GetValue(certify));
        var log = new RunLog(parsed.GetValue(results)?.FullName, settings, parsed.GetValue(retry));
        runner.Run(instances, log, parsed.GetValue(jobs), pin: !parsed.GetValue(unpinned));

        var report = new Report(instances, runner.Solvers, log, settings);
        report.Print(Console.Out);
        if (parsed.GetValue(plot) is { } picture)
        {
            File.WriteAllText(picture.FullName, CactusPlot.Draw(instances, runner.Solvers, log, settings));
        }

        return report.HasFault ? 1 : 0;
    }

    private static string? Existing(FileInfo? file) => file is { Exists: false } ? throw new FileNotFoundException($"There is no file {file.FullName}.") : file?.FullName;
}
