using Htw.Engine.Checking.LowerBounds;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

public class WitnessShapeTests
{
    private static readonly Hypergraph House = HypergraphReader.Parse("A(a,b), B(b,c), C(c,d), D(d,a), E(a,e), F(b,e).");

    [Theory]
    [InlineData("clique", "a b e", 2, true)]
    [InlineData("clique", "a b c", 2, false)]
    [InlineData("clique", "a a", 1, false)]
    [InlineData("clique", "z", 1, false)]
    [InlineData("chordless-cycle", "a b c d", 2, true)]
    [InlineData("chordless-cycle", "a b c d", 3, false)]
    [InlineData("chordless-cycle", "a c b d", 2, false)]
    [InlineData("chordless-cycle", "a e b c d", 2, false)]
    [InlineData("chordless-cycle", "a b e", 2, false)]
    [InlineData("rumour", "a", 1, false)]
    public void A_witness_holds_only_if_it_is_what_it_says(string kind, string vertices, int bound, bool valid) =>
        Assert.Equal(valid, Passes(House, new Witness(kind, vertices.Split(' ')), bound));

    [Theory]
    [InlineData("contract", "d", "c", true)]
    [InlineData("merge", "d", null, true)]
    [InlineData("delete", "d", null, false)]
    [InlineData("contract", "d", "b", false)]
    [InlineData("contract", "e", "a", false)]
    [InlineData("split", "d", null, false)]
    public void A_minor_needs_legal_steps_that_lead_to_its_inner_witness(string operation, string vertex, string? into, bool valid)
    {
        var witness = new Witness("minor", ["a", "b", "c", "d"])
        {
            Steps = [new MinorStep(operation, vertex, into)],
            Inner = new Witness("clique", ["a", "b", "c"]),
        };
        Assert.Equal(valid, Passes(House, witness, 2));
    }

    [Theory]
    [InlineData("a b c d", true)]
    [InlineData("a b c d e", false)]
    public void A_bipartite_witness_has_no_odd_cycle(string vertices, bool valid)
    {
        var witness = new Witness("bipartite", vertices.Split(' ')) { Inner = new Witness("chordless-cycle", ["a", "b", "c", "d"]) };
        Assert.Equal(valid, Passes(House, witness, 2));
    }

    [Theory]
    [InlineData(2, 2, true)]
    [InlineData(2, 3, false)]
    [InlineData(3, 3, false)]
    public void A_connectivity_is_counted_again(int connectivity, int bound, bool valid)
    {
        var hypergraph = RandomHypergraphs.Build(RandomHypergraphs.Dual(RandomHypergraphs.Grid(4, 4)));
        var witness = new Witness("connectivity", hypergraph.VertexNames) { Connectivity = connectivity };
        Assert.Equal(valid, Passes(hypergraph, witness, bound));
    }

    private static bool Passes(Hypergraph hypergraph, Witness witness, int bound) =>
        WitnessCheck.FaultOf(hypergraph, new Claim(Measure.Ghw, bound, isStrict: false), witness) is null;
}
