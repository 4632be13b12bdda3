namespace Htw.Sql.Tests.RandomSql;

/// <summary>The seeded choices behind a random statement.</summary>
internal sealed class Chooser(Random random)
{
    /// <summary>
    /// From 0 to 1: how readily the current statement takes unusual constructs. One such construct can stop a rewrite,
    /// so most statements must have few of them.
    /// </summary>
    public double Oddness { get; set; }

    /// <summary>Whether the statement may be one whose rows or whose failure depend on the plan, which no rewrite may then change.</summary>
    public bool MayBeUnsettled { get; init; }

    public bool OneIn(int count) => random.Next(count) == 0;

    /// <summary>True once in <paramref name="count"/> times at full <see cref="Oddness"/>, and less often below it.</summary>
    public bool Rarely(int count) => random.NextDouble() * count < Oddness;

    public bool Unsettled(int count) => MayBeUnsettled && OneIn(count);

    public int Between(int least, int most) => random.Next(least, most + 1);

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public List<T> Some<T>(int least, int most, Func<T> make) => [.. Enumerable.Range(0, Between(least, most)).Select(_ => make())];

    public List<T> Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => random.Next())];
}
