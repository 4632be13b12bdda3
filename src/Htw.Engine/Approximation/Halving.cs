using Htw.Engine.Separators;

namespace Htw.Engine.Approximation;

/// <summary>
/// Cuts a large part near its middle, so that the depth is logarithmic. Padding serves only to force progress and to make a
/// failure a proof. A cut within k that shrinks the part, and leaves no component more of the boundary than a balanced
/// separator would, keeps the same bounds without it. A failure here proves nothing.
/// </summary>
internal static class Halving
{
    /// <summary>
    /// Below this many vertices in the interior, depth does not matter, and halving is tried only once the oracle has given up.
    /// </summary>
    public const int SmallestInterior = 200;

    private const int Attempts = 4;

    public static int[]? Find(SeparatorSpace space, Part part, Scheme scheme, Random random)
    {
        var problem = new BalanceProblem(space, part.Boundary, scheme.Side * space.K, strict: false);
        var sweep = new FlowSweep(problem, new FlowNetwork(space.Graph, edgesCanBeCut: true, space.Deadline), random);
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            foreach (var cut in sweep.Propose(attempt))
            {
                space.Deadline.ThrowIfPassed();
                var components = new Components(space.Graph, cut);
                if (components.Largest <= part.InteriorSize * 0.875 && problem.Violation(components) is null)
                {
                    return Trimming.Trim(problem, cut, mayJoin: false);
                }
            }
        }

        return null;
    }
}
