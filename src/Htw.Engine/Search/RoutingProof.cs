using Htw.Engine.Hypergraphs;
using Htw.Engine.Routing;

namespace Htw.Engine.Search;

/// <summary>The weights and trees of a <see cref="RoutedTrees"/>, whose vertex i is <paramref name="Vertices"/>[i].</summary>
internal sealed record RoutingProof(int[] Vertices, int[] Weights, int[][] Walks) : Proof(Vertices)
{
    protected override string Kind => "routing";

    /// <summary>The witness lists only the vertices that have a weight or are in a tree.</summary>
    public override Witness Name(Func<int, string> nameOf)
    {
        var places = Numbering.Unset(Vertices.Length);
        var (names, weights) = (new List<string>(), new List<int>());
        int PlaceOf(int vertex)
        {
            if (places[vertex] < 0)
            {
                places[vertex] = names.Count;
                names.Add(nameOf(Vertices[vertex]));
                weights.Add(Weights[vertex]);
            }

            return places[vertex];
        }

        for (var v = 0; v < Weights.Length; v++)
        {
            _ = Weights[v] > 0 ? PlaceOf(v) : 0;
        }

        var trees = Array.ConvertAll(Walks, walk => Array.ConvertAll(walk, item => item < 0 ? item : PlaceOf(item)));
        return new Witness(Kind, names) { Weights = weights, Trees = trees, Shares = Array.ConvertAll(trees, _ => 1) };
    }
}
