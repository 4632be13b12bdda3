namespace Htw.Engine;

/// <summary>What became of the check of a lower bound.</summary>
public enum LowerBoundStatus
{
    /// <summary>Time or memory ran out, or there is no check for the witness. This says nothing about the bound.</summary>
    Unchecked,

    /// <summary>The witness proves the bound.</summary>
    Confirmed,

    /// <summary>The witness does not prove the bound.</summary>
    Rejected,
}

/// <summary>The outcome of the independent check of a lower bound.</summary>
/// <param name="Status">What became of it.</param>
/// <param name="Reason">Why, in a sentence.</param>
public sealed record LowerBoundCheck(LowerBoundStatus Status, string Reason)
{
    // In the order of the enumeration.
    internal static readonly string[] StatusNames = ["unchecked", "confirmed", "rejected"];

    /// <summary>The status as JSON spells it: <c>confirmed</c>, <c>unchecked</c> or <c>rejected</c>.</summary>
    public string StatusName => StatusNames[(int)Status];
}

/// <summary>What the checks of a whole result found.</summary>
/// <param name="Measure">The measure that was checked.</param>
/// <param name="Decomposition">The check of the upper bound. Null for a <c>no</c> or an <c>unknown</c> without a decomposition.</param>
/// <param name="LowerBoundCheck">The check of the lower bound.</param>
public sealed record ResultVerification(Measure Measure, VerificationResult? Decomposition, LowerBoundCheck LowerBoundCheck)
{
    /// <summary>Whether the decomposition has no fault. It does not speak of the lower bound.</summary>
    public bool IsValid => Decomposition?.IsValid ?? true;
}
