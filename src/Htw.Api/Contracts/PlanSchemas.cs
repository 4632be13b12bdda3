namespace Htw.Api.Contracts;

// As in ResultSchemas.cs, these types only describe what the planners write.

/// <summary>A join plan. The fields from rewritten on are there for SQL, and for a rule with a catalog.</summary>
/// <param name="Verdict">optimal where no plan has a smaller maxRowBound, else bounded. Null where there are no bags.</param>
/// <param name="MaxRowBound">The most rows that a bag can have.</param>
/// <param name="Output">The output variables.</param>
/// <param name="Bags">The tree of bags, the root first.</param>
/// <param name="Steps">How to evaluate that tree.</param>
/// <param name="Sql">The plan as a statement for PostgreSQL.</param>
/// <param name="InputFormat">sql exactly where the input was SQL.</param>
/// <param name="Warnings">What the caller should know about the input.</param>
/// <param name="Seconds">How long planning took.</param>
/// <param name="Rewritten">Whether sql differs from the plain statement.</param>
/// <param name="Reason">Why it does, or why not.</param>
/// <param name="ReasonCode">A short fixed word for the reason, such as rewritten, no-gain or one-table.</param>
/// <param name="EstimatedGain">The estimated cost of the plain statement, divided by that of the planned one.</param>
/// <param name="EstimatedSeconds">The estimated time of the plain statement, with its tables in memory.</param>
/// <param name="Assumes">The declared constraints on which the rewrite's rows depend.</param>
/// <param name="Blocks">An entry for each SELECT in the statement.</param>
internal sealed record PlanSchema(
    Verdict? Verdict, double? MaxRowBound, string[] Output, PlanBagSchema[] Bags, PlanStepSchema[] Steps, string Sql, string? InputFormat,
    string[] Warnings, double Seconds, bool? Rewritten, string? Reason, string? ReasonCode, double? EstimatedGain,
    double? EstimatedSeconds, string[]? Assumes, PlanBlockSchema[]? Blocks);

/// <summary>One SELECT of a statement.</summary>
/// <param name="Line">Where it begins, from 1.</param>
/// <param name="Column">Where it begins, from 1.</param>
/// <param name="Rewritten">Whether it was rewritten.</param>
/// <param name="ReasonCode">A short fixed word for the reason.</param>
/// <param name="Reason">Why it was, or why not.</param>
/// <param name="Width">The width of its join.</param>
/// <param name="EstimatedGain">Its estimated plain cost, divided by the planned one.</param>
/// <param name="Plan">The chosen plan.</param>
internal sealed record PlanBlockSchema(
    int Line, int Column, bool Rewritten, string ReasonCode, string Reason, double? Width, double? EstimatedGain, PlanNodeSchema? Plan);

/// <summary>An operation in the plan of a SELECT.</summary>
/// <param name="Kind">table, join, leftJoin, group or merge. More may come.</param>
/// <param name="Label">The table's name, or what is joined or grouped on.</param>
/// <param name="Rows">The estimated rows that it gives.</param>
/// <param name="Inputs">The operations whose rows it takes.</param>
internal sealed record PlanNodeSchema(string Kind, string Label, double Rows, PlanNodeSchema[] Inputs);

/// <summary>A bag of a plan. Its rowBound is its AGM bound, and its variableOrder suits a worst-case optimal join.</summary>
internal sealed record PlanBagSchema(
    int Id, int? Parent, string[] Vertices, string[] Relations, CoverEdgeSchema[] Cover, double RowBound, string[] VariableOrder,
    bool IsOutput, string[] Conditions, double EstimatedRows, PlanJoinSchema[] JoinOrder);

/// <summary>A relation or a bag that is joined next, and the rows that are expected after that.</summary>
internal sealed record PlanJoinSchema(string? Relation, int? Bag, double EstimatedRows);

/// <summary>A step of Yannakakis' algorithm: materialize, semijoin, join or project.</summary>
internal sealed record PlanStepSchema(string Operation, int Bag, int? With, string[] Variables);
