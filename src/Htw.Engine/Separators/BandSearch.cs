using Htw.Engine.Separators.Branching;

namespace Htw.Engine.Separators;

/// <summary>
/// Flows find where to cut, but count vertices and edges, not covers. This keeps the place and searches for a lighter cut in a
/// narrow band around it. All beyond the band is contracted to two terminals, so the obstructions are short.
/// </summary>
internal static class BandSearch
{
    private const int BandPerCutVertex = 8;
    private const long WorkPerBandIncidence = 1000;

    /// <summary>
    /// A cut within the bound between the largest component of <paramref name="cut"/> and the rest, if one is found soon.
    /// </summary>
    public static int[]? Near(SeparatorSpace space, int[] cut)
    {
        var graph = space.Graph;
        var (band, edges) = (new List<int>(cut), new HashSet<int>());
        var (inBand, outside) = (cut.ToHashSet(), new List<int>());
        for (var next = 0; next < band.Count; next++)
        {
            foreach (var e in graph.EdgesAt(band[next]))
            {
                foreach (var v in edges.Add(e) ? graph.Edge(e) : [])
                {
                    if (inBand.Add(v))
                    {
                        (band.Count < BandPerCutVertex * cut.Length ? band : outside).Add(v);
                    }
                }
            }
        }

        var components = new Components(graph, cut);
        var largest = Enumerable.Range(0, components.Count).FirstOrDefault(i => components.Vertices(i).Length == components.Largest);
        var groups = Enumerable.Range(0, outside.Count).GroupBy(i => components.LabelOf(outside[i]) == largest, i => band.Count + i);
        int[][] sides = [.. groups.Select(side => side.ToArray())];
        if (sides.Length < 2)
        {
            return null;
        }

        var local = Contraction.Contract(components.Extract([.. band, .. outside], [.. edges]), sides, []);
        var problem = new CutProblem(new SeparatorSpace(local, space.Measure, space.K, space.Deadline), [sides[0][0], sides[1][0]]);
        return ExactSearch.Run(problem, Math.Min(WorkPerBandIncidence * local.Size, 2_000_000)).Separator?.Select(v => band[v]).ToArray();
    }
}
