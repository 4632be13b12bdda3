using System.Runtime.InteropServices;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

namespace Htw.Engine.Checking.Decompositions;

/// <summary>
/// The conditions on a decomposition, in one walk down the tree and in linear time. A vertex's tops are the bags that hold
/// it while their parents do not: its bags are connected exactly if it has one.
/// </summary>
internal sealed class DecompositionCheck
{
    private readonly Hypergraph hypergraph;
    private readonly FaultList faults;
    private readonly RootedBags tree;
    private readonly NameCache vertexNumbers;
    private readonly EdgeCheck edges;
    private readonly int[] firstTop;

    // For each vertex, the last bag that was visited with it, and the last that was read with it.
    private readonly int[] visitedIn;
    private readonly int[] readIn;

    // The vertices of the bags whose parents have been visited, the next bag's last. A bag's tops are complemented.
    private readonly List<int> waiting = [];
    private readonly Stack<int> waitingStarts = [];
    private readonly Stack<int> children = [];

    private DecompositionCheck(Hypergraph hypergraph, IReadOnlyList<Bag> bags, FaultList faults)
    {
        (this.hypergraph, this.faults) = (hypergraph, faults);
        tree = new RootedBags(bags, faults);
        vertexNumbers = new NameCache(hypergraph.VertexTable);
        firstTop = Numbering.Unset(hypergraph.VertexCount);
        visitedIn = Numbering.Unset(hypergraph.VertexCount);
        readIn = Numbering.Unset(hypergraph.VertexCount);
        edges = new EdgeCheck(hypergraph, visitedIn);
    }

    public static VerificationResult Verify(Hypergraph hypergraph, Decomposition decomposition, Measure measure)
    {
        var faults = new FaultList();
        return new VerificationResult(measure, Run(hypergraph, decomposition.Bags, measure, faults), faults.Items);
    }

    /// <summary>Adds every fault, and returns the width. Only a measure with covers looks at them.</summary>
    public static Rational Run(Hypergraph hypergraph, IReadOnlyList<Bag> bags, Measure? measure, FaultList faults) =>
        new DecompositionCheck(measure is { } given ? MeasureInput.Of(hypergraph, given) : hypergraph, bags, faults).Walk(measure);

    private Rational Walk(Measure? measure)
    {
        var coverFaults = new FaultList();
        var covers = measure is { } given && Widths.HasCovers(given) ? new CoverCheck(hypergraph, given, coverFaults) : null;
        var special = measure == Measure.Hw && tree.IsTree ? new SpecialConditionCheck(hypergraph, tree, coverFaults) : null;
        Rational width = measure == Measure.Wtw ? 1 : 0;
        for (var position = 0; position < tree.Bags.Length; position++)
        {
            if (tree.Parents[position] < 0)
            {
                Read(position);
            }

            var start = waitingStarts.Pop();
            var vertices = CollectionsMarshal.AsSpan(waiting)[start..];
            Visit(position, vertices, special);
            if (covers is not null)
            {
                width = Rational.Max(width, covers.Check(tree.Bags[position], vertices));
                special?.Use(position, covers.Edges, edges);
            }
            else
            {
                var sizes = hypergraph.Incidence.Sizes;
                width = Rational.Max(width, sizes is null ? Widths.OfCount(vertices.Length) : Widths.OfTable(sizes, vertices));
            }

            CollectionsMarshal.SetCount(waiting, start);
            ReadChildren(position);
        }

        for (var vertex = 0; vertex < firstTop.Length && !faults.IsFull; vertex++)
        {
            if (firstTop[vertex] < 0)
            {
                var name = hypergraph.VertexNames[vertex];
                faults.Add("vertex-in-no-bag", $"Vertex {name} is in no bag.", vertex: name);
            }
        }

        edges.Report(faults);
        coverFaults.Items.ForEach(fault => faults.Add(fault.Kind, fault.Message, fault.Bag, fault.Vertex, fault.Edge));
        return width;
    }

    private void ReadChildren(int parent)
    {
        for (var child = parent + 1; child < parent + tree.SubtreeSizes[parent]; child += tree.SubtreeSizes[child])
        {
            children.Push(child);
        }

        while (children.TryPop(out var child))
        {
            Read(child);
        }
    }

    /// <summary>Numbers a bag's vertices, while its parent is the bag that was visited last.</summary>
    private void Read(int position)
    {
        var (bag, parent) = (tree.Bags[position], tree.Parents[position]);
        ReadOnlySpan<string> names = bag.Vertices switch
        {
            string[] array => array,
            List<string> list => CollectionsMarshal.AsSpan(list),
            var other => [.. other],
        };
        var end = waiting.Count;
        waitingStarts.Push(end);
        CollectionsMarshal.SetCount(waiting, end + names.Length);
        var vertices = CollectionsMarshal.AsSpan(waiting);
        var (read, visited, numbers) = (readIn, visitedIn, vertexNumbers);
        foreach (var name in names)
        {
            var vertex = numbers.Find(name);
            if (vertex < 0)
            {
                ReportUnknown(bag, name);
            }
            else if (read[vertex] != position)
            {
                read[vertex] = position;
                vertices[end++] = visited[vertex] == parent && parent >= 0 ? vertex : ~vertex;
            }
        }

        CollectionsMarshal.SetCount(waiting, end);
    }

    private void Visit(int position, Span<int> vertices, SpecialConditionCheck? special)
    {
        foreach (var vertex in vertices)
        {
            visitedIn[vertex < 0 ? ~vertex : vertex] = position;
        }

        for (int next; (next = vertices.IndexOfAnyInRange(int.MinValue, -1)) >= 0; vertices = vertices[(next + 1)..])
        {
            var vertex = vertices[next] = ~vertices[next];
            if (firstTop[vertex] < 0)
            {
                firstTop[vertex] = position;
                edges.AtFirstTop(vertex, position);
                special?.AtFirstTop(vertex, position);
            }
            else
            {
                edges.AtFurtherTop(vertex, position);
                ReportSplit(vertex, position);
            }
        }
    }

    private void ReportUnknown(Bag bag, string name)
    {
        if (!faults.IsFull)
        {
            faults.Add("unknown-vertex", $"Bag {bag.Id} holds {name}, which is no vertex of the hypergraph.", bag.Id, name);
        }
    }

    private void ReportSplit(int vertex, int position)
    {
        if (tree.IsTree && !faults.IsFull)
        {
            var (name, id) = (hypergraph.VertexNames[vertex], tree.Bags[position].Id);
            var (first, between) = (tree.Bags[firstTop[vertex]].Id, tree.Bags[tree.Parents[position]].Id);
            faults.Add(
                "vertex-not-connected", $"Vertex {name} is in bags {first} and {id}, but not in bag {between} between them.", id, name);
        }
    }
}
