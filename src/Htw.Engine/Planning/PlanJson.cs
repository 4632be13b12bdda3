using System.Text.Json;

namespace Htw.Engine.Planning;

/// <summary>A plan as JSON.</summary>
internal static class PlanJson
{
    /// <summary><paramref name="writeMore"/> adds fields after the statement.</summary>
    public static void Write(Utf8JsonWriter json, JoinPlan plan, Action<Utf8JsonWriter>? writeMore)
    {
        json.WriteStartObject();
        json.WriteString("verdict", Spelling.Of(plan.Verdict));
        json.WriteNumber("maxRowBound", plan.MaxRowBound);
        ResultJson.WriteNames(json, "output"u8, plan.Output);
        json.WriteStartArray("bags");
        foreach (var bag in plan.Bags)
        {
            Write(json, bag);
        }

        json.WriteEndArray();
        json.WriteStartArray("steps");
        foreach (var step in plan.Steps)
        {
            Write(json, step);
        }

        json.WriteEndArray();
        json.WriteString("sql", plan.Sql);
        writeMore?.Invoke(json);
        ResultJson.WriteNames(json, "warnings"u8, plan.Warnings);
        json.WriteNumber("seconds", plan.Elapsed.TotalSeconds);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, PlanBag bag)
    {
        json.WriteStartObject();
        json.WriteNumber("id", bag.Id);
        WriteBagId(json, "parent", bag.Parent);
        ResultJson.WriteNames(json, "vertices"u8, bag.Vertices);
        ResultJson.WriteNames(json, "relations"u8, bag.Relations);
        json.WritePropertyName("cover");
        ResultJson.WriteCover(json, bag.Cover);
        json.WriteNumber("rowBound", bag.RowBound);
        ResultJson.WriteNames(json, "variableOrder"u8, bag.VariableOrder);
        json.WriteBoolean("isOutput", bag.IsOutput);
        ResultJson.WriteNames(json, "conditions"u8, bag.Conditions);
        json.WriteNumber("estimatedRows", bag.EstimatedRows);
        json.WriteStartArray("joinOrder");
        foreach (var join in bag.JoinOrder)
        {
            json.WriteStartObject();
            json.WriteString("relation", join.Relation);
            WriteBagId(json, "bag", join.Bag);
            json.WriteNumber("estimatedRows", join.EstimatedRows);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, PlanStep step)
    {
        json.WriteStartObject();
        json.WriteString("operation", step.Operation switch
        {
            PlanOperation.Materialize => "materialize",
            PlanOperation.Semijoin => "semijoin",
            PlanOperation.Join => "join",
            _ => "project",
        });
        json.WriteNumber("bag", step.Bag);
        WriteBagId(json, "with", step.With);
        ResultJson.WriteNames(json, "variables"u8, step.Variables);
        json.WriteEndObject();
    }

    private static void WriteBagId(Utf8JsonWriter json, string property, int? id)
    {
        if (id is { } number)
        {
            json.WriteNumber(property, number);
        }
        else
        {
            json.WriteNull(property);
        }
    }
}
