using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Htw.Solver;

/// <summary>What a job computes.</summary>
internal enum JobKind
{
    Width,
    Separator,
}

/// <summary>
/// What a job asks about its hypergraph, in one shape for the request, the store and the solver.
/// It is stored as JSON, so a field stays once it is released.
/// </summary>
[JsonDerivedType(typeof(WidthQuestion), "width")]
[JsonDerivedType(typeof(SeparatorQuestion), "separator")]
internal abstract record Question
{
    public const double DefaultTimeLimitSeconds = 60;

    /// <summary>The measure; ghw by default.</summary>
    public Measure? Measure { get; init; }

    /// <summary>An integer; for fhw and wtw also a decimal, or a string such as "3/2". Absent: find the width.</summary>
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

    /// <summary>The text of a decomposition to search on from, in UTF-8. It can be large, so it is no part of the JSON.</summary>
    internal byte[]? StartFile { get; init; }

    /// <summary>How many workers may share the job.</summary>
    internal virtual int MostWorkers => 1;

    /// <summary>Whether the result of another job may answer this one. With a start it may not, as it could be wider than that.</summary>
    internal bool TakesOthersResult => Reuse is not false && StartFile is null;

    /// <summary>Whether a run can go on from earlier results.</summary>
    internal virtual bool Resumes => false;

    /// <summary>Whether a run starts from the results of other jobs.</summary>
    internal virtual bool StartsFromOtherJobs => false;

    /// <summary>How long a run may take.</summary>
    internal virtual TimeSpan LongestRun => SearchTime;

    internal TimeSpan SearchTime => TimeSpan.FromSeconds(TimeLimitSeconds ?? DefaultTimeLimitSeconds);

    /// <summary>The JSON of k, to be echoed as it was given.</summary>
    protected string? GivenK => K?.GetRawText();

    protected Rational? ParsedK => K switch
    {
        null => null,
        { ValueKind: JsonValueKind.String } text => Spelling.ParseK(SolverJson.TextOf(text, "k")),
        { ValueKind: JsonValueKind.Number } => Spelling.ParseK(GivenK!),
        _ => throw new InvalidInputException("k must be a number, or a string such as \"3/2\"."),
    };

    public static Question FromJson(JobKind kind, string json) => kind switch
    {
        JobKind.Width => JsonSerializer.Deserialize(json, SolverJson.Default.WidthQuestion)!,
        _ => JsonSerializer.Deserialize(json, SolverJson.Default.SeparatorQuestion)!,
    };

    /// <summary>The same question with its defaults spelled out, and with the given time limit.</summary>
    public virtual Question WithDefaults(double timeLimitSeconds) => this with
    {
        Measure = Measure ?? default(Measure),
        Oracle = Oracle ?? default(SeparatorOracle),
        TimeLimitSeconds = timeLimitSeconds,
        Seed = Seed ?? 0,
        Reuse = Reuse ?? true,
    };

    /// <summary>A hash of the fields that decide the settled answer. The defaults must be spelled out.</summary>
    public byte[] Key() => SHA256.HashData(Encoding.UTF8.GetBytes(WithoutLimits().ToJson()));

    public abstract string ToJson();

    /// <exception cref="InvalidInputException">The question is invalid, or does not fit the hypergraph.</exception>
    public abstract void Validate(Hypergraph hypergraph);

    /// <summary>
    /// Validates the question if the size of the hypergraph's largest edge is enough to accept it, and tells whether it was.
    /// </summary>
    public virtual bool TryValidateByRank(int rank) => false;

    /// <summary>Runs the engine. After <paramref name="stop"/>, the result is the best so far.</summary>
    public abstract SolverResult Answer(Hypergraph hypergraph, RunContext context, CancellationToken stop);

    /// <summary>The question without the fields that cannot change a settled answer.</summary>
    protected virtual Question WithoutLimits() => this with { TimeLimitSeconds = null, Threads = null, Reuse = null };
}
