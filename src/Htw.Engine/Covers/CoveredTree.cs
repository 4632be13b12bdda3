using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Covers;

/// <summary>A tree decomposition with a cover for each bag.</summary>
internal sealed record CoveredTree(BagTree Tree, Cover[] Covers)
{
    public Rational Width
    {
        get
        {
            Rational width = 0;
            foreach (var cover in Covers)
            {
                width = Rational.Max(width, cover.Weight);
            }

            return width;
        }
    }
}
