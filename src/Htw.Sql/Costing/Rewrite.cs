using Htw.Sql.Normalizing;
using Htw.Sql.Syntax;

namespace Htw.Sql.Costing;

/// <summary>Another way to compute a SELECT: one join, or several whose groups are merged.</summary>
/// <param name="Parts">The joins. Only the first has aggregates without DISTINCT.</param>
/// <param name="MergeKeys">With several parts, the expressions by which they are grouped and merged.</param>
/// <param name="Assumed">The declared constraints on which the merging rests.</param>
internal sealed record Rewrite(IReadOnlyList<RewritePart> Parts, IReadOnlyList<Node> MergeKeys, IReadOnlyList<string> Assumed)
{
    /// <summary>Whether it differs from the plain SELECT at all.</summary>
    public bool IsNew => Parts is not [var only] || only.Root.HasGroup || only.Placement.Tables != only.Placement.Join.AllTables;
}

/// <summary>One join of a rewrite, which computes some of the aggregates.</summary>
internal sealed record RewritePart(CostModel Model, Step Root)
{
    public Placement Placement => Model.Placement;
}
