using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Reductions;

/// <summary>
/// Splits at clique separators. Every decomposition of either side has a bag that holds the clique, so the sides can be
/// solved apart and glued, and the width is the larger of theirs. A minimal triangulation shows every such separator
/// between two neighbouring bags (Tarjan; Leimer), and leaves each atom a first decomposition. Past the size of a bitset
/// a sparse elimination stands in, which shows most of them.
/// </summary>
internal static class AtomSplitter
{
    /// <summary>The atoms, each after one that holds its attachment.</summary>
    public static List<AtomGraph> Split(Subgraph kernel, SeededRandom random, Deadline deadline, long mostMembers = long.MaxValue, int threads = 1)
    {
        var atoms = new List<AtomGraph>();
        if (kernel.Graph.VertexCount <= SetSizes.Largest)
        {
            SplitSmall(kernel, [], random, deadline, atoms);
            return atoms;
        }

        var pieces = new List<(Subgraph Part, BagTree Tree, int[] Attachment, SeededRandom Random)>();
        var first = SparseElimination.Run(kernel.Graph, deadline, mostMembers);
        Cut(kernel, first, [], deadline, (part, tree, attachment) => pieces.Add((part, tree, attachment, random.Fork())));
        var split = Workers.Map(pieces, threads, piece => SplitPiece(piece.Part, piece.Tree, piece.Attachment, piece.Random, deadline));
        Array.ForEach(split, atoms.AddRange);
        return atoms;
    }

    private static List<AtomGraph> SplitPiece(Subgraph part, BagTree tree, int[] attachment, SeededRandom random, Deadline deadline)
    {
        deadline.ThrowIfPassed();
        if (part.Graph.VertexCount > SetSizes.Largest || tree.Bags.Length == 1)
        {
            return [new AtomGraph(part, tree, Numbering.Apply(part.Vertices, attachment))];
        }

        var atoms = new List<AtomGraph>();
        SplitSmall(part, attachment, random, deadline, atoms);
        return atoms;
    }

    private static void SplitSmall(Subgraph whole, int[] attachment, SeededRandom random, Deadline deadline, List<AtomGraph> atoms)
    {
        var tree = SetSizes.Run<Triangulate, BagTree>(whole.Graph.VertexCount, new Triangulate(whole.Graph, random));
        Cut(whole, tree.RootedAt(attachment), attachment, deadline, (part, subtree, clique) =>
            atoms.Add(new AtomGraph(part, subtree, Numbering.Apply(part.Vertices, clique))));
    }

    /// <summary>
    /// Cuts the tree wherever two bags meet in a clique. Each piece comes with its tree and attachment in its own numbers.
    /// </summary>
    private static void Cut(Subgraph whole, BagTree tree, int[] attachment, Deadline deadline, Action<Subgraph, BagTree, int[]> take)
    {
        var pieceOf = new int[tree.Bags.Length];
        var pieces = new List<List<int>>();
        var attachments = new List<int[]>();
        var seen = new bool[whole.Graph.VertexCount];
        var shared = new List<int>();
        var (relevant, near) = (new RelevantEdges(whole.Graph), new Marks(whole.Graph.VertexCount));
        foreach (var node in tree.TopDown())
        {
            deadline.ThrowIfPassed();
            shared.Clear();
            foreach (var v in tree.Bags[node])
            {
                if (seen[v])
                {
                    shared.Add(v);
                }

                seen[v] = true;
            }

            if (pieces.Count == 0 || IsClique(whole.Graph, relevant, near, [.. shared]))
            {
                pieceOf[node] = pieces.Count;
                attachments.Add(pieces.Count == 0 ? attachment : [.. shared]);
                pieces.Add([node]);
            }
            else
            {
                pieces[pieceOf[node] = pieceOf[tree.Parents[node]]].Add(node);
            }
        }

        if (pieces.Count == 1)
        {
            take(whole, tree, attachment);
            return;
        }

        var restrictor = new Restrictor(whole.Graph);
        var numbers = Numbering.Unset(whole.Graph.VertexCount);
        var indices = new int[tree.Bags.Length];
        for (var piece = 0; piece < pieces.Count; piece++)
        {
            deadline.ThrowIfPassed();
            var (vertices, subtree) = Extract(tree, pieces[piece], numbers, indices);
            take(restrictor.To(vertices).Within(whole), subtree, Numbering.Apply(numbers, attachments[piece]));
            Array.ForEach(vertices, v => numbers[v] = -1);
        }
    }

    /// <summary>The subtree of the nodes, which come from its root down. Its vertices get their new numbers in <paramref name="numbers"/>.</summary>
    public static (int[] Vertices, BagTree Tree) Extract(BagTree tree, List<int> nodes, int[] numbers, int[] indices)
    {
        var vertices = new List<int>();
        var bags = new int[nodes.Count][];
        var parents = new int[nodes.Count];
        for (var index = 0; index < bags.Length; index++)
        {
            var node = nodes[index];
            foreach (var v in tree.Bags[node])
            {
                if (numbers[v] < 0)
                {
                    numbers[v] = vertices.Count;
                    vertices.Add(v);
                }
            }

            indices[node] = index;
            bags[index] = Numbering.Apply(numbers, tree.Bags[node]);
            parents[index] = index == 0 ? -1 : indices[tree.Parents[node]];
        }

        return ([.. vertices], new BagTree(bags, parents));
    }

    private static bool IsClique(Incidence graph, RelevantEdges relevant, Marks near, ReadOnlySpan<int> vertices)
    {
        relevant.Focus(vertices);
        for (var i = 1; i < vertices.Length; i++)
        {
            near.Clear();
            var edges = relevant.At(vertices[i]);
            foreach (var other in vertices[..i])
            {
                // The edges are read once for all the others, and no further than need be.
                for (; !near.Contains(other); edges = edges[1..])
                {
                    if (edges.IsEmpty)
                    {
                        return false;
                    }

                    MarkHeld(graph, edges[0], vertices[..i], near);
                }
            }
        }

        return true;
    }

    private static void MarkHeld(Incidence graph, int edge, ReadOnlySpan<int> vertices, Marks held)
    {
        const int ReadsPerLookUp = 8;
        if (graph.Edge(edge).Length <= ReadsPerLookUp * vertices.Length)
        {
            held.AddAll(graph.Edge(edge));
            return;
        }

        foreach (var v in vertices)
        {
            _ = graph.Holds(edge, v) && held.Add(v);
        }
    }

    internal readonly struct Triangulate(Incidence graph, SeededRandom random, double noise = 0) : ISetUser<BagTree>
    {
        public BagTree With<TSet>()
            where TSet : unmanaged, IBitSet<TSet> => GreedyElimination.Run(new DenseGraph<TSet>(graph), random, noise).MakeMinimal().ToTree();
    }
}
