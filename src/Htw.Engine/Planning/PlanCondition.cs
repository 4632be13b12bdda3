namespace Htw.Engine.Planning;

/// <summary>A test on the rows of a join that is no atom. Its vertices must meet in a bag.</summary>
/// <param name="Text">As it was written.</param>
/// <param name="Vertices">Each once.</param>
/// <param name="ToSql">Writes it, given the column of each vertex. Null where the planner writes no statement.</param>
internal sealed record PlanCondition(string Text, int[] Vertices, Func<Func<int, string>, string>? ToSql = null);
