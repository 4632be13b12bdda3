using System.Globalization;
using Hangfire;
using Hangfire.Server;
using Htw.Jobs.Sharing;
using Htw.Jobs.Solvers;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Workers;

/// <summary>The Hangfire job that helps another worker's run. It stores only findings, so losing it costs the job nothing.</summary>
/// <remarks>Queued entries name this type and <see cref="RunAsync"/> with its parameters, so none of them may change.</remarks>
internal sealed class HelperRunner(
    HelperStore helpers, FindingStore findings, JobSignals signals, SolverPool solvers, CoreShares cores, HtwOptions options,
    ILogger<HelperRunner> log)
    : IDisposable
{
    /// <summary>A helper ends up to this long before its leader, so that its last findings count.</summary>
    private const double HeadStartSeconds = 0.5;

    private readonly CancellationTokenSource shutdown = new();

    /// <summary>Has the running helpers give up their places.</summary>
    public void Shutdown() => shutdown.Cancel();

    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    [JobDisplayName("Help with job {0}")]
    public async Task RunAsync(Guid id, PerformContext context)
    {
        using var scope = JobRunner.JobScope(log, id);
        using var changes = signals.Subscribe(id);
        var ticket = long.Parse(context.BackgroundJob.Id, CultureInfo.InvariantCulture);
        try
        {
            if (await helpers.ClaimAsync(ticket, JobRunner.WorkerName, options.Worker.Lease) is { } help)
            {
                var isDone = QuestionFor(help) is not { } question || await HelpAsync(help, question, changes);
                await (isDone ? helpers.FinishAsync(help) : helpers.LeaveAsync(help));
            }
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            // The helper falls silent, and the leader asks for another.
        }
    }

    public void Dispose() => shutdown.Dispose();

    /// <summary>The job's question, with a seed of this delivery's own and the time that is left. Null if none is.</summary>
    private static WidthQuestion? QuestionFor(ClaimedHelp help)
    {
        var limit = help.Question.TimeLimitSeconds ?? Question.DefaultTimeLimitSeconds;
        var left = limit - Math.Min(HeadStartSeconds, limit / 10) - help.Elapsed.TotalSeconds;
        var seed = unchecked((int)((help.Question.Seed ?? 0) + help.Ticket));
        return left > 0 ? help.Question with { TimeLimitSeconds = left, Seed = seed, Certify = null, Statistics = null } : null;
    }

    /// <summary>False if another helper should take this one's place.</summary>
    private async Task<bool> HelpAsync(ClaimedHelp help, Question question, JobSignals.Subscription changes)
    {
        var exchange = new FindingExchange(help.JobId, findings);
        var earlier = await exchange.ReceiveAllAsync(own: null);
        using var run = new HelperRun(help, question, helpers, exchange, cores, options.Worker);
        var cause = (await RunSolverAsync(help, question, earlier, run, changes))?.Fault;
        await exchange.SendAllAsync(run.Best);
        log.HelpEnded(help.JobId, JobRunner.WorkerName, run.Best?.Verdict);

        // A solver that failed or was killed is not replaced, as the next would meet the same end.
        return cause != SolverFault.CannotStart && run.StopReason is StopReason.None or StopReason.Cancelled;
    }

    private async Task<SolverException?> RunSolverAsync(
        ClaimedHelp help, Question question, List<ReadOnlyMemory<byte>> earlier, HelperRun run, JobSignals.Subscription changes)
    {
        using var share = cores.EnterAsHelper(help.JobId, question.Threads);
        SolverProcess? solver = null;
        try
        {
            var context = new RunContext(share.Threads, options.Worker.TablesPerJob) { Earlier = earlier };
            log.HelpStarted(help.JobId, JobRunner.WorkerName, question.Seed, context.Threads);
            solver = solvers.Rent();
            await run.SolveAsync(solver, SolverMessage.ToSolve(question, help.File, context), share, changes, shutdown.Token);
            return null;
        }
        catch (SolverException fault)
        {
            log.HelpFailed(help.JobId, fault);
            return fault;
        }
        finally
        {
            if (solver is not null)
            {
                solvers.Return(solver);
            }
        }
    }
}
