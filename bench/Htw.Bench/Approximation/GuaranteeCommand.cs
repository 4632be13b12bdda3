using System.CommandLine;
using Htw.Bench.Corpus;
using Htw.Engine;

namespace Htw.Bench.Approximation;

/// <summary>Holds each approximation against published widths, in process and on one thread. Exits 1 on a wrong answer.</summary>
internal sealed class GuaranteeCommand : Command
{
    private static readonly (Algorithm Algorithm, Measure Measure, int Ratio, Rational Slack)[] Kinds =
    [
        (Algorithm.Approx4, Measure.Ghw, 4, 0), (Algorithm.Approx6, Measure.Ghw, 6, 0), (Algorithm.Approx3, Measure.Ghw, 3, 0),
        (Algorithm.Approx4, Measure.Fhw, 4, 1), (Algorithm.Approx3, Measure.Fhw, 3, new(1, 2)),
    ];

    private readonly Option<string?> corpus = new("--corpus") { Description = "The folder with widths.csv and hyperbench/. Default: HTW_CORPUS." };
    private readonly Option<int> every = new("--every") { DefaultValueFactory = _ => 5, Description = "Take every so-manyth instance with a published width." };
    private readonly Option<double> timeLimit = new("--time-limit") { DefaultValueFactory = _ => 10 };
    private readonly Option<int?> fixedK = new("--k") { Description = "Default: both 1 and the published width, rounded up." };

    public GuaranteeCommand()
        : base("approx-corpus", "Run every approximation on corpus files of published width w, at k = 1 and k = ceil(w).")
    {
        Array.ForEach<Option>([corpus, every, timeLimit, fixedK], Options.Add);
        SetAction(parsed =>
        {
            var folder = parsed.GetValue(corpus) ?? Environment.GetEnvironmentVariable("HTW_CORPUS") ?? throw new ArgumentException("Give --corpus, or set HTW_CORPUS.");
            var faults = 0;
            Console.WriteLine("algorithm measure k        runs answered    no faults mean width/w  max width/w  seconds  slowest");
            foreach (var (algorithm, measure, ratio, slack) in Kinds)
            {
                var instances = Instance.Load(folder, "hyperbench", null, "", measure).Where(instance => instance.Published is not null)
                    .Where((_, i) => i % parsed.GetValue(every) == 0).ToList();
                var query = new WidthQuery { Algorithm = algorithm, Measure = measure, Threads = 1, TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit)) };
                foreach (var k in parsed.GetValue(fixedK) is { } given ? [given] : new int?[] { 1, null })
                {
                    faults += Report(instances, query, k, bound => ratio * bound + slack);
                }
            }

            return Math.Min(faults, 1);
        });
    }

    private static int Report(List<Instance> instances, WidthQuery query, int? fixedK, Func<Rational, Rational> guarantee)
    {
        var (results, ratios, faults) = (new List<WidthResult>(), new List<double>(), 0);
        foreach (var instance in instances)
        {
            var (hypergraph, published) = (HypergraphReader.Read(File.ReadAllBytes(instance.Path)), instance.Published!.Value);
            var k = fixedK ?? published.Ceiling();
            var result = WidthSolver.Solve(hypergraph, query with { K = k });
            results.Add(result);
            var wrong = result.Verdict == Verdict.No && published <= k;
            if (result.UpperBound is { } width)
            {
                ratios.Add((width / published).ToDouble());
                wrong |= width > guarantee(k) || instance.CompareWithPublished(width) < 0
                    || !DecompositionVerifier.Verify(hypergraph, result.Decomposition!, query.Measure).IsValid;
            }

            if (wrong || result.Verdict == Verdict.Unknown)
            {
                faults += wrong ? 1 : 0;
                Console.Error.WriteLine($"  {(wrong ? "FAULT" : "open")}: {instance.Name}, k = {k}, w = {published.ToDouble()}, {result.Verdict} {result.UpperBound}");
            }
        }

        var seconds = results.ConvertAll(result => result.Elapsed.TotalSeconds);
        Console.WriteLine($"{Spelling.Of(query.Algorithm),-9} {Spelling.Of(query.Measure),-7} {(object?)fixedK ?? "ceil(w)",-7} {results.Count,5} "
            + $"{results.Count(result => result.Verdict != Verdict.Unknown),8} {results.Count(result => result.Verdict == Verdict.No),5} {faults,6} "
            + $"{ratios.DefaultIfEmpty(double.NaN).Average(),12:F3} {ratios.DefaultIfEmpty(double.NaN).Max(),12:F2} {seconds.Sum(),8:F1} {seconds.Max(),8:F2}");
        return faults;
    }
}
