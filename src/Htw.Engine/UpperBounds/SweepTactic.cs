using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// Tries ever smoother sweeps on an atom too large for the annealer, and offers those whose bags are no larger than the best
/// tree's.
/// </summary>
internal sealed class SweepTactic(AtomBounds bounds, Dice dice) : Tactic
{
    // A sweep's tree has a bag of about the largest size for each vertex.
    private const int BytesPerMember = 16;

    // A sweep is not interrupted for other tactics, so its work is capped.
    private const long MostVisits = 200_000_000;

    private long passes = 64;
    private int failures;

    protected override double Price => 1 + failures / 2.0;

    protected override long Work(long steps)
    {
        var (graph, before) = (bounds.Graph, bounds.Upper);
        passes = Math.Min(2 * passes, Math.Min(graph.VertexCount, MostVisits / graph.Size));
        var largestBag = (int)Math.Min(
            bounds.Best.Tree.Bags.Max(bag => bag.Length), bounds.Limits.TableBytes / BytesPerMember / graph.VertexCount);
        var spent = (3 * passes + 100) * graph.Size;
        if (SparseElimination.InOrder(graph, Sweep.Order(graph, (int)passes, dice, bounds.Deadline), largestBag, bounds.Deadline) is { } tree)
        {
            bounds.Offer(tree);
            spent += 300L * graph.VertexCount * largestBag;
        }

        failures = bounds.Upper < before ? 0 : failures + 1;
        return spent;
    }
}
