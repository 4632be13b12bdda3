namespace Htw.Engine.Planning;

/// <summary>A bag of the finished plan, in vertex and edge numbers. Nodes are numbered depth first from the root.</summary>
/// <param name="Parent">-1 at the root.</param>
/// <param name="Vertices">Ascending.</param>
/// <param name="Separator">The vertices shared with the parent, ascending.</param>
/// <param name="IsOutput">Whether the bag is in the part at the root that holds exactly the output.</param>
/// <param name="Bound">Its cover and row bound.</param>
/// <param name="Relations">The edges joined in it, ascending. Each edge is listed in some bag that holds all of it.</param>
internal sealed record PlanNode(int Parent, int[] Vertices, int[] Separator, bool IsOutput, AgmBound Bound, int[] Relations)
{
    public List<int> Children { get; } = [];

    /// <summary>The relations that no bag below has joined in full. The children imply the others.</summary>
    public List<int> Inputs { get; } = [];

    /// <summary>The conditions whose vertices are all here.</summary>
    public List<PlanCondition> Conditions { get; } = [];

    public bool Holds(int vertex) => Vertices.AsSpan().BinarySearch(vertex) >= 0;

    public bool HoldsAll(ReadOnlySpan<int> vertices)
    {
        foreach (var vertex in vertices)
        {
            if (!Holds(vertex))
            {
                return false;
            }
        }

        return true;
    }
}
