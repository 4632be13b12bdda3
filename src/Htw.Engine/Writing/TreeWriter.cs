using System.Globalization;
using System.Text;
using Htw.Engine.Checking.Decompositions;
using Htw.Engine.Reading;
using Htw.Engine.Results;

namespace Htw.Engine.Writing;

/// <summary>Writes <c>s td</c>, the format of PACE 2017. Each number that no bag holds gets a leaf of its own.</summary>
internal static class TreeWriter
{
    public static string Write(Hypergraph hypergraph, Decomposition decomposition)
    {
        var input = MeasureInput.Of(hypergraph, Measure.Tw);
        var (numbering, vertices, bags) = (new TreeNumbering(input), new NameCache(input.VertexTable), decomposition.Bags);
        var (body, isInBag) = (new StringBuilder(), new bool[numbering.Count + 1]);
        var (count, largest) = (0, 1);
        foreach (var bag in bags)
        {
            body.Append("b ").Append(++count);
            foreach (var name in bag.Vertices)
            {
                var number = numbering.Numbers[vertices.Find(name)];
                isInBag[number] = true;
                body.Append(' ').Append(number);
            }

            body.Append('\n');
            largest = Math.Max(largest, bag.Vertices.Count);
        }

        foreach (var number in Enumerable.Range(1, numbering.Count).Where(number => !isInBag[number]))
        {
            body.Append("b ").Append(++count).Append(' ').Append(number).Append('\n');
        }

        var parents = TreeOrder.ParentIndexes(bags);
        for (var bag = 0; bag < count; bag++)
        {
            if ((bag < parents.Length ? parents[bag] : 0) is >= 0 and var parent)
            {
                body.Append(parent + 1).Append(' ').Append(bag + 1).Append('\n');
            }
        }

        body.Insert(0, string.Create(CultureInfo.InvariantCulture, $"s td {count} {largest} {numbering.Count}\n"));
        return (numbering.KeepsNumbers ? body : PaceHypergraphWriter.AppendLegend(body, input, withEdges: false)).ToString();
    }
}
