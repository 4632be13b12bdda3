using System.Diagnostics;
using System.Globalization;
using Htw.Engine;

namespace Htw.Bench.Plans;

/// <summary>What an optimizer waits for: one call on a real query, in a warm process, on one thread.</summary>
internal static class Latency
{
    private const int Rounds = 21;
    private static readonly string[] Workloads = ["job", "tpch", "lubm", "sqlshare"];

    public static void Run(string corpus)
    {
        var files = Workloads.SelectMany(workload => Directory.GetFiles(Path.Combine(corpus, "hyperbench"), workload + "*").Order())
            .ToArray();
        var queries = Array.ConvertAll(files, file => HypergraphReader.Read(File.ReadAllBytes(file)));
        var published = File.ReadLines(Path.Combine(corpus, "widths.csv")).Select(line => line.Split(',')).ToDictionary(cells => cells[0]);
        Console.WriteLine($"{queries.Length} queries; for each, the median of {Rounds} calls\n");
        Console.WriteLine(Header("optimal"));
        var random = new Random(1);
        var counted = Array.ConvertAll(queries, query => WithRandomRows(query, random));
        var projected = Array.ConvertAll(counted, query => query.WithOutput(random.GetItems([.. query.VertexNames], 3)));
        Time("plan, every variable output", counted, query => JoinPlanner.Plan(query).Verdict == Verdict.Optimal);
        Time("plan, up to three output", projected, query => JoinPlanner.Plan(query).Verdict == Verdict.Optimal);
        foreach (var (index, measure) in new[] { Measure.Ghw, Measure.Fhw, Measure.Hw }.Index())
        {
            var question = new WidthQuery { Measure = measure };
            Time($"solve, {Spelling.Of(measure)}", queries, query => WidthSolver.Solve(query, question).Verdict == Verdict.Optimal);
            foreach (var (file, query) in files.Zip(queries))
            {
                if (double.TryParse(published[Path.GetFileName(file)][index + 1], CultureInfo.InvariantCulture, out var width)
                    && Math.Abs(width - WidthSolver.Solve(query, question).LowerBound.ToDouble()) > 1e-3)
                {
                    throw new InvalidOperationException($"The {measure} of {file} is not the published {width}.");
                }
            }
        }
    }

    /// <summary>The corpus has no row counts, so each edge becomes a relation of its own with 10 to 10 million rows.</summary>
    private static Hypergraph WithRandomRows(Hypergraph query, Random random)
    {
        var builder = new HypergraphBuilder();
        for (var edge = 0; edge < query.EdgeCount; edge++)
        {
            builder.AddAtom(
                query.AtomOf(edge) with { Relation = query.EdgeNames[edge] },
                Math.Round(Math.Pow(10, 1 + (6 * random.NextDouble()))));
        }

        return builder.Build();
    }

    public static string Header(string counted) =>
        $"| call | {counted} | median µs | 99th percentile µs | slowest µs | calls a second |\n"
        + "| --- | ---: | ---: | ---: | ---: | ---: |";

    /// <summary>Prints a row of the table, which counts the queries for which the call returns true.</summary>
    public static void Time<T>(string name, T[] queries, Func<T, bool> call)
    {
        var counted = 0;
        for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 2;)
        {
            counted = queries.Count(call);
        }

        // A round goes through all queries, so that no call finds its own data in the cache.
        var samples = Array.ConvertAll(queries, _ => new double[Rounds]);
        for (var round = 0; round < Rounds; round++)
        {
            for (var i = 0; i < queries.Length; i++)
            {
                var start = Stopwatch.GetTimestamp();
                call(queries[i]);
                samples[i][round] = Stopwatch.GetElapsedTime(start).TotalMicroseconds;
            }
        }

        var medians = samples.Select(times => times.Order().ElementAt(Rounds / 2)).Order().ToArray();
        var rate = 1e6 / samples.Average(times => times.Average());
        var (median, high) = (medians[medians.Length / 2], medians[medians.Length * 99 / 100]);
        Console.WriteLine($"| {name} | {counted} | {median:F0} | {high:F0} | {medians[^1]:F0} | {rate:N0} |");
    }
}
