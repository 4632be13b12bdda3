using System.Text.RegularExpressions;
using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>A corpus file, with its published width where there is one.</summary>
internal sealed partial record Instance(string Name, string Path, Rational? Published)
{
    /// <summary>For the report only: the name up to its first number, and for random CSPs their arity too.</summary>
    public string Family => FamilyPattern().Match(Name).Value.TrimEnd('_', '-');

    public static List<Instance> Load(string corpus, string set, string? list, string match, Measure measure)
    {
        var rows = File.ReadAllLines(System.IO.Path.Combine(corpus, "widths.csv")).Select(line => line.Split(',')).ToList();
        var column = Array.IndexOf(rows[0], Spelling.Of(measure));
        var published = rows.ToDictionary(row => row[0], row => Rational.TryParse(row[column], out var width) ? width : (Rational?)null);
        var folder = System.IO.Path.Combine(corpus, set);
        var names = list is null
            ? Directory.GetFiles(folder).Select(path => System.IO.Path.GetFileName(path)).Order(StringComparer.Ordinal)
            : File.ReadAllLines(File.Exists(list) ? list : System.IO.Path.Combine(corpus, list)).Select(line => line.Trim()).Where(line => line.Length > 0).Distinct();
        List<Instance> instances =
            [.. names.Where(name => Regex.IsMatch(name, match)).Select(name => new Instance(name, System.IO.Path.Combine(folder, name), published.GetValueOrDefault(name)))];
        return instances.Count == 0 ? throw new ArgumentException("No instance was selected.")
            : instances.Find(instance => !File.Exists(instance.Path)) is { } missing ? throw new FileNotFoundException($"There is no file {missing.Path}.")
            : instances;
    }

    /// <summary>Compares a width with the published one, whose fractions have three decimals. Null if there is none.</summary>
    public int? CompareWithPublished(Rational width) =>
        Published is not { } known ? null : Math.Abs((width - known).ToDouble()) <= (known.IsInteger ? 1e-4 : 1e-3) ? 0 : width.CompareTo(known);

    /// <summary>The hypergraph in the plainest HyperBench form, which every peer reads; with a seed, renamed and reordered.</summary>
    public string Rewritten(int? seed)
    {
        var hypergraph = HypergraphReader.Read(File.ReadAllBytes(Path));
        int[] numbers = [.. Enumerable.Range(0, hypergraph.VertexCount)];
        int[][] edges = [.. Enumerable.Range(0, hypergraph.EdgeCount).Select(edge => hypergraph.VerticesOf(edge).ToArray()).Where(edge => edge.Length > 0)];
        if (seed is { } value)
        {
            var random = new Random(value);
            random.Shuffle(numbers);
            random.Shuffle(edges);
            Array.ForEach(edges, edge => random.Shuffle(edge));
        }

        return string.Join(",\n", edges.Select((edge, i) => $"e{i}({string.Join(",", edge.Select(vertex => $"v{numbers[vertex]}"))})")) + ".\n";
    }

    [GeneratedRegex(@"^rand-\d+|[A-Za-z][A-Za-z_]*")]
    private static partial Regex FamilyPattern();
}
