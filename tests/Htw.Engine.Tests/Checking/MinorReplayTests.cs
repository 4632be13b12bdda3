using CsCheck;
using Htw.Engine.Budgets;
using Htw.Engine.Checking.LowerBounds;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

public class MinorReplayTests
{
    private static readonly CheckBudget Plenty = new(Deadline.Never, long.MaxValue);

    [Fact]
    public void Steps_do_what_their_definitions_say() => Gen.Select(RandomHypergraphs.Edges(12, 20, 4), Gen.Int).ForAll(500, test =>
    {
        var (hypergraph, random) = (RandomHypergraphs.Build(test.Item1), new Random(test.Item2));
        var edges = Enumerable.Range(0, hypergraph.EdgeCount)
            .Select(e => hypergraph.NamesOf(hypergraph.VerticesOf(e)).ToHashSet()).ToList();
        var (left, steps) = (hypergraph.VertexNames.ToList(), new List<MinorStep>());
        while (left.Count > 1)
        {
            var (v, into) = (left[random.Next(left.Count)], left[random.Next(left.Count)]);
            var step = new MinorStep(random.Next(8) switch { 0 => "delete", 1 or 2 => "merge", _ => "contract" }, v, into);
            var around = edges.FindAll(edge => edge.Contains(v));
            if (step.Operation == "contract" && (v == into || !around.Exists(edge => edge.Contains(into))))
            {
                Assert.Throws<RejectionException>(() => MinorReplay.Apply(Core.Of(hypergraph), [.. steps, step], Plenty));
                continue;
            }

            string[] gained = step.Operation switch { "contract" => [into], "merge" => [.. around.SelectMany(edge => edge)], _ => [] };
            around.ForEach(edge => edge.UnionWith(gained));
            around.ForEach(edge => edge.Remove(v));
            left.Remove(v);
            steps.Add(step);

            var minor = MinorReplay.Apply(Core.Of(hypergraph), steps, Plenty);
            Assert.Equal(
                edges.Where(edge => edge.Count > 0).Select(edge => BruteForce.Mask(edge.Select(minor.Find))).ToHashSet(),
                [.. Enumerable.Range(0, minor.Graph.EdgeCount).Select(e => BruteForce.Mask(minor.Graph.Edge(e).ToArray()))]);
        }
    });

    [Fact]
    public void A_wheel_of_many_spokes_contracts_to_a_clique_of_four()
    {
        const int Spokes = 100_000;
        var wheel = RandomHypergraphs.Build(
            Enumerable.Range(0, Spokes).SelectMany(v => new int[][] { [v, (v + 1) % Spokes], [v, Spokes] }));

        // The growing vertex is the one that goes, so a replay that moved its edges each time would be quadratic.
        var witness = new Witness("minor", wheel.VertexNames)
        {
            Steps = [.. Enumerable.Range(0, Spokes - 3).Select(v => new MinorStep("contract", $"v{v}", $"v{v + 1}"))],
            Inner = new Witness("clique", [.. Enumerable.Range(Spokes - 3, 4).Select(v => $"v{v}")]),
        };
        Assert.Equal(LowerBoundStatus.Confirmed, LowerBoundChecker.Check(wheel, Measure.Fhw, 2, strict: false, witness).Status);
    }
}
