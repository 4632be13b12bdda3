using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>The findings of a benchmark, in Markdown.</summary>
internal sealed class Report(List<Instance> instances, string[] solvers, RunLog log, Settings settings)
{
    private const int SmallestFamily = 5;

    public bool HasFault => instances.Exists(instance => Own(instance).Fault is not null);

    public void Print(TextWriter output)
    {
        void Section(string title, IEnumerable<string> lines)
        {
            var all = lines.ToList();
            output.WriteLine($"\n## {title}: {all.Count}\n{string.Concat(all.Select(line => "\n- " + line))}");
        }

        Section("Proved, and not in widths.csv", instances.Where(i => Own(i).Proved && i.Published is null).Select(i => $"{i.Name}: {Own(i).Upper}"));
        Section("Open", instances.Where(i => !Own(i).Proved).Select(Bounds));
        if (solvers.Length > 1)
        {
            Section("Proved by a peer only", instances.Where(i => !Own(i).Proved && QuickestPeer(i) is not null).Select(i => $"{Bounds(i)}; {Describe(QuickestPeer(i)!)}"));
            Section("A peer's width outside Htw's bounds", instances.Where(PeerDisagrees).Select(i => $"{Bounds(i)}; {Describe(QuickestPeer(i)!)}"));
        }

        Section("Faults", instances.SelectMany(i => solvers.Select(solver => log[solver, i])).Where(run => run.Fault is not null).Select(run => $"{run.Solver} on {run.Instance}: {run.Fault}"));
        PrintFamilies(output);
        PrintTotals(output);
    }

    private static string Describe(Run run) => $"{run.Solver} gives {run.Width()?.ToDouble():0.###} in {run.Seconds:0.00} s";

    private static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Select(value => Math.Log(value)).DefaultIfEmpty(double.NaN).Average());

    private Run Own(Instance instance) => log[RunLog.Htw, instance];

    private Run? QuickestPeer(Instance instance) => solvers.Skip(1).Select(peer => log[peer, instance]).Where(run => run.Proved).MinBy(run => run.Seconds);

    private bool PeerDisagrees(Instance instance) => QuickestPeer(instance)?.Width() is { } width && Rational.TryParse(Own(instance).Lower, out var lower)
        && (width.ToDouble() < lower.ToDouble() - 1e-3 || width.ToDouble() > Own(instance).Width()?.ToDouble() + 1e-3);

    private string Bounds(Instance instance) =>
        $"{instance.Name}: {Own(instance).Lower} to {Own(instance).Upper}{(instance.Published is { } known ? $" (published {known.ToDouble()})" : "")}";

    private void PrintFamilies(TextWriter output)
    {
        var sizes = instances.CountBy(instance => instance.Family).ToDictionary();
        var families = instances.GroupBy(instance => sizes[instance.Family] < SmallestFamily ? "other" : instance.Family).OrderByDescending(family => family.Count());
        void Row(string name, IEnumerable<Instance> members) => output.WriteLine(
            $"| {name} | {members.Count()} | {members.Count(i => i.Published is not null)} | {string.Join(" | ", solvers.Select(solver => members.Count(i => log[solver, i].Proved)))} |");

        output.WriteLine($"\n## Proved by family ({settings})\n");
        output.WriteLine($"| family | instances | published | {string.Join(" | ", solvers)} |\n| --- |{string.Concat(Enumerable.Repeat(" ---: |", solvers.Length + 2))}");
        foreach (var family in families)
        {
            Row(family.Key, family);
        }

        Row("all", instances);
    }

    private void PrintTotals(TextWriter output)
    {
        var runs = instances.ConvertAll(Own);
        var times = runs.Where(run => run.Proved).Select(run => run.Seconds).Order().ToList();
        var published = instances.FindAll(instance => instance.Published is not null);
        var matched = published.Count(instance => Own(instance).Width() is { } width && instance.CompareWithPublished(width) == 0);
        output.WriteLine($"\nProved: {times.Count} of {runs.Count}; median {times.ElementAtOrDefault(times.Count / 2):0.000} s, geometric mean {GeometricMean(times):0.000} s.");
        output.WriteLine($"Upper bound equal to the published width: {matched} of {published.Count} ({100.0 * matched / Math.Max(1, published.Count):0.0}%).");
        output.WriteLine($"Longest process: {runs.Max(run => run.Seconds):0.00} s. Peak memory: {runs.Max(run => run.PeakMiB)} MiB. Faults of Htw: {runs.Count(run => run.Fault is not null)}.");
        if (runs.Max(run => run.CheckSeconds) is { } longest)
        {
            output.WriteLine($"Lower bounds confirmed: {runs.Count(run => run.Check == "confirmed")}. Longest check: {longest:0.0} s.");
        }

        foreach (var peer in solvers.Skip(1))
        {
            PrintRatio(output, peer, instance => log[peer, instance]);
        }

        if (solvers.Length > 2)
        {
            PrintRatio(output, "the quicker peer", QuickestPeer);
        }
    }

    /// <summary>An instance that Htw leaves open counts with the time that it spent, and is named as such.</summary>
    private void PrintRatio(TextWriter output, string peer, Func<Instance, Run?> runOf)
    {
        var middling = instances.FindAll(instance => runOf(instance) is { Proved: true, Seconds: >= 1 and <= 10 });
        var (theirs, ours) = (GeometricMean(middling.Select(i => runOf(i)!.Seconds)), GeometricMean(middling.Select(i => Own(i).Seconds)));
        output.WriteLine(middling.Count == 0
            ? $"No instance takes {peer} 1 to 10 s."
            : $"On the {middling.Count} instances that take {peer} 1 to 10 s, Htw is {theirs / ours:0.0} times as fast in the geometric mean "
                + $"({ours:0.000} s against {theirs:0.00} s), and leaves {middling.Count(i => !Own(i).Proved)} open.");
    }
}
