namespace Htw.Engine;

/// <summary>
/// Asks for a separator whose cover weighs at most <see cref="K"/>. Give either <see cref="Terminals"/> or
/// <see cref="Balance"/>.
/// </summary>
public sealed record SeparatorQuery
{
    /// <summary>
    /// Two or three disjoint lists of vertices. The separator avoids them all, and leaves no path from one list to another.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>>? Terminals { get; init; }

    /// <summary>
    /// A set of vertices. Without the separator, its part in each component needs under 2/3 of the cover that the whole set
    /// needs.
    /// </summary>
    public IReadOnlyList<string>? Balance { get; init; }

    /// <summary>Ghw (the default) for integral covers, fhw for fractional ones.</summary>
    public Measure Measure { get; init; }

    /// <summary>The most that the separator's cover may weigh.</summary>
    public required Rational K { get; init; }

    /// <summary>How the separator is searched for.</summary>
    public SeparatorOracle Oracle { get; init; }

    /// <summary>When to stop with <see cref="Verdict.Unknown"/>; 60 seconds by default.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>A run that ends before its limit repeats exactly.</summary>
    public int Seed { get; init; }

    /// <summary>Checks the query, and that it fits the hypergraph, without solving it.</summary>
    /// <exception cref="InvalidInputException">It does not; the message says why.</exception>
    public void Validate(Hypergraph hypergraph) => Resolve(hypergraph);

    /// <summary>Validates, and gives the lists of terminals, or the one list to balance, as vertex numbers without repeats.</summary>
    internal int[][] Resolve(Hypergraph hypergraph)
    {
        if (Measure is not (Measure.Ghw or Measure.Fhw))
        {
            throw new InvalidInputException("For a separator, measure must be ghw (integral cover) or fhw (fractional cover).");
        }

        new WidthQuery { Measure = Measure, K = K, Oracle = Oracle, TimeLimit = TimeLimit }.Validate(hypergraph);
        var lists = (Terminals, Balance) switch
        {
            (null, { } set) => [set],
            ({ Count: 2 or 3 } groups, null) => groups,
            ({ } groups, null) =>
                throw new InvalidInputException($"terminals must be two or three lists of vertices, but has {groups.Count}."),
            _ => throw new InvalidInputException(
                "Give either terminals (two or three lists of vertices) or balance (one list), and not both."),
        };

        var listOf = new Dictionary<int, int>();
        var resolved = new int[lists.Count][];
        for (var i = 0; i < lists.Count; i++)
        {
            var field = Terminals is null ? "balance" : $"terminals[{i}]";
            if (lists[i] is not { Count: > 0 } names)
            {
                throw new InvalidInputException($"{field} is empty: expected at least one vertex.");
            }

            var members = new List<int>();
            foreach (var name in names)
            {
                var v = name is null ? -1 : hypergraph.FindVertex(name);
                if (v < 0)
                {
                    throw new InvalidInputException($"{field} names the unknown vertex {name ?? "null"}.");
                }

                if (listOf.TryAdd(v, i))
                {
                    members.Add(v);
                }
                else if (listOf[v] != i)
                {
                    throw new InvalidInputException($"terminals[{listOf[v]}] and {field} overlap: both hold the vertex {name}.");
                }
            }

            resolved[i] = [.. members];
        }

        return resolved;
    }
}
