using System.Globalization;
using Hangfire.States;

namespace Htw.Jobs.Queueing;

/// <summary>
/// Records that a delivery has begun or succeeded, in one statement each. Hangfire's own way takes a lock in a table, and a dozen
/// statements, which is most of what a small job costs. Here the job's own row keeps two deliveries apart, so no lock is needed.
/// </summary>
/// <param name="tables">Hangfire's tables.</param>
/// <param name="standard">Hangfire's own way, for the rare states, on which its filters act.</param>
internal sealed class DeliveryStates(HangfireTables tables, IBackgroundJobStateChanger standard) : IBackgroundJobStateChanger
{
    public IState? ChangeState(StateChangeContext context)
    {
        if (context is not { NewState: ProcessingState or SucceededState, ExpectedStates: { } expected })
        {
            return standard.ChangeState(context);
        }

        var ticket = long.Parse(context.BackgroundJobId, CultureInfo.InvariantCulture);
        return tables.TrySetState(ticket, context.NewState, [.. expected], context.Storage.JobExpirationTimeout) ? context.NewState : null;
    }
}
