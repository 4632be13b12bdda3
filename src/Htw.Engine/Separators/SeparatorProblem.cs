using System.Runtime.InteropServices;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Separators;

/// <summary>A hypergraph with a measure and the most that a separator's cover may weigh. For one thread.</summary>
internal sealed record SeparatorSpace(Incidence Graph, Measure Measure, Rational K, Deadline Deadline)
{
    public CoverSolver Covers { get; } = new(Graph, Measure, Deadline);

    /// <summary>No set within the bound has more vertices: k times the rank, for fractional covers too (Lemma 12 of the paper).</summary>
    public int MaxSize => Math.Min(Graph.VertexCount, (K * Graph.Rank).Floor());

    public bool Affords(ReadOnlySpan<int> vertices) => vertices.IsEmpty || (vertices.Length <= MaxSize && Covers.AtMost(vertices, K));

    public Rational Weight(ReadOnlySpan<int> vertices) => vertices.IsEmpty ? 0 : Covers.Weight(vertices);
}

/// <summary>
/// Asks for a set of cover weight at most k whose removal leaves no forbidden set of terminals in one component.
/// A superset of a forbidden set is forbidden, so to remove more never hurts. Every search rests on that.
/// </summary>
internal abstract class SeparatorProblem
{
    protected SeparatorProblem(SeparatorSpace space, int[] terminals)
    {
        (Space, Terminals) = (space, terminals);
        TerminalIndex = new int[space.Graph.VertexCount];
        Array.Fill(TerminalIndex, -1);
        for (var i = 0; i < terminals.Length; i++)
        {
            TerminalIndex[terminals[i]] = i;
        }
    }

    public SeparatorSpace Space { get; }

    public Incidence Graph => Space.Graph;

    public int[] Terminals { get; }

    /// <summary>A vertex's index in <see cref="Terminals"/>, or -1.</summary>
    public int[] TerminalIndex { get; }

    /// <summary>What <see cref="Forbids(ReadOnlySpan{int})"/> has spent on covers so far, in the units of a search's budget.</summary>
    public long Work { get; protected set; }

    public abstract bool CanRemove(int vertex);

    /// <summary>Whether these terminals must not share a component.</summary>
    public abstract bool Forbids(ReadOnlySpan<int> terminals);

    public bool Forbids(List<int> terminals) => Forbids(CollectionsMarshal.AsSpan(terminals));

    /// <summary>The terminals of some component that holds a forbidden set, or null.</summary>
    public List<int>? Violation(Components components) => TerminalsByComponent(components).Values.FirstOrDefault(Forbids);

    /// <summary>The terminals of each component that has any.</summary>
    public Dictionary<int, List<int>> TerminalsByComponent(Components components)
    {
        var groups = new Dictionary<int, List<int>>();
        foreach (var terminal in Terminals)
        {
            if (components.LabelOf(terminal) is var label and not Components.Removed)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(groups, label, out _) ??= []).Add(terminal);
            }
        }

        return groups;
    }
}

/// <summary>An s-t separator or a three-way cut: the terminals stay, and no two may share a component.</summary>
internal sealed class CutProblem(SeparatorSpace space, int[] terminals) : SeparatorProblem(space, terminals)
{
    public override bool CanRemove(int vertex) => TerminalIndex[vertex] < 0;

    public override bool Forbids(ReadOnlySpan<int> terminals) => terminals.Length > 1;
}
