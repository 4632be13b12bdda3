using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Elimination;

/// <summary>
/// An <see cref="EliminationTree{TSet}"/> of a <see cref="TreeRegion"/> of any size, for bags that weigh the sum of their
/// vertices. Sets are rows of bits in one array, so a rotation costs a few vector operations for each 256 vertices.
/// </summary>
internal sealed class RegionTree
{
    private const int None = -1, WordsPerVector = 4;

    private readonly int words;

    // Each vertex's neighbours, then each one's separator, which is its bag without itself, and one spare row.
    private readonly ulong[] rows;
    private readonly Node[] nodes;

    // Null if every vertex weighs 1.
    private readonly long[]? weights;
    private int spareRow;

    // The grandchildren that the planned rotation moves to the parent, and the rows that the parent's new bag is made of.
    private IntList moved;
    private IntList reaching;

    /// <summary>Starts from eliminating the torso's vertices from the last to the first.</summary>
    public RegionTree(Incidence torso, long[]? weights)
    {
        var count = torso.VertexCount;
        (words, this.weights) = (WordsFor(count), weights);
        (rows, nodes, spareRow) = (new ulong[(2 * count + 1) * words], new Node[count], 2 * count * words);
        for (var e = 0; e < torso.EdgeCount; e++)
        {
            AddClique(torso.Edge(e));
        }

        Eliminate();
    }

    public int Count => nodes.Length;

    public long Steps { get; private set; }

    public static long BytesFor(int count) => 2L * count * WordsFor(count) * sizeof(ulong);

    public int Parent(int vertex) => nodes[vertex].Parent;

    public long WeightOf(int vertex) => weights is null ? 1 : weights[vertex];

    public long BagWeight(int vertex) => nodes[vertex].BagWeight;

    /// <summary>The child with the heaviest bag, or -1.</summary>
    public int HeaviestChild(int vertex)
    {
        var heaviest = nodes[vertex].FirstChild;
        for (var child = heaviest; child != None; child = nodes[child].NextSibling)
        {
            heaviest = nodes[child].BagWeight > nodes[heaviest].BagWeight ? child : heaviest;
        }

        return heaviest;
    }

    /// <summary>
    /// What the parent's bag would weigh if the child were lifted over it. The parent gains the child, and keeps the vertices that
    /// are next to itself or to a subtree that stays below it. The child takes the parent's old bag, with itself in the parent's place.
    /// </summary>
    public long Plan(int child)
    {
        var parent = nodes[child].Parent;
        moved.Count = reaching.Count = 0;
        for (var below = nodes[child].FirstChild; below != None; below = nodes[below].NextSibling)
        {
            Steps += 3;
            if ((rows[nodes[below].Row + (parent >> 6)] & (1UL << parent)) != 0)
            {
                moved.Add(below);
                reaching.Add(nodes[below].Row);
            }
        }

        for (var below = nodes[parent].FirstChild; below != None; below = nodes[below].NextSibling)
        {
            if (below != child)
            {
                reaching.Add(nodes[below].Row);
            }
        }

        Steps += 30 + (words / WordsPerVector + 1) * (2 + reaching.Count);
        return nodes[parent].BagWeight + WeightOf(child) - KeepReached(parent);
    }

    /// <summary>Makes the rotation that was planned last.</summary>
    public void Apply(int child, long parentsWeight)
    {
        var parent = nodes[child].Parent;
        ref var rising = ref nodes[child];
        ref var sinking = ref nodes[parent];
        var above = sinking.Parent;
        Unlink(parent);
        Unlink(child);
        foreach (var below in moved.Span)
        {
            Unlink(below);
            Link(below, parent);
        }

        Link(child, above);
        Link(parent, child);
        rows[spareRow + (child >> 6)] |= 1UL << child;
        (rising.Row, sinking.Row, spareRow) = (sinking.Row, spareRow, rising.Row);
        (rising.BagWeight, sinking.BagWeight) = (sinking.BagWeight - WeightOf(parent) + WeightOf(child), parentsWeight);
        Steps += 15;
    }

    /// <summary>The bags that are inside no other, each after its parent.</summary>
    public BagTree ToTree()
    {
        var (bags, tops) = (new List<int[]>(), new List<(int Vertex, int Above)>());
        for (var v = 0; v < nodes.Length; v++)
        {
            if (nodes[v].Parent == None)
            {
                tops.Add((v, tops.Count == 0 ? None : 0));
            }
        }

        for (var index = 0; index < tops.Count; index++)
        {
            // A child whose bag holds its parent's whole bag goes on in the same node.
            var last = None;
            for (var next = tops[index].Vertex; next != None;)
            {
                (last, next) = (next, None);
                for (var below = nodes[last].FirstChild; below != None; below = nodes[below].NextSibling)
                {
                    if (next == None && BagWeight(below) == BagWeight(last) + WeightOf(below))
                    {
                        next = below;
                    }
                    else
                    {
                        tops.Add((below, index));
                    }
                }
            }

            bags.Add(BagOf(last));
        }

        return new BagTree([.. bags], [.. tops.Select(top => top.Above)]);
    }

    private static int WordsFor(int count) => (count + 255) / 256 * WordsPerVector;

    /// <summary>Writes to the spare row what the planned rows reach of the parent's separator. Returns the weight of the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long KeepReached(int parent)
    {
        ref var all = ref MemoryMarshal.GetArrayDataReference(rows);
        var (separator, neighbours, spare) = (nodes[parent].Row, parent * words, spareRow);
        var others = reaching.Span;
        long lost = 0;
        for (var word = 0; word < words; word += WordsPerVector)
        {
            var reach = Vector256.LoadUnsafe(ref all, (nuint)(neighbours + word));
            foreach (var row in others)
            {
                reach |= Vector256.LoadUnsafe(ref all, (nuint)(row + word));
            }

            var old = Vector256.LoadUnsafe(ref all, (nuint)(separator + word));
            (old & reach).StoreUnsafe(ref all, (nuint)(spare + word));
            if (Vector256.AndNot(old, reach) != Vector256<ulong>.Zero)
            {
                for (var i = word; i < word + WordsPerVector; i++)
                {
                    lost += Weigh(Unsafe.Add(ref all, separator + i) ^ Unsafe.Add(ref all, spare + i), i);
                }
            }
        }

        return lost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Weigh(ulong bits, int word)
    {
        if (weights is null)
        {
            return BitOperations.PopCount(bits);
        }

        long sum = 0;
        for (; bits != 0; bits &= bits - 1)
        {
            sum += weights[64 * word + BitOperations.TrailingZeroCount(bits)];
        }

        return sum;
    }

    private Span<ulong> Row(int start) => rows.AsSpan(start, words);

    private void Unite(int target, int source)
    {
        for (var word = 0; word < words; word += WordsPerVector)
        {
            (Vector256.Create(rows, target + word) | Vector256.Create(rows, source + word)).CopyTo(rows, target + word);
        }

        Steps += words;
    }

    private void AddClique(ReadOnlySpan<int> members)
    {
        Steps += 10 + 4 * members.Length;
        if (members.Length < words)
        {
            foreach (var u in members)
            {
                foreach (var v in members)
                {
                    rows[u * words + (v >> 6)] |= 1UL << v;
                }
            }

            Steps += members.Length * members.Length;
            return;
        }

        Row(spareRow).Clear();
        foreach (var v in members)
        {
            rows[spareRow + (v >> 6)] |= 1UL << v;
        }

        foreach (var v in members)
        {
            Unite(v * words, spareRow);
        }
    }

    /// <summary>
    /// From the last vertex to the first. A separator is what the vertex and its children reach of the vertices before it.
    /// </summary>
    private void Eliminate()
    {
        for (var v = 0; v < nodes.Length; v++)
        {
            nodes[v] = new Node { Row = (nodes.Length + v) * words, FirstChild = None };
        }

        for (var v = nodes.Length - 1; v >= 0; v--)
        {
            Unite(nodes[v].Row, v * words);
            var separator = Row(nodes[v].Row);
            separator[v >> 6] &= (1UL << v) - 1;
            separator[((v >> 6) + 1)..].Clear();
            nodes[v].BagWeight = WeightOf(v);
            for (var word = 0; word <= v >> 6; word++)
            {
                nodes[v].BagWeight += Weigh(separator[word], word);
            }

            var lastWord = separator.LastIndexOfAnyExcept(0UL);
            var parent = lastWord < 0 ? None : 64 * lastWord + BitOperations.Log2(separator[lastWord]);
            Link(v, parent);
            if (parent != None)
            {
                Unite(nodes[parent].Row, nodes[v].Row);
            }

            Steps += 50 + 2 * words;
        }
    }

    private int[] BagOf(int vertex)
    {
        reaching.Set([vertex]);
        var separator = Row(nodes[vertex].Row);
        for (var word = 0; word < words; word++)
        {
            for (var bits = separator[word]; bits != 0; bits &= bits - 1)
            {
                reaching.Add(64 * word + BitOperations.TrailingZeroCount(bits));
            }
        }

        Steps += 100 + words + 6 * reaching.Count;
        return reaching.Span.ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int child, int parent)
    {
        ref var node = ref nodes[child];
        (node.Parent, node.PreviousSibling, node.NextSibling) = (parent, None, None);
        if (parent != None)
        {
            (node.NextSibling, nodes[parent].FirstChild) = (nodes[parent].FirstChild, child);
            if (node.NextSibling != None)
            {
                nodes[node.NextSibling].PreviousSibling = child;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unlink(int child)
    {
        ref var node = ref nodes[child];
        if (node.Parent == None)
        {
            return;
        }

        (node.PreviousSibling == None ? ref nodes[node.Parent].FirstChild : ref nodes[node.PreviousSibling].NextSibling) = node.NextSibling;
        if (node.NextSibling != None)
        {
            nodes[node.NextSibling].PreviousSibling = node.PreviousSibling;
        }
    }

    private struct Node
    {
        public int Parent, FirstChild, NextSibling, PreviousSibling;

        /// <summary>Where its separator starts.</summary>
        public int Row;

        public long BagWeight;
    }
}
