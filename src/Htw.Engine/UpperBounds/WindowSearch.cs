using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// Gets rid of the widest bags one by one. A window is a subtree around one. Its vertices are solved exactly, with each
/// set that they share with a bag outside made a clique, so that the rest of the tree can hang on again. It works on the
/// sparse tree, and so on atoms of any size.
/// </summary>
internal sealed class WindowSearch(AtomBounds bounds, SeededRandom random) : Tactic(Phases.Windows)
{
    private const int LargestWindow = 256;
    private const long FirstBudget = 300_000;

    private readonly Restrictor restrictor = new(bounds.Graph);
    private readonly Weigher weigher = bounds.NewWeigher(random);
    private readonly int[] numbers = Numbering.Unset(bounds.Graph.VertexCount);
    private readonly List<BagNode> tooWide = [];
    private BagNode anchor = new([]);
    private Threshold goal;
    private int failures;

    protected override double Price => Math.Min(1 + failures / Tuning.WindowPatience, Tuning.WindowMostFactor)
        * (bounds.Graph.VertexCount <= Tuning.WindowSmallAtom ? Tuning.WindowSmallPrice : Tuning.WindowPrice);

    protected override long Work(long steps)
    {
        // So wide a window is beyond the exact search, and even its boundary's covers would hold the thread.
        long spent = bounds.IsFarFromExact ? steps : 0;
        while (spent < steps && !bounds.IsSettled)
        {
            bounds.Deadline.ThrowIfPassed();
            if (goal != Threshold.Below(bounds.Upper) || tooWide.Count == 0)
            {
                spent += Load(bounds.Best);
                continue;
            }

            var pick = random.Next(tooWide.Count);
            if (tooWide[pick].IsGone || TryReplace(tooWide[pick], ref spent))
            {
                tooWide[pick] = tooWide[^1];
                tooWide.RemoveAt(tooWide.Count - 1);
                if (tooWide.Count == 0)
                {
                    bounds.Offer(ToTree(), goal);
                }
            }
        }

        return spent;
    }

    private long Load(CoveredTree best)
    {
        (goal, failures) = (Threshold.Below(best.Width), 0);
        var nodes = Grow(best.Tree);
        tooWide.Clear();
        for (var i = 0; i < nodes.Length; i++)
        {
            if (!goal.Admits(best.Covers[i].Weight))
            {
                tooWide.Add(nodes[i]);
            }
        }

        return 200L * nodes.Length;
    }

    private BagNode[] Grow(BagTree tree)
    {
        var nodes = Array.ConvertAll(tree.Bags, bag => new BagNode(bag));
        for (var i = 0; i < nodes.Length; i++)
        {
            if (tree.Parents[i] >= 0)
            {
                nodes[i].Link(nodes[tree.Parents[i]]);
            }
        }

        anchor = nodes[0];
        return nodes;
    }

    private bool TryReplace(BagNode centre, ref long spent)
    {
        var vertices = new List<int>();
        var window = new List<BagNode>();
        var boundary = new List<(BagNode Outside, int[] Shared)> { (centre, []) };
        var size = centre.Bag.Length + 4 + random.Next(8 + Math.Min(4 * failures, 2 * centre.Bag.Length + 40));

        // A shared set that is too wide itself cannot stay, so the window grows through those first.
        for (var forced = 1; boundary.Count > 0 && (forced > 0 || vertices.Count < size) && vertices.Count <= LargestWindow;)
        {
            var pick = forced > 0 ? --forced : random.Next(boundary.Count);
            var node = boundary[pick].Outside;
            boundary.RemoveAt(pick);
            node.IsGone = true;
            window.Add(node);
            foreach (var v in node.Bag)
            {
                if (numbers[v] < 0)
                {
                    numbers[v] = vertices.Count;
                    vertices.Add(v);
                }
            }

            foreach (var next in vertices.Count <= LargestWindow ? node.Neighbours.FindAll(other => !other.IsGone) : [])
            {
                var shared = Array.FindAll(next.Bag, v => numbers[v] >= 0);
                var before = weigher.Steps;
                boundary.Insert(goal.Admits(weigher.Good(shared)) ? boundary.Count : forced++, (next, shared));
                spent += 200L * shared.Length + weigher.Steps - before;
                bounds.Deadline.ThrowIfPassed();
            }
        }

        BagTree? solved = null;
        if (vertices.Count <= LargestWindow)
        {
            var cliques = boundary.ConvertAll(link => Numbering.Apply(numbers, link.Shared));
            var part = restrictor.To([.. vertices]).Graph;
            var budget = FirstBudget * (1 + failures);
            (_, solved, var steps) = TorsoSearch.Run(part, cliques, bounds.Policy, goal, bounds.Limits, budget);
            spent += steps;
        }

        spent += Tuning.SearchSetUp;
        vertices.ForEach(v => numbers[v] = -1);
        if (solved is null)
        {
            window.ForEach(node => node.IsGone = false);
            failures++;
            return false;
        }

        failures = failures * 3 / 4;
        var fresh = Grow(solved.Renumbered([.. vertices]));
        foreach (var (outside, shared) in boundary)
        {
            outside.Neighbours.RemoveAll(node => node.IsGone);
            outside.Link(Array.Find(fresh, node => Array.TrueForAll(shared, v => Array.IndexOf(node.Bag, v) >= 0))!);
        }

        return true;
    }

    private BagTree ToTree()
    {
        var nodes = new List<BagNode> { anchor };
        var parents = new List<int> { -1 };
        for (var i = 0; i < nodes.Count; i++)
        {
            foreach (var next in nodes[i].Neighbours)
            {
                if (i == 0 || next != nodes[parents[i]])
                {
                    nodes.Add(next);
                    parents.Add(i);
                }
            }
        }

        return new BagTree([.. nodes.ConvertAll(node => node.Bag)], [.. parents]);
    }

    private sealed class BagNode(int[] bag)
    {
        public int[] Bag => bag;

        public List<BagNode> Neighbours { get; } = [];

        public bool IsGone { get; set; }

        public void Link(BagNode other)
        {
            Neighbours.Add(other);
            other.Neighbours.Add(this);
        }
    }
}
