using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Cuts;

/// <summary>
/// Nested dissection, a cut at a time. It yields a stage for each vertex, highest for the first separator, and leaves the
/// order within a stage to an elimination. A part's mass is partly on its boundary, so that a cut also halves the boundary.
/// </summary>
internal sealed class Dissection
{
    private const int MostLevels = 64;

    private readonly Incidence graph;
    private readonly int[] masses;
    private readonly Plan plan;
    private readonly Cutter cutter;
    private readonly Restrictor restrictor;
    private readonly Marks seenVertices;
    private readonly Marks seenEdges;
    private readonly bool[] isOnBoundary;
    private readonly Stack<(int[] Vertices, int Level)> parts = new();
    private readonly double leastMass;
    private long ownSteps;

    /// <summary>The hypergraph is connected.</summary>
    public Dissection(Incidence graph, int[] masses, Plan plan, SeededRandom random, Deadline deadline)
    {
        (this.graph, this.masses, this.plan) = (graph, masses, plan);
        (cutter, restrictor) = (new Cutter(random, deadline), new Restrictor(graph));
        (seenVertices, seenEdges) = (new Marks(graph.VertexCount), new Marks(graph.EdgeCount));
        (Stages, isOnBoundary) = (new int[graph.VertexCount], new bool[graph.VertexCount]);
        var all = Numbering.Identity(graph.VertexCount);
        leastMass = (double)MassOf(all) / plan.Parts;
        parts.Push((all, 0));
    }

    /// <summary>0 for a vertex in no separator.</summary>
    public int[] Stages { get; }

    public long Steps => ownSteps + cutter.Steps;

    public bool IsDone => parts.Count == 0;

    public void CutNext()
    {
        var (vertices, level) = parts.Pop();
        var part = level == 0 ? graph : restrictor.To(vertices).Graph;
        var boundarySize = Array.FindAll(vertices, v => isOnBoundary[v]).Length;
        var boundaryMass = (int)Math.Min(plan.BoundaryShare * MassOf(vertices) / Math.Max(1, boundarySize), int.MaxValue / 4.0 / vertices.Length);
        var weighed = Array.ConvertAll(vertices, v => masses[v] + (isOnBoundary[v] ? boundaryMass : 0));
        var separator = Numbering.Apply(vertices, cutter.Separate(part, weighed, plan.Share, plan.CountsVertices));
        foreach (var v in separator)
        {
            Stages[v] = MostLevels - level;
        }

        seenVertices.Clear();
        seenEdges.Clear();
        foreach (var v in vertices)
        {
            if (Stages[v] == 0 && seenVertices.Add(v) && Component(v) is var component
                && component.Length < vertices.Length && MassOf(component) > leastMass && level + 1 < MostLevels)
            {
                parts.Push((component, level + 1));
            }
        }

        ownSteps += 120L * part.Size;
    }

    private long MassOf(int[] vertices)
    {
        long mass = 0;
        foreach (var v in vertices)
        {
            mass += masses[v];
        }

        return mass;
    }

    private int[] Component(int start)
    {
        var component = new List<int> { start };
        for (var next = 0; next < component.Count; next++)
        {
            foreach (var e in graph.EdgesAt(component[next]))
            {
                foreach (var v in seenEdges.Add(e) ? graph.Edge(e) : [])
                {
                    isOnBoundary[component[next]] |= Stages[v] > 0;
                    if (Stages[v] == 0 && seenVertices.Add(v))
                    {
                        component.Add(v);
                    }
                }
            }
        }

        return [.. component];
    }

    /// <param name="Parts">A part with less than one in so many of the mass is not cut.</param>
    /// <param name="Share">The most that a side may have of its part's mass.</param>
    /// <param name="BoundaryShare">The mass that is added on a part's boundary, as a multiple of its own.</param>
    internal readonly record struct Plan(int Parts, double Share, double BoundaryShare)
    {
        /// <summary>Whether a cut pays for each of its vertices, and not for the edges that cover them.</summary>
        public bool CountsVertices { get; init; }
    }
}
