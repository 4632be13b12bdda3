using Htw.Engine.Results;

namespace Htw.Engine.Checking.Decompositions;

/// <summary>
/// A decomposition's bags in depth-first order, so that a subtree is a range of positions. Where the parents do not
/// form a tree that is reported, and every bag still gets a position.
/// </summary>
internal sealed class RootedBags
{
    public RootedBags(IReadOnlyList<Bag> bags, FaultList faults)
    {
        var count = bags.Count;
        var faultsBefore = faults.Items.Count;
        var parents = FindParents(bags, faults);
        var firstChild = new int[count];
        var nextSibling = new int[count];
        Array.Fill(firstChild, -1);
        for (var i = 0; i < count; i++)
        {
            if (parents[i] >= 0)
            {
                (nextSibling[i], firstChild[parents[i]]) = (firstChild[parents[i]], i);
            }
        }

        Bags = new Bag[count];
        Parents = new int[count];
        var positions = new int[count];
        var stack = new int[count];
        var placed = 0;
        Array.Fill(positions, -1);
        for (var root = 0; root < count; root++)
        {
            stack[0] = root;
            for (var height = parents[root] < 0 ? 1 : 0; height > 0;)
            {
                var i = stack[--height];
                Bags[placed] = bags[i];
                Parents[placed] = parents[i] < 0 ? -1 : positions[parents[i]];
                positions[i] = placed++;
                for (var child = firstChild[i]; child >= 0; child = nextSibling[child])
                {
                    stack[height++] = child;
                }
            }
        }

        for (var i = 0; i < count; i++)
        {
            if (positions[i] < 0)
            {
                faults.Add("not-a-tree", $"Bag {bags[i].Id} does not lead to a root: its parents run in a cycle.", bags[i].Id);
                (Bags[placed], Parents[placed++]) = (bags[i], -1);
            }
        }

        IsTree = faults.Items.Count == faultsBefore;
        SubtreeSizes = new int[count];
        for (var position = count - 1; position >= 0; position--)
        {
            SubtreeSizes[position]++;
            if (Parents[position] >= 0)
            {
                SubtreeSizes[Parents[position]] += SubtreeSizes[position];
            }
        }
    }

    public Bag[] Bags { get; }

    /// <summary>The position of each position's parent, or -1.</summary>
    public int[] Parents { get; }

    public int[] SubtreeSizes { get; }

    public bool IsTree { get; }

    private static int[] FindParents(IReadOnlyList<Bag> bags, FaultList faults)
    {
        var indexOfId = new Dictionary<int, int>(bags.Count);
        for (var i = 0; i < bags.Count; i++)
        {
            if (!indexOfId.TryAdd(bags[i].Id, i))
            {
                faults.Add("not-a-tree", $"Two bags have the id {bags[i].Id}.", bags[i].Id);
            }
        }

        var parents = new int[bags.Count];
        Bag? root = null;
        for (var i = 0; i < bags.Count; i++)
        {
            var bag = bags[i];
            parents[i] = bag.Parent is { } id && indexOfId.TryGetValue(id, out var parent) ? parent : -1;
            if (bag.Parent is null && root is null)
            {
                root = bag;
            }
            else if (parents[i] < 0)
            {
                var message = bag.Parent is null
                    ? $"Bag {bag.Id} is a second root, beside bag {root?.Id}."
                    : $"The parent {bag.Parent} of bag {bag.Id} does not exist.";
                faults.Add("not-a-tree", message, bag.Id);
            }
        }

        if (bags.Count == 0)
        {
            faults.Add("not-a-tree", "There is no bag.");
        }

        return parents;
    }
}
