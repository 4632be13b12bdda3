namespace Htw.Engine;

/// <summary>What one phase or tactic of a run took, and what it gained.</summary>
/// <param name="Name">The phase or tactic, such as <c>split</c> or <c>exact-search</c>. The names may change between versions.</param>
/// <param name="Elapsed">Its own time, summed over the threads. No moment of a thread counts for two entries.</param>
/// <param name="Improvements">How often it raised the lower bound, or narrowed the decomposition of the input or of a part.</param>
public sealed record PhaseStatistics(string Name, TimeSpan Elapsed, int Improvements);
