using CsCheck;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

/// <summary>Whatever the witness, no bound above the brute-force width is confirmed.</summary>
public class ForgeryTests
{
    private const int ForgeriesPerWitness = 6;

    private static readonly string[] Leaves =
        ["clique", "chordless-cycle", "connectivity", "exhaustive-search", "hypertree-search", "no-balanced-separator"];

    private static readonly string[] Operations = ["delete", "contract", "contract", "merge"];

    [Fact]
    public void No_witness_true_or_altered_proves_a_bound_above_the_width()
    {
        var confirmedKinds = new HashSet<string>();
        Gen.Select(Gen.Frequency((9, Samples.Mixed), (1, Samples.Rings)), Gen.Int).ForAll(120, test =>
        {
            var (hypergraph, random) = (RandomHypergraphs.Build(test.Item1), new Random(test.Item2));
            var widths = Enum.GetValues<Measure>().ToDictionary(measure => measure, measure => Samples.Width(hypergraph, measure));
            foreach (var honest in Witnesses(hypergraph, random))
            {
                var witness = honest;
                for (var i = 0; i < ForgeriesPerWitness; i++, witness = Alter(random.Next(2) == 0 ? honest : witness, hypergraph, random))
                {
                    foreach (var (measure, width) in widths)
                    {
                        bool Proves(Rational bound, bool strict) =>
                            LowerBoundChecker.Check(hypergraph, measure, bound, strict, witness).Status == LowerBoundStatus.Confirmed;
                        Assert.False(Proves(width, strict: true) || Proves(width + new Rational(1, 1000), strict: false));
                        confirmedKinds.UnionWith(width > 1 && Proves(width, strict: false) ? [witness.Kind] : []);
                    }
                }
            }
        });

        // Each kind reached the width, so that a lax check would have shown. A routing cannot on so few vertices.
        Assert.Empty(Leaves.Union(["minor", "bipartite", "least-neighbourhood"]).Except(confirmedKinds));
    }

    [Fact]
    public void Connectivity_bounds_fhw_only_where_the_covers_are_integral()
    {
        var triangle = HypergraphReader.Parse("R(a,b), S(b,c), T(c,a).");
        var square = HypergraphReader.Parse("R(a,b), S(b,c), T(c,d), U(d,a).");
        static LowerBoundStatus Status(Hypergraph hypergraph, Measure measure, bool wrapped)
        {
            var witness = new Witness("connectivity", hypergraph.VertexNames) { Connectivity = 2 };
            witness = wrapped ? new Witness("bipartite", hypergraph.VertexNames) { Inner = witness } : witness;
            return LowerBoundChecker.Check(hypergraph, measure, 2, strict: false, witness).Status;
        }

        Assert.Equal(LowerBoundStatus.Confirmed, Status(triangle, Measure.Ghw, wrapped: false));
        Assert.Equal(LowerBoundStatus.Rejected, Status(triangle, Measure.Fhw, wrapped: false));
        Assert.Equal(LowerBoundStatus.Rejected, Status(triangle, Measure.Fhw, wrapped: true));
        Assert.Equal(LowerBoundStatus.Rejected, Status(square, Measure.Fhw, wrapped: false));
        Assert.Equal(LowerBoundStatus.Confirmed, Status(square, Measure.Fhw, wrapped: true));
    }

    [Theory]
    [InlineData("exhaustive-search")]
    [InlineData("hypertree-search")]
    public void A_minor_bounds_hw_only_through_ghw(string kind)
    {
        var ring = HypergraphReader.Parse(StoredResultTests.Ring);
        var inner = new Witness(kind, ring.VertexNames);
        var minor = new Witness("minor", ring.VertexNames) { Steps = [], Inner = inner };
        Assert.Equal(LowerBoundStatus.Confirmed, LowerBoundChecker.Check(ring, Measure.Hw, 3, strict: false, inner).Status);
        Assert.Equal(LowerBoundStatus.Rejected, LowerBoundChecker.Check(ring, Measure.Hw, 3, strict: false, minor).Status);
    }

    private static IEnumerable<Witness> Witnesses(Hypergraph hypergraph, Random random) =>
    [
        .. Enum.GetValues<Measure>()
            .Select(measure => WidthSolver.Solve(hypergraph, new() { Measure = measure, Threads = 1 }).Witness!),
        .. Leaves.Select(kind => new Witness(kind, hypergraph.VertexNames) { Connectivity = random.Next(2, 4) }),
        RandomWitnesses.Routing(hypergraph, random).Witness,
        RandomWitnesses.LeastNeighbourhood(hypergraph, random).Witness,
        Minor(hypergraph, random),
        Minor(hypergraph, random),
    ];

    private static Witness Minor(Hypergraph hypergraph, Random random)
    {
        MinorStep[] steps = [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => Step(hypergraph, random))];
        var left = hypergraph.VertexNames.Except(steps.Select(step => step.Vertex));
        return new Witness("minor", hypergraph.VertexNames) { Steps = steps, Inner = new Witness("exhaustive-search", [.. left]) };
    }

    private static MinorStep Step(Hypergraph hypergraph, Random random) =>
        new(Any(Operations, random), Any(hypergraph.VertexNames, random), Any(hypergraph.VertexNames, random));

    private static Witness Alter(Witness witness, Hypergraph hypergraph, Random random)
    {
        int Number() => random.Next(4) == 0 ? Any([int.MinValue, int.MaxValue], random) : random.Next(-2, hypergraph.VertexCount + 1);
        IReadOnlyList<int> Numbers(IReadOnlyList<int> list) => Edit(list, _ => Number(), random);
        return (random.Next(6), witness) switch
        {
            (0, _) => witness with { Vertices = Edit(witness.Vertices, _ => Any(hypergraph.VertexNames, random), random) },
            (1, { Inner: { } inner }) => witness with { Inner = Alter(inner, hypergraph, random) },
            (1, _) => new Witness("bipartite", witness.Vertices) { Inner = witness },
            (_, { Steps: { } steps }) => witness with { Steps = Edit(steps, _ => Step(hypergraph, random), random) },
            (2, { Weights: { } weights }) => witness with { Weights = Numbers(weights) },
            (3, { Shares: { } shares }) => witness with { Shares = Numbers(shares) },
            (_, { Trees: { } trees }) => witness with { Trees = Edit(trees, Numbers, random) },
            (_, { Packings: { } packings }) => witness with { Packings = Edit(packings, Numbers, random) },
            (2, _) => witness with { Connectivity = Number() },
            _ => witness with { Kind = Any(Leaves, random) },
        };
    }

    /// <summary>Drops, changes or repeats one item.</summary>
    private static List<T> Edit<T>(IReadOnlyList<T> list, Func<T, T> change, Random random)
    {
        var (at, times) = (random.Next(list.Count), random.Next(3));
        return [.. list.SelectMany((item, i) => i != at ? [item] : times == 1 ? [change(item)] : Enumerable.Repeat(item, times))];
    }

    private static T Any<T>(IReadOnlyList<T> items, Random random) => items[random.Next(items.Count)];
}
