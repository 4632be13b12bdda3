using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

namespace Htw.Engine.Checking.Decompositions;

/// <summary>
/// Checks that each edge is inside a bag, during a walk down the tree. A vertex's <i>top</i> is the highest bag that holds it.
/// If some bag holds all of an edge's vertices, so does the lowest of their tops. So each edge is tested once, in the bag where the
/// last of its vertices first appears.
/// </summary>
internal sealed class EdgeCheck
{
    // A vertex whose bags are not connected is a fault already. Its edges are tried at each of its tops, for this many steps.
    private const int RetryStepsPerIncidence = 8;
    private const int LeastRetrySteps = 1 << 20;

    private const int Held = -1;

    private readonly Hypergraph hypergraph;
    private readonly Incidence graph;
    private readonly int[] visitedIn;

    // For each edge, how many of its vertices have not appeared yet; or Held.
    private readonly int[] unseen;
    private long retrySteps;
    private bool[]? wasNotRetried;

    /// <summary><paramref name="visitedIn"/> gives each vertex of the bag at hand that bag's position.</summary>
    public EdgeCheck(Hypergraph hypergraph, int[] visitedIn)
    {
        (this.hypergraph, graph, this.visitedIn) = (hypergraph, hypergraph.Incidence, visitedIn);
        retrySteps = LeastRetrySteps + (long)RetryStepsPerIncidence * graph.Size;
        unseen = new int[graph.EdgeCount];
        for (var edge = 0; edge < unseen.Length; edge++)
        {
            unseen[edge] = graph.Edge(edge).IsEmpty ? Held : graph.Edge(edge).Length;
        }
    }

    public bool HasUnseenVertex(int edge) => unseen[edge] > 0;

    public void AtFirstTop(int vertex, int position)
    {
        foreach (var edge in graph.EdgesAt(vertex))
        {
            if (--unseen[edge] == 0)
            {
                Try(edge, position);
            }
        }
    }

    public void AtFurtherTop(int vertex, int position)
    {
        if (retrySteps < 0)
        {
            (wasNotRetried ??= new bool[graph.VertexCount])[vertex] = true;
            return;
        }

        retrySteps -= graph.Degree(vertex);
        foreach (var edge in graph.EdgesAt(vertex))
        {
            retrySteps -= unseen[edge] == 0 ? Try(edge, position) : 0;
        }
    }

    public void Report(FaultList faults)
    {
        for (var edge = 0; edge < unseen.Length && !faults.IsFull; edge++)
        {
            if (unseen[edge] > 0 || (unseen[edge] == 0 && WasTriedEverywhere(edge)))
            {
                var name = hypergraph.EdgeNames[edge];
                faults.Add("edge-in-no-bag", $"No bag holds all vertices of edge {name}.", edge: name);
            }
        }
    }

    private bool WasTriedEverywhere(int edge) => wasNotRetried is null || !graph.Edge(edge).ToArray().Any(vertex => wasNotRetried[vertex]);

    /// <summary>Marks the edge if this bag holds it. Returns the steps taken.</summary>
    private int Try(int edge, int position)
    {
        var vertices = graph.Edge(edge);
        var inside = 0;
        while (inside < vertices.Length && visitedIn[vertices[inside]] == position)
        {
            inside++;
        }

        unseen[edge] = inside == vertices.Length ? Held : 0;
        return inside;
    }
}
