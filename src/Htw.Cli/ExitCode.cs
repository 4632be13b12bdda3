using Htw.Engine;

namespace Htw.Cli;

/// <summary>What scripts can rely on.</summary>
internal static class ExitCode
{
    /// <summary>There is a result, be it a <c>no</c>.</summary>
    public const int Result = 0;

    /// <summary>A decomposition is invalid, a lower bound was rejected, or a rewrite gave other rows.</summary>
    public const int Invalid = 1;

    public const int BadInput = 2;

    /// <summary>The output could not be written, or the program is at fault.</summary>
    public const int Failure = 3;

    public static int Of(bool isValid, LowerBoundCheck? check) => isValid && check?.Status != LowerBoundStatus.Rejected ? Result : Invalid;
}
