using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Reading;
using Htw.Engine.Verification;

namespace Htw.Engine.Verifying;

/// <summary>Finds covers for the bags of a treewidth solver's tree. The checks then judge them as they would anybody's.</summary>
internal static class TreeCovering
{
    public static VerificationResult Verify(Hypergraph hypergraph, Source source, Measure measure, Deadline deadline)
    {
        if (measure == Measure.Hw)
        {
            throw source.Fault(source.Start, "a tree decomposition has neither root nor covers, on which hw depends: expected ghw or fhw.");
        }

        // A numbering in which the tree is valid is as good as the one that was meant.
        DecompositionFile? file = null;
        foreach (var reading in TreeDecompositionReader.Readings(source, hypergraph))
        {
            DecompositionCheck.Run(hypergraph, reading.Bags, measure: null, reading.Faults);
            file = file is null || reading.Faults.Items.Count < file.Faults.Items.Count ? reading : file;
            if (file.Faults.Items.Count == 0)
            {
                break;
            }
        }

        var isValid = file!.Faults.Items.Count == 0;
        var isLeast = AddCovers(hypergraph, file.Bags, measure, isValid ? deadline : new Deadline(TimeSpan.Zero));
        var result = DecompositionCheck.Verify(hypergraph, new Decomposition(file.Bags), measure);
        const string Unproved = "Time ran out before the covers were proved least: these bags may have covers of a smaller width.";
        return result with
        {
            Faults = isValid ? result.Faults : file.Faults.Items,
            Warnings = isLeast || !isValid ? hypergraph.Warnings : [.. hypergraph.Warnings, Unproved],
        };
    }

    /// <summary>Returns whether the heaviest cover is as light as can be. A bag that is lighter anyway keeps its first cover.</summary>
    private static bool AddCovers(Hypergraph hypergraph, List<Bag> bags, Measure measure, Deadline deadline)
    {
        var solver = new CoverSolver(hypergraph.Incidence, measure, deadline);
        var numbers = new NameCache(hypergraph.VertexTable);
        var vertices = bags.ConvertAll(bag => bag.Vertices.Select(numbers.Find).Where(vertex => vertex >= 0).Distinct().ToArray());
        var covers = vertices.ConvertAll(bag => bag.Length == 0 ? Cover.Integral([]) : solver.Greedy(bag));
        var isLeast = true;
        try
        {
            // A quick search lowers all heavy bags first, so that one hard proof does not hold up the rest.
            Lower(covers, bag => solver.Good(vertices[bag]), deadline);
            Lower(covers, bag => solver.Optimal(vertices[bag]), deadline);
        }
        catch (OperationCanceledException)
        {
            isLeast = false;
        }

        var names = new BagNames(hypergraph);
        for (var i = 0; i < bags.Count; i++)
        {
            var (edges, weights, _) = covers[i];
            bags[i] = bags[i] with { Cover = edges.Select((edge, at) => names.Part(edge, weights[at])).ToArray() };
        }

        return isLeast;
    }

    /// <summary>Tries the bags from the heaviest down, until the rest are no heavier than one that was tried.</summary>
    private static void Lower(List<Cover> covers, Func<int, Cover> coverOf, Deadline deadline)
    {
        Rational width = 1;
        foreach (var bag in Enumerable.Range(0, covers.Count).OrderByDescending(bag => covers[bag].Weight))
        {
            if (covers[bag].Weight <= width)
            {
                return;
            }

            deadline.ThrowIfPassed();
            var cover = coverOf(bag);
            covers[bag] = cover.Weight < covers[bag].Weight ? cover : covers[bag];
            width = Rational.Max(width, covers[bag].Weight);
        }
    }
}
