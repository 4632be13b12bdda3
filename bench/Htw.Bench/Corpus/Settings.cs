using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>What makes two runs of an instance comparable.</summary>
internal sealed record Settings(Measure Measure, Algorithm Algorithm, double TimeLimit, int Threads, int? Shuffle)
{
    public override string ToString() =>
        $"{Spelling.Of(Measure)}, {Spelling.Of(Algorithm)}, {TimeLimit} s, {Threads} {(Threads == 1 ? "core" : "cores")}{(Shuffle is null ? "" : $", shuffled by seed {Shuffle}")}";
}
