namespace Htw.Engine.Verification;

/// <summary>
/// Checks what can be checked of a witness without repeating the search: that a clique is one, that a cycle has no chord,
/// that a minor's steps are legal, that a connectivity or a two-colouring holds. It shares no code with the search.
/// </summary>
internal static class WitnessVerifier
{
    public static void Require(Hypergraph hypergraph, Witness witness, Rational bound)
    {
        if (FaultOf(hypergraph, witness, bound) is { } fault)
        {
            throw new InvalidOperationException($"The engine's {witness.Kind} witness is invalid: {fault}");
        }
    }

    /// <summary>The first fault, or null.</summary>
    public static string? FaultOf(Hypergraph hypergraph, Witness witness, Rational bound) =>
        witness is { Kind: "clique", Vertices.Count: 1 } && bound == 1 && witness.Vertices[0] == hypergraph.VertexNames[0]
            ? null
            : FaultOf(new WitnessGraph(hypergraph), witness, bound);

    private static string? FaultOf(WitnessGraph graph, Witness witness, Rational bound)
    {
        if (graph.RestrictTo(witness.Vertices) is not { } vertices)
        {
            return "a vertex is unknown or repeated.";
        }

        return witness.Kind switch
        {
            "clique" => Array.TrueForAll(vertices, v => graph.Neighbours(v).Count == vertices.Length - 1) ? null : "two vertices share no edge.",
            "chordless-cycle" => bound <= 2 && IsChordlessCycle(graph, vertices) ? null : "it is no chordless cycle, or the bound is above 2.",
            "connectivity" => ConnectivityFault(graph.Dual(), witness.Connectivity ?? 0, bound),
            "minor" => StepFault(graph, witness.Steps ?? []) ?? InnerFault(graph, witness, bound),
            "bipartite" => IsBipartite(graph.Dual()) || IsBipartite(graph.Primal()) ? InnerFault(graph, witness, bound) : "there is an odd cycle.",
            "exhaustive-search" or "no-balanced-separator" => null,
            _ => "its kind is unknown.",
        };
    }

    private static string? InnerFault(WitnessGraph graph, Witness witness, Rational bound) =>
        witness.Inner is { } inner ? FaultOf(graph, inner, bound) : "the inner witness is missing.";

    private static bool IsChordlessCycle(WitnessGraph graph, int[] cycle)
    {
        for (var i = 0; i < cycle.Length; i++)
        {
            var neighbours = graph.Neighbours(cycle[i]);
            if (neighbours.Count != 2 || !neighbours.Contains(cycle[(i + 1) % cycle.Length]))
            {
                return false;
            }
        }

        return cycle.Length >= 4;
    }

    private static string? StepFault(WitnessGraph graph, IReadOnlyList<MinorStep> steps)
    {
        foreach (var step in steps)
        {
            if (!graph.TryApply(step))
            {
                return $"the step '{step.Operation} {step.Vertex}' is not legal.";
            }
        }

        return null;
    }

    private static bool IsBipartite(List<HashSet<int>>? links)
    {
        if (links is null)
        {
            return false;
        }

        var sides = new int[links.Count];
        var pending = new Stack<int>();
        for (var start = 0; start < sides.Length; start++)
        {
            sides[start] = sides[start] == 0 ? 1 : sides[start];
            for (pending.Push(start); pending.TryPop(out var node);)
            {
                foreach (var other in links[node])
                {
                    if (sides[other] == sides[node])
                    {
                        return false;
                    }

                    if (sides[other] == 0)
                    {
                        sides[other] = -sides[node];
                        pending.Push(other);
                    }
                }
            }
        }

        return true;
    }

    private static string? ConnectivityFault(List<HashSet<int>>? links, int connectivity, Rational bound)
    {
        if (links is null || bound > connectivity || links.Count <= Math.Max(connectivity, 2 * (connectivity - 1)))
        {
            return "it needs every vertex in two edges, over 2k edges and a connectivity of the bound.";
        }

        for (var source = 0; source < connectivity; source++)
        {
            for (var target = 0; target < links.Count; target++)
            {
                if (target != source && !links[source].Contains(target) && !DisjointPaths.Exist(links, source, target, connectivity))
                {
                    return "fewer edges disconnect the others.";
                }
            }
        }

        return null;
    }
}
