using Htw.Engine.Budgets;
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

    /// <summary>One of the nodes that set the width.</summary>
    public int DrawWidest(SeededRandom random)
    {
        var (width, drawn, ties) = (Width, 0, 0);
        for (var node = 0; node < Covers.Length; node++)
        {
            drawn = Covers[node].Weight == width && random.Next(++ties) == 0 ? node : drawn;
        }

        return drawn;
    }
}
