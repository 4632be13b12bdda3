using System.Text.Json;
using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>One process on one instance. The bounds are exact fractions, and absent where it gave none.</summary>
internal sealed record Run(string Solver, string Instance, string Settings, double Seconds, long PeakMiB)
{
    public string? Lower { get; init; }

    public string? Upper { get; init; }

    /// <summary>The bounds met, without a fault, and the whole process ended within the limit.</summary>
    public bool Proved { get; init; }

    /// <summary>The status of the lower bound's check, where one was asked for.</summary>
    public string? Check { get; init; }

    public double? CheckSeconds { get; init; }

    public string? Fault { get; init; }

    public Rational? Width() => Rational.TryParse(Upper, out var width) ? width : null;
}

/// <summary>The runs so far. With a file, each is appended as it ends, so that a benchmark can be resumed.</summary>
internal sealed class RunLog
{
    public const string Htw = "Htw";

    private readonly Dictionary<(string Solver, string Instance), Run> runs = [];
    private readonly Lock gate = new();
    private readonly string? path;

    public RunLog(string? path, Settings settings, bool forgetOpen)
    {
        this.path = path;
        var stored = File.Exists(path) ? File.ReadAllText(path) : "";
        foreach (var line in stored.Split('\n').Where(line => line.EndsWith('}')))
        {
            var run = JsonSerializer.Deserialize<Run>(line, JsonSerializerOptions.Web)!;
            if (run.Settings == settings.ToString() && (run.Proved || run.Solver != Htw || !forgetOpen))
            {
                runs[(run.Solver, run.Instance)] = run;
            }
        }

        // A benchmark that was killed may have left half a line.
        Append(stored.Length == 0 || stored.EndsWith('\n') ? "" : "\n");
    }

    public Run this[string solver, Instance instance] => runs[(solver, instance.Name)];

    public bool Has(string solver, Instance instance)
    {
        lock (gate)
        {
            return runs.ContainsKey((solver, instance.Name));
        }
    }

    public void Add(Run run)
    {
        lock (gate)
        {
            runs[(run.Solver, run.Instance)] = run;
            Append(JsonSerializer.Serialize(run, JsonSerializerOptions.Web) + "\n");
        }
    }

    private void Append(string text)
    {
        if (path is not null)
        {
            File.AppendAllText(path, text);
        }
    }
}
