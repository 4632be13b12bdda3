namespace Htw.Engine.Separators.Branching;

/// <summary>
/// The flow bound for a cut: each of a set of disjoint paths from one terminal to the others needs a removed vertex of its
/// own, and an edge removes no more vertices than the rank. It is sharp where the rank is low and packing is weak.
/// </summary>
internal sealed class FlowBound
{
    private readonly CutProblem problem;
    private readonly FlowNetwork network;
    private readonly int pathsAtFirst;

    public FlowBound(CutProblem problem)
    {
        (this.problem, network) = (problem, new FlowNetwork(problem.Graph, edgesCanBeCut: false, problem.Space.Deadline));
        network.Connect(problem.Terminals.AsSpan(0, 1), problem.Terminals.AsSpan(1), problem.Space.MaxSize);
        pathsAtFirst = network.Flow;
    }

    /// <summary>Whether so many more edges are too few. Removals add no paths, so a generous budget needs no flow.</summary>
    public bool Refutes(int budget, Obstructions state)
    {
        var reach = (long)budget * problem.Graph.Rank;
        if (reach >= pathsAtFirst)
        {
            return false;
        }

        state.Charge(reach * problem.Graph.Size / 2);
        return !network.Connect(problem.Terminals.AsSpan(0, 1), problem.Terminals.AsSpan(1), (int)reach, state.Removed());
    }
}
