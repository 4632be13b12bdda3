using System.Text.Json.Serialization;

namespace Htw.Solver;

/// <summary>What a <see cref="SolverMessage"/> says, and so which of its fields are set.</summary>
internal enum MessageKind
{
    /// <summary>To the solver: a question. The attachments are the hypergraph's file, the start's, and the results to go on from.</summary>
    Solve,

    /// <summary>To the solver: end the present run with its best result.</summary>
    Stop,

    /// <summary>To the solver: the present run is to use this number of threads.</summary>
    Threads,

    /// <summary>To the solver: what other workers have found for the present run, as results in the attachments.</summary>
    Offer,

    /// <summary>From the solver, once: it has started. The text is its version.</summary>
    Ready,

    /// <summary>From the solver, while it works: better bounds alone.</summary>
    Bounds,

    /// <summary>From the solver, while it works: the best result so far, as the attachment.</summary>
    Snapshot,

    /// <summary>From the solver: the run's result, as the attachment.</summary>
    Result,

    /// <summary>From the solver: the run threw. The text is the message, and the details are the whole exception.</summary>
    Fault,

    /// <summary>From the solver: the run exhausted its heap.</summary>
    OutOfMemory,
}

/// <summary>A message between a worker and its solver process. Both come from one build, so the format is free to change.</summary>
internal sealed record SolverMessage(MessageKind Kind)
{
    public static string Version { get; } = typeof(SolverMessage).Assembly.GetName().Version!.ToString(3);

    public Question? Question { get; init; }

    public string? InputFormat { get; init; }

    public int? Threads { get; init; }

    public long? MemoryBytes { get; init; }

    public bool OnlyMerges { get; init; }

    public Bounds? Bounds { get; init; }

    public string? Verdict { get; init; }

    public string? Check { get; init; }

    public string? Text { get; init; }

    public string? Details { get; init; }

    /// <summary>Files and results can be large, so they follow the JSON as they are.</summary>
    [JsonIgnore]
    public IReadOnlyList<ReadOnlyMemory<byte>> Attachments { get; set; } = [];

    public static SolverMessage ToSolve(Question question, HypergraphFile file, RunContext context) => new(MessageKind.Solve)
    {
        Question = question,
        InputFormat = file.Format,
        Threads = context.Threads,
        MemoryBytes = context.MemoryBytes,
        OnlyMerges = context.OnlyMerges,
        Attachments = [file.Content, question.StartFile, .. context.Earlier],
    };

    public static SolverMessage Of(MessageKind kind, SolverResult result) =>
        new(kind) { Verdict = result.Verdict, Bounds = result.Bounds, Check = result.Check, Attachments = [result.Json] };

    public HypergraphFile ToFile() => new(Attachments[0], InputFormat);

    public Question ToQuestion() => Attachments[1].IsEmpty ? Question! : Question! with { StartFile = Attachments[1].ToArray() };

    public RunContext ToContext() => new(Threads, MemoryBytes) { Earlier = [.. Attachments.Skip(2)], OnlyMerges = OnlyMerges };

    public SolverResult ToResult() => new(Attachments[0], Verdict!, Bounds, Check);
}
