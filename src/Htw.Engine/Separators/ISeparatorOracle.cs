using Htw.Engine.Separators.Torsos;

namespace Htw.Engine.Separators;

/// <summary>A way to find separators. It holds no state between calls, so threads share it.</summary>
internal interface ISeparatorOracle
{
    static ISeparatorOracle Of(SeparatorOracle choice, long? memoryLimitBytes = null) =>
        choice == SeparatorOracle.Auto ? new AutoOracle() : new ReductionOracle(memoryLimitBytes ?? 1L << 30);

    /// <summary>Searches once. An oracle may give up; asked again with a later <paramref name="round"/>, it works harder.</summary>
    /// <exception cref="OperationCanceledException">Time or memory ran out.</exception>
    OracleAnswer Find(SeparatorProblem problem, int round, Random random);
}

/// <summary>A separator, a proof that there is none, or (the default) neither.</summary>
internal readonly record struct OracleAnswer(int[]? Separator, bool IsRefuted)
{
    public bool IsSettled => Separator is not null || IsRefuted;

    public static OracleAnswer Found(int[] separator) => new(separator, false);

    /// <summary>The end of an exact search that ran to completion.</summary>
    public static OracleAnswer Exhausted(int[]? separator) => new(separator, separator is null);
}
