using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Reductions;

/// <summary>
/// Splits at safe separators, for tw and wtw (Bodlaender and Koster; Tamaki). A separator is safe if each side can be contracted
/// so that it becomes a clique. Each side with that clique is then a minor of the whole, so no wider, and their trees can be
/// glued at the clique. This covers clique separators, and simplicial and almost simplicial vertices. The candidates are the
/// separators of greedy triangulations, and each piece is triangulated again until a few tries split off nothing.
/// </summary>
internal sealed class SafeSplitter(SeededRandom random, Deadline deadline, long mostMembers)
{
    private const int TriesPerPiece = 6, AttemptsPerSide = 5;

    // Past this many steps, and so many for each incidence, the pieces stay as they are.
    private const long Budget = 300_000_000, BudgetPerIncidence = 300;

    // A piece too large for bitsets is split again only if the last cut left at most this share of its vertices, and if
    // it is narrow enough that an exact result is in reach.
    private const double LargeShare = 0.97, LargeWidth = 120;

    private long stepsLeft;

    /// <summary>The atoms, each after one that holds its attachment.</summary>
    public List<AtomGraph> Split(Subgraph kernel)
    {
        stepsLeft = Budget + BudgetPerIncidence * kernel.Graph.Size;
        var atoms = new List<AtomGraph>();
        var pending = new Stack<Piece>([new Piece(kernel.Graph, kernel.Vertices, null, [], null, TriesPerPiece)]);
        while (pending.TryPop(out var piece))
        {
            if (piece.Tree is { } known && (piece.TriesLeft == 0 || known.Bags.Length == 1 || stepsLeft < 0 || deadline.HasPassed))
            {
                atoms.Add(new AtomGraph(piece.Graph, piece.Vertices, known, Numbering.Apply(piece.Vertices, piece.Attachment), piece.Contractions));
                continue;
            }

            var tree = Triangulate(piece).RootedAt(piece.Attachment);
            var parts = Cut(piece, tree);
            for (var i = parts.Count - 1; i >= 0; i--)
            {
                pending.Push(parts[i]);
            }
        }

        return atoms;
    }

    private BagTree Triangulate(Piece piece)
    {
        var graph = piece.Graph;
        if (graph.VertexCount > SetSizes.Largest)
        {
            // The first tree obeys the deadline. Later ones must end, because the pieces so far would be lost.
            var tree = SparseElimination.Run(graph, piece.Tree is null ? deadline : Deadline.Never, mostMembers);
            stepsLeft -= 100L * graph.Size + tree.Bags.Sum(bag => 40L * bag.Length);
            return tree;
        }

        stepsLeft -= 50L * graph.Size + 30L * graph.VertexCount * graph.VertexCount;
        var noise = piece.TriesLeft == TriesPerPiece ? 0 : random.NextDouble();
        return SetSizes.Run<AtomSplitter.Triangulate, BagTree>(graph.VertexCount, new AtomSplitter.Triangulate(graph, random, noise));
    }

    /// <summary>Cuts the tree at each link whose separator is safe. The pieces come from the root down.</summary>
    private List<Piece> Cut(Piece whole, BagTree tree)
    {
        var sides = new TreeSides(tree, whole.Graph.VertexCount);
        var finder = new CliqueMinorFinder(whole.Graph, random);
        var (partOf, parts) = (new Part[tree.Bags.Length], new List<Part>());
        foreach (var node in tree.TopDown())
        {
            var above = tree.Parents[node] < 0 ? null : partOf[tree.Parents[node]];
            var part = above is null ? new Part(whole.Attachment)
                : finder.Steps < stepsLeft && !deadline.HasPassed ? TryCut(finder, sides, node, above)
                : null;
            if (part is not null)
            {
                parts.Add(part);
            }

            (partOf[node] = part ?? above!).Nodes.Add(node);
        }

        stepsLeft -= finder.Steps;
        if (parts.Count == 1)
        {
            var narrower = whole.Tree?.LargestBag <= tree.LargestBag ? whole.Tree : tree;
            return [whole with { Tree = narrower, TriesLeft = whole.Graph.VertexCount > SetSizes.Largest ? 0 : whole.TriesLeft - 1 }];
        }

        var (numbers, indices) = (Numbering.Unset(whole.Graph.VertexCount), new int[tree.Bags.Length]);
        var (attached, taken) = (new Marks(whole.Graph.VertexCount), new Marks(whole.Graph.EdgeCount));
        return parts.ConvertAll(part =>
        {
            var (vertices, subtree) = AtomSplitter.Extract(tree, part.Nodes, numbers, indices);
            attached.Clear();
            attached.AddAll(part.Attachment);
            var graph = Torso(whole.Graph, part, Array.FindAll(vertices, v => !attached.Contains(v)), numbers, taken);
            var piece = Build(whole, part, graph.WithSizesOf(whole.Graph, vertices), vertices, subtree, numbers);
            Array.ForEach(vertices, v => numbers[v] = -1);
            return piece;
        });
    }

    /// <summary>
    /// The part with each of its separators made a clique. Its attachment is one edge, so that only the edges at its
    /// <paramref name="own"/> vertices are read, and all parts together cost about one pass over the whole.
    /// </summary>
    private static Incidence Torso(Incidence whole, Part part, int[] own, int[] numbers, Marks taken)
    {
        var (starts, members) = (new IntList([0]), default(IntList));
        void Add(ReadOnlySpan<int> edge)
        {
            foreach (var v in edge)
            {
                if (numbers[v] >= 0)
                {
                    members.Add(numbers[v]);
                }
            }

            if (members.Count - starts.Span[^1] > 1)
            {
                starts.Add(members.Count);
            }

            members.Count = starts.Span[^1];
        }

        Add(part.Attachment);
        taken.Clear();
        foreach (var v in own)
        {
            foreach (var e in whole.EdgesAt(v))
            {
                Add(taken.Add(e) ? whole.Edge(e) : []);
            }
        }

        foreach (var (first, second) in part.AddedEdges)
        {
            Add([first, second]);
        }

        return new Incidence(own.Length + part.Attachment.Length, starts.Span.ToArray(), members.Span.ToArray());
    }

    /// <summary>The part that begins at the node, if the separator above it is safe. Each side's contractions serve the other side.</summary>
    private static Part? TryCut(CliqueMinorFinder finder, TreeSides sides, int node, Part above)
    {
        var separator = sides.Separator(node);
        if (sides.HoldsWholeParent(node, separator)
            || !finder.Load(separator)
            || finder.Complete(v => sides.IsBelow(v, node), AttemptsPerSide) is not { } fromBelow
            || finder.Complete(v => !sides.IsBelow(v, node), AttemptsPerSide) is not { } fromAbove)
        {
            return null;
        }

        var below = new Part(separator);
        above.Steps.AddRange(fromBelow);
        below.Steps.AddRange(fromAbove);
        foreach (var (first, second) in finder.Missing)
        {
            above.AddedEdges.Add((Math.Min(separator[first], separator[second]), Math.Max(separator[first], separator[second])));
        }

        return below;
    }

    private static Piece Build(Piece whole, Part part, Incidence graph, int[] vertices, BagTree tree, int[] numbers)
    {
        var count = vertices.Length;
        var steps = part.Steps.ConvertAll(step => (whole.Vertices[step.Vertex], whole.Vertices[step.Into]));
        var tries = count > SetSizes.Largest ? (count <= LargeShare * whole.Graph.VertexCount && tree.LargestBag <= LargeWidth ? 1 : 0)
            : count < whole.Graph.VertexCount ? TriesPerPiece - 1
            : whole.TriesLeft - 1;
        return new Piece(
            graph,
            Numbering.Apply(whole.Vertices, vertices),
            tree,
            Numbering.Apply(numbers, part.Attachment),
            steps.Count == 0 ? whole.Contractions : new Contractions(whole.Contractions, [.. steps]),
            tries);
    }

    /// <summary>A minor of the input. <paramref name="Vertices"/> has the input's numbers, and the tree and attachment its own.</summary>
    private sealed record Piece(Incidence Graph, int[] Vertices, BagTree? Tree, int[] Attachment, Contractions? Contractions, int TriesLeft);

    /// <summary>A subtree between safe separators, in the numbers of the piece that is being cut.</summary>
    private sealed record Part(int[] Attachment)
    {
        public List<int> Nodes { get; } = [];

        public List<(int Vertex, int Into)> Steps { get; } = [];

        public HashSet<(int First, int Second)> AddedEdges { get; } = [];
    }
}
