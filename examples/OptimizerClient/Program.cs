// Reads row counts from a PostgreSQL catalog, asks Htw for a plan, and runs it.
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Npgsql;

if (args is not [var connectionString, var rule])
{
    Console.Error.WriteLine("Arguments: CONNECTION-STRING 'Q(a) :- follows(a,b), follows(b,c).'  Settings: HTW_URL, HTW_KEY.");
    return 2;
}

// reltuples is the estimate of the last ANALYZE, or -1 if there was none; the plan then says what it assumed.
await using var database = NpgsqlDataSource.Create(connectionString);
var body = rule.Split(":-", 2)[^1];
var rows = new Dictionary<string, double>();
await using (var catalog = database.CreateCommand("SELECT relname, reltuples FROM pg_class WHERE reltuples >= 0 AND pg_table_is_visible(oid)"))
await using (var table = await catalog.ExecuteReaderAsync())
{
    while (await table.ReadAsync())
    {
        if (Regex.IsMatch(body, $@"(^|,)\s*""?{Regex.Escape(table.GetString(0))}""?\s*\("))
        {
            rows[table.GetString(0)] = table.GetFloat(1);
        }
    }
}

using var htw = new HttpClient { BaseAddress = new Uri(Environment.GetEnvironmentVariable("HTW_URL") ?? "http://127.0.0.1:5080") };
if (Environment.GetEnvironmentVariable("HTW_KEY") is { } key)
{
    htw.DefaultRequestHeaders.Authorization = new("Bearer", key);
}

using var reply = await htw.PostAsJsonAsync("v1/plan", new { hypergraph = rule, rows });
var plan = await reply.Content.ReadFromJsonAsync<JsonElement>();
if (!reply.IsSuccessStatusCode)
{
    Console.Error.WriteLine(plan.GetProperty("detail"));
    return 1;
}

Console.Error.WriteLine($"{plan.GetProperty("verdict")}: at most {plan.GetProperty("maxRowBound").GetDouble():N0} rows in a bag");
foreach (var warning in plan.GetProperty("warnings").EnumerateArray())
{
    Console.Error.WriteLine(warning);
}

await using var statement = database.CreateCommand(plan.GetProperty("sql").GetString());
await using var answer = await statement.ExecuteReaderAsync();
while (await answer.ReadAsync())
{
    Console.WriteLine(string.Join('\t', Enumerable.Range(0, answer.FieldCount).Select(answer.GetValue)));
}

return 0;
