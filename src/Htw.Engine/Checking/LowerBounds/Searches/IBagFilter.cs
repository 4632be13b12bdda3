namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>Says which bags are <i>admitted</i>: light enough for a decomposition that disproves the claim.</summary>
internal interface IBagFilter<TSet>
{
    /// <summary>Every bag of at most this many vertices is admitted.</summary>
    int AlwaysAdmitted { get; }

    /// <summary>No bag of more vertices is admitted.</summary>
    int MostVertices { get; }

    /// <summary>A quick test. False only if the bag is refused.</summary>
    bool MayAdmit(TSet bag);

    bool Admits(TSet bag);
}
