using Htw.Engine.Covers;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// The narrowest fresh decomposition that no annealer has taken. It may end up below one that is ahead only by annealing.
/// </summary>
internal sealed class Seeds(double firstWidth)
{
    // A seed is worth a round of annealing if it is within this factor of the narrowest seed so far.
    private const double Promising = 1.08;

    private readonly Lock gate = new();
    private (CoveredTree Tree, double Width)? waiting;

    public double Narrowest { get; private set; } = firstWidth;

    public void Add(CoveredTree tree)
    {
        var width = tree.Width.ToDouble();
        lock (gate)
        {
            Narrowest = Math.Min(Narrowest, width);
            waiting = width <= Promising * Narrowest && !(waiting?.Width < width) ? (tree, width) : waiting;
        }
    }

    public CoveredTree? Take()
    {
        lock (gate)
        {
            (var taken, waiting) = (waiting, null);
            return taken?.Tree;
        }
    }
}
