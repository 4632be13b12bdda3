using Htw.Engine.Hypergraphs;
using Htw.Engine.Separators;

namespace Htw.Engine.Approximation;

/// <summary>
/// The paper's FBC: walks a tree decomposition to a bag that is a balanced separator of a set. From each node it steps towards
/// the heavy component, if there is one. It never steps back: the two components would share no edge, so their weights would
/// add up to more than that of the whole set.
/// </summary>
internal static class BalancedBag
{
    /// <summary>The node of that bag. The problem's limit must be at least half of its set's weight.</summary>
    public static int Find(BagTree tree, BalanceProblem problem)
    {
        var order = tree.TopDown();
        var highest = new int[problem.Graph.VertexCount];
        foreach (var node in order.Reverse())
        {
            Array.ForEach(tree.Bags[node], v => highest[v] = node);
        }

        // The walk starts at the root, so each step goes down, to the child above any one vertex of the heavy component.
        var current = order[0];
        while (problem.Violation(new Components(problem.Graph, tree.Bags[current])) is [var inside, ..])
        {
            problem.Space.Deadline.ThrowIfPassed();
            var child = highest[inside];
            while (tree.Parents[child] != current)
            {
                child = tree.Parents[child];
            }

            current = child;
        }

        return current;
    }
}
