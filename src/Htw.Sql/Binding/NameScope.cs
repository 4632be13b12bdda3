using Htw.Sql.Model;

namespace Htw.Sql.Binding;

/// <summary>What a part of a statement can see: some tables or WITH queries, and all that the outer scope sees.</summary>
internal sealed class NameScope(NameScope? outer = null)
{
    public NameScope? Outer => outer;

    /// <summary>The query whose part it is.</summary>
    public Query? Owner { get; init; }

    /// <summary>The items of FROM in sight. A join's ON sees only that join, and a subquery in FROM sees none.</summary>
    public IReadOnlyList<FromItem> Items { get; init; } = [];

    /// <summary>The tables in those items, by their aliases.</summary>
    public Func<string, Table?>? TableNamed { get; init; }

    /// <summary>Whether names may resolve otherwise than it seems, so that no fault is certain.</summary>
    public Func<bool>? IsUnsure { get; init; }

    public Dictionary<string, WithQuery>? Withs { get; init; }

    public WithQuery? FindWith(string name) => Withs?.GetValueOrDefault(name) ?? outer?.FindWith(name);

    /// <summary>Leaves this query, and all those around it, as they are.</summary>
    public void Doubt(Reason reason)
    {
        for (var scope = this; scope is not null; scope = scope.Outer)
        {
            scope.Owner?.Doubt ??= reason;
        }
    }
}
