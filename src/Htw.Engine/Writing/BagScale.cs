using Htw.Engine.Results;

namespace Htw.Engine.Writing;

/// <summary>Weighs bags for a text or a picture: by their covers, their vertices or, if there are sizes, their tables.</summary>
internal sealed class BagScale(Measure measure, Hypergraph? sized)
{
    public static BagScale Of(Hypergraph hypergraph, Measure measure) =>
        new(measure, measure == Measure.Wtw ? MeasureInput.Of(hypergraph, measure) : null);

    /// <summary>For a decomposition whose measure is not known.</summary>
    public static BagScale Of(Decomposition decomposition) =>
        new(decomposition.Bags.Any(bag => bag.Cover.Count > 0) ? Measure.Ghw : Measure.Tw, null);

    public bool HasCovers => Widths.HasCovers(measure);

    public Rational Weigh(Bag bag) =>
        HasCovers ? bag.Cover.Aggregate(default(Rational), (sum, part) => sum + part.Weight)
        : sized is null ? Widths.OfCount(bag.Vertices.Count)
        : Widths.OfTable(sized.Incidence.Sizes!, [.. bag.Vertices.Select(sized.FindVertex)]);

    public string Spell(Rational width) =>
        sized is null ? width.ToString() : FormattableString.Invariant($"{Widths.ToNumber(measure, width):0.###}");
}
