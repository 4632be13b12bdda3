using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Htw.Jobs.Model;

/// <summary>What one run may use.</summary>
/// <param name="Threads">The most threads; null leaves it to the question.</param>
/// <param name="MemoryBytes">The budget for the search's tables.</param>
/// <param name="Earlier">Results for the same hypergraph and measure to go on from.</param>
internal sealed record Means(int? Threads, long? MemoryBytes, IReadOnlyList<Outcome> Earlier);

/// <summary>What a job asks about its hypergraph. It is stored as JSON, so a field, once released, stays.</summary>
internal abstract record Question
{
    public const double DefaultTimeLimitSeconds = 60;

    /// <summary>The measure; ghw by default.</summary>
    public Measure? Measure { get; init; }

    /// <summary>An integer; for fhw also a decimal, or a string such as "3/2". Given: decide. Absent: find the width.</summary>
    public JsonElement? K { get; init; }

    /// <summary>How separators are found; auto by default.</summary>
    public SeparatorOracle? Oracle { get; init; }

    /// <summary>When to stop with the best result so far: 60 by default for a job, 1 for an inline call.</summary>
    public double? TimeLimitSeconds { get; init; }

    /// <summary>The most threads to use; by default a share of the worker's cores.</summary>
    public int? Threads { get; init; }

    /// <summary>With one thread, a run that ends before its limit repeats exactly. 0 by default.</summary>
    public int? Seed { get; init; }

    /// <summary>False: compute afresh, without the answers and bounds of earlier jobs. True by default.</summary>
    public bool? Reuse { get; init; }

    internal abstract JobKind Kind { get; }

    /// <summary>Whether a run can go on from earlier results.</summary>
    internal virtual bool Resumes => false;

    /// <summary>How long a run may take.</summary>
    internal virtual TimeSpan LongestRun => SearchTime;

    protected TimeSpan SearchTime => TimeSpan.FromSeconds(TimeLimitSeconds ?? DefaultTimeLimitSeconds);

    /// <summary>The JSON of k, to be echoed as it was given.</summary>
    protected string? GivenK => K?.GetRawText();

    protected Rational? ParsedK => K switch
    {
        null => null,
        { ValueKind: JsonValueKind.String } text => Spelling.ParseK(Json.TextOf(text, "k")),
        { ValueKind: JsonValueKind.Number } => Spelling.ParseK(GivenK!),
        _ => throw new InvalidInputException("k must be a number, or a string such as \"3/2\"."),
    };

    public static Question FromJson(JobKind kind, string json) => kind switch
    {
        JobKind.Width => JsonSerializer.Deserialize<WidthQuestion>(json, Json.Options)!,
        _ => JsonSerializer.Deserialize<SeparatorQuestion>(json, Json.Options)!,
    };

    /// <summary>The time limit that was given, or else the default, checked against the service's limit.</summary>
    public static double TimeLimit(double? given, double byDefault, double most) => given switch
    {
        null => Math.Min(byDefault, most),
        <= 0 => throw new InvalidInputException("timeLimitSeconds must be above 0."),
        { } seconds when seconds <= most => Math.Max(seconds, 1e-6),
        _ => throw new RefusedException(
            Refusal.Unprocessable, string.Create(CultureInfo.InvariantCulture, $"timeLimitSeconds is {given}, but the limit here is {most}.")),
    };

    /// <summary>The same question with its defaults spelled out.</summary>
    public virtual Question Completed(double defaultSeconds, double mostSeconds) => this with
    {
        Measure = Measure ?? default(Measure),
        Oracle = Oracle ?? default(SeparatorOracle),
        TimeLimitSeconds = TimeLimit(TimeLimitSeconds, defaultSeconds, mostSeconds),
        Seed = Seed ?? 0,
        Reuse = Reuse ?? true,
    };

    /// <summary>Of a completed question: a hash of the fields that decide its settled answer.</summary>
    public byte[] Key() => SHA256.HashData(Encoding.UTF8.GetBytes(Essence().ToJson()));

    public abstract string ToJson();

    /// <exception cref="InvalidInputException">The question is invalid, or does not fit the hypergraph.</exception>
    public abstract void Validate(Hypergraph hypergraph);

    public abstract Order ToOrder(Means means);

    protected virtual Question Essence() => this with { TimeLimitSeconds = null, Threads = null, Reuse = null };
}
