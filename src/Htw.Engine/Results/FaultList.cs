namespace Htw.Engine.Results;

/// <summary>The faults found so far. It stops growing at a size that nobody would read.</summary>
internal sealed class FaultList
{
    private const int Most = 10_000;

    public List<DecompositionFault> Items { get; } = [];

    public bool IsFull => Items.Count >= Most;

    public void Add(string kind, string message, int? bag = null, string? vertex = null, string? edge = null)
    {
        if (!IsFull)
        {
            Items.Add(Items.Count < Most - 1 ? new(kind, message, bag, vertex, edge) : new("more-faults", "There are more faults, which are not listed."));
        }
    }
}
