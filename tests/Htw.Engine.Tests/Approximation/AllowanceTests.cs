using Htw.Engine.Approximation;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Approximation;

public sealed class AllowanceTests
{
    private static readonly WidthQuery Query = new() { Algorithm = Algorithm.Approx4, Threads = 1 };

    public static TheoryData<string> Families => ["chain", "ladder", "grid"];

    /// <summary>The whole run costs more than the first grant, so only what the splits earn lets it finish.</summary>
    [Theory]
    [MemberData(nameof(Families))]
    public void A_long_narrow_input_earns_its_work_and_ten_times_the_edges_take_at_most_fifteen_times_as_much(string family)
    {
        Assert.InRange(Spent(20_000), 0, 15 * Spent(2000));

        long Spent(int edges)
        {
            var graph = Shuffled(family switch
            {
                "chain" => ChainOfFiveCycles(edges / 5),
                "ladder" => RandomHypergraphs.Grid(2, edges / 3),
                _ => RandomHypergraphs.Grid(3, edges / 5),
            });
            var allowance = new Allowance(graph.Size);
            Assert.InRange(Decide(graph, k: 2, allowance).Tree!.Width, 2, 8, Comparer<Rational>.Default);
            Assert.True(allowance.Spent > graph.Size);
            return allowance.Spent;
        }
    }

    [Fact]
    public void A_recursion_that_splits_nothing_stops_at_its_first_grant()
    {
        var allowance = new Allowance(2000);
        Assert.Throws<OperationCanceledException>(() => Decide(Shuffled(RandomHypergraphs.Grid(30, 30)), k: 10, allowance));
        Assert.InRange(allowance.Spent, 2000, 3000);
    }

    private static RecursionResult Decide(Incidence graph, int k, Allowance allowance) =>
        SeparatorRecursion.Decide(graph, Query, k, Deadline.Never, Patience.Endless with { Allowance = allowance });

    private static Incidence Shuffled(int[][] edges) => RandomHypergraphs.Build(RandomHypergraphs.Shuffle(edges, seed: 1)).Incidence;

    private static int[][] ChainOfFiveCycles(int cycles) =>
    [
        .. Enumerable.Range(0, cycles).Select(cycle => 4 * cycle)
            .SelectMany(v => new int[][] { [v, v + 1], [v + 1, v + 4], [v, v + 2], [v + 2, v + 3], [v + 3, v + 4] }),
    ];
}
