using System.Runtime.InteropServices;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Reading;
using Htw.Engine.Checking.Decompositions;

namespace Htw.Engine.Checking.Verifiers;

/// <summary>Finds covers for the bags of a treewidth solver's tree. The checks then judge them as they would anybody's.</summary>
internal sealed class TreeCovering(Hypergraph hypergraph, List<Bag> bags, CoverSolver solver)
{
    private readonly NameCache numbers = new(hypergraph.VertexTable);
    private readonly BagNames names = new(hypergraph);
    private readonly Rational[] weights = new Rational[bags.Count];
    private readonly List<int> vertices = [];

    /// <summary>The bags of <paramref name="file"/> have been checked, and its faults are listed.</summary>
    public static VerificationResult Verify(Hypergraph hypergraph, DecompositionFile file, Measure measure, Deadline deadline)
    {
        var isValid = file.Faults.Items.Count == 0;
        var covering = new TreeCovering(hypergraph, file.Bags, new CoverSolver(hypergraph.Incidence, measure, deadline));
        var isLeast = covering.AddCovers(isValid ? deadline : new Deadline(TimeSpan.Zero));
        var result = DecompositionCheck.Verify(hypergraph, new Decomposition(file.Bags), measure);
        const string Unproved = "Time ran out before the covers were proved least: these bags may have covers of a smaller width.";
        return result with
        {
            Faults = isValid ? result.Faults : file.Faults.Items,
            Warnings = isLeast || !isValid ? hypergraph.Warnings : [.. hypergraph.Warnings, Unproved],
        };
    }

    /// <summary>Returns whether the heaviest cover is as light as can be. A bag that is lighter anyway keeps its first cover.</summary>
    private bool AddCovers(Deadline deadline)
    {
        for (var bag = 0; bag < bags.Count; bag++)
        {
            if (VerticesOf(bag) is [_, ..] members)
            {
                Take(bag, solver.Greedy(members));
            }
        }

        try
        {
            // A quick search lowers all heavy bags first, so that one hard proof does not hold up the rest.
            var search = new TreeCovers(hypergraph.Incidence, deadline, new SeededRandom(0));
            Lower(bag => Cover.Integral(search.Polish(VerticesOf(bag), solver.Greedy(VerticesOf(bag)).Edges, enough: 1)), deadline);
            Lower(bag => solver.Good(VerticesOf(bag)), deadline);
            Lower(bag => solver.Optimal(VerticesOf(bag)), deadline);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>Tries the bags from the heaviest down, until the rest are no heavier than one that was tried.</summary>
    private void Lower(Func<int, Cover> coverOf, Deadline deadline)
    {
        Rational width = 1;
        foreach (var bag in Enumerable.Range(0, bags.Count)
            .Where(bag => weights[bag] > 1).OrderByDescending(bag => weights[bag].ToDouble()))
        {
            if (weights[bag] > width)
            {
                deadline.ThrowIfPassed();
                if (coverOf(bag) is var cover && cover.Weight < weights[bag])
                {
                    Take(bag, cover);
                }

                width = Rational.Max(width, weights[bag]);
            }
        }
    }

    /// <summary>Valid until the next call.</summary>
    private ReadOnlySpan<int> VerticesOf(int bag)
    {
        vertices.Clear();
        for (var i = 0; i < bags[bag].Vertices.Count; i++)
        {
            vertices.Add(numbers.Find(bags[bag].Vertices[i]));
        }

        return CollectionsMarshal.AsSpan(vertices);
    }

    private void Take(int bag, Cover cover)
    {
        var parts = new CoverEdge[cover.Edges.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = names.Part(cover.Edges[i], cover.Weights[i]);
        }

        (bags[bag], weights[bag]) = (bags[bag] with { Cover = parts }, cover.Weight);
    }
}
