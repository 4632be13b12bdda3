using System.Diagnostics;
using Htw.Engine;
using Htw.Sql;

namespace Htw.Cli.Advising;

/// <summary>Plans the statements of a workload, checks the rewrites if asked to, and ranks them by the time that they save.</summary>
/// <param name="plan">Plans one statement.</param>
/// <param name="checker">Without one, no statement is run.</param>
/// <param name="progress">Takes a line for the user now and then.</param>
internal sealed class Advisor(Func<WorkloadItem, SqlPlan> plan, RewriteChecker? checker, Action<string> progress)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    /// <summary>Once it is cancelled, it returns what it has.</summary>
    public List<Advice> Advise(IReadOnlyList<WorkloadItem> workload, CancellationToken cancellation)
    {
        var advice = new List<Advice>();
        var quiet = Stopwatch.StartNew();
        foreach (var item in workload.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            var planned = Plan(item);
            advice.Add(new Advice(item, planned with { Reason = item.Statement.WithScriptPlaces(planned.Reason) }));
            if (quiet.Elapsed > ProgressInterval)
            {
                progress($"planned {advice.Count} of {workload.Count} statements");
                quiet.Restart();
            }
        }

        advice = Ranked(advice);
        var rewrites = advice.Count(one => one.Plan.Rewritten);
        for (var i = 0; checker is not null && i < rewrites && !cancellation.IsCancellationRequested; i++)
        {
            progress($"checking {i + 1} of {rewrites}: {advice[i].Item.Source}");
            var (check, note) = checker.Compare(advice[i].Item.Statement, advice[i].Plan.Sql);
            advice[i] = advice[i] with { Check = check, CheckNote = note };
        }

        return Ranked(advice);
    }

    private static List<Advice> Ranked(List<Advice> advice) =>
        [.. advice.OrderByDescending(one => (one.Plan.Rewritten, one.SecondsSaved))];

    private SqlPlan Plan(WorkloadItem item)
    {
        SqlPlan Unchanged(string code, string reason) =>
            new() { Sql = item.Statement.Sql, Rewritten = false, ReasonCode = code, Reason = reason };
        try
        {
            // The planner sees every statement, so that it can tell a misspelled query from a command.
            var planned = plan(item);
            return planned.Rewritten && !item.Statement.IsQuery ? Unchanged("not-a-query", "It changes or locks rows.") : planned;
        }
        catch (InvalidInputException fault)
        {
            return Unchanged(Advice.Invalid, fault.Message);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return Unchanged(Advice.Invalid, $"Htw failed on it: {fault.Message}");
        }
    }
}
