using System.Globalization;
using System.Numerics;
using Htw.Sql.Costing;
using Htw.Sql.Model;
using Htw.Sql.Syntax;
using Htw.Sql.Trees;

namespace Htw.Sql.Planning;

/// <summary>Turns the choice for a SELECT into the data that users get.</summary>
internal static class BlockReports
{
    public static SqlBlock Of(Select select, Choice choice, Decomposer decomposer)
    {
        var (line, column) = select.Place.Source.Place(select.Place.Start);
        var view = select.Place == select.Node ? "" : $"In the view {select.Place.All(Form.Name)[^1].Text}: ";
        var isMerged = select.MergedAs is not null;
        return new SqlBlock
        {
            Line = line,
            Column = column,
            Rewritten = choice.Rewrite is not null,
            ReasonCode = isMerged ? Reason.Merged : choice.Reason.Code,
            Reason = view + (isMerged ? "It is a plain join, and is planned as a part of the SELECT that reads it." : choice.Reason.Text),
            Width = isMerged ? null : decomposer.WidthOf(select.Join),
            EstimatedGain = isMerged || choice.Plain is null ? null : GainOf(choice.Before, choice.After),
            Plan = isMerged || choice.Plain is null ? null : PlanOf(select, choice),
        };
    }

    /// <summary>To three digits, between the two worlds.</summary>
    public static double GainOf(Estimate before, Estimate after) => after.Middle > 0 ? Rounded(before.Middle / after.Middle) : 1;

    public static double Rounded(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static SqlOperation PlanOf(Select select, Choice choice)
    {
        var rows = choice.Plain!.ResultRows;
        var keys = select.IsGrouped ? select.GroupKeys : select.Outputs;
        var label = keys.Count == 0 ? "all rows" : string.Join(", ", keys.Select(key => key.AsColumn?.ToString() ?? key.Excerpt));
        SqlOperation Whole(RewritePart part) =>
            select.IsGrouped || select.IsDistinct ? Operation("group", label, rows, Of(part, part.Root)) : Of(part, part.Root);
        return choice.Rewrite?.Parts switch
        {
            null => Whole(new RewritePart(choice.Plain.Model, choice.Plain.Root)),
            [var only] => Whole(only),
            var parts => Operation("merge", label, rows, [.. parts.Select(Whole)]),
        };
    }

    private static SqlOperation Of(RewritePart part, Step step)
    {
        var join = part.Placement.Join;
        if (step.Left is null)
        {
            var table = join.Tables[BitOperations.TrailingZeroCount(step.Tables)];
            var name = table.Facts?.Name ?? table.With?.Name;
            return Operation("table", name is null || name == table.Alias ? table.Alias : $"{name} {table.Alias}", step.Rows);
        }

        if (step.Right is not { } right)
        {
            var keys = string.Join(", ", part.Placement.KeysOf(step.Tables, step.Finished).DistinctBy(key => key.Class ?? (object)key));
            return Operation("group", keys.Length == 0 ? "all rows" : keys, step.Rows, Of(part, step.Left));
        }

        var isOuter = right.Nest != step.Nest;
        var links = isOuter ? right.Nest.Links : part.Placement.Classes.Select(joined => (Left: joined, Right: joined));
        var equalities = links.Select(link => (Left: link.Left.MemberIn(step.Left.Tables), Right: link.Right.MemberIn(right.Tables)))
            .Where(pair => pair is ({ }, { }))
            .Select(pair => $"{pair.Left} = {pair.Right}");
        return Operation(isOuter ? "leftJoin" : "join", string.Join(", ", equalities), step.Rows, Of(part, step.Left), Of(part, right));
    }

    private static SqlOperation Operation(string kind, string label, Estimate rows, params SqlOperation[] inputs) =>
        new() { Kind = kind, Label = label, Rows = Math.Round(Rounded(rows.Middle)), Inputs = inputs };
}
