using System.Runtime.ExceptionServices;
using Htw.Engine.Budgets;
using Htw.Engine.Search;

namespace Htw.Engine.Solving;

/// <summary>
/// Deals slices of work to the tactics of the open fronts, a few at a time and in the order given. It starts on the caller's thread alone,
/// and adds threads only once the problem has shown that it is not a small one.
/// </summary>
internal sealed class Portfolio(Findings findings, IFront[] fronts, int threads, Dice dice, Deadline deadline)
{
    private readonly Lock gate = new();
    private readonly List<Open> open = [];
    private readonly List<Thread> helpers = [];
    private int started;
    private double spent;
    private ExceptionDispatchInfo? failure;

    /// <summary>Returns when the query is settled or the deadline passes, and stops the deadline.</summary>
    public void Run()
    {
        Work(first: true);
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();
    }

    private void Work(bool first)
    {
        try
        {
            while (!deadline.HasPassed && TryTake(out var chosen, out var tactic, out var slice))
            {
                if (tactic is null)
                {
                    Thread.Sleep(1);
                    continue;
                }

                var cost = tactic.Run(slice);
                lock (gate)
                {
                    tactic.Workers--;
                    tactic.Spent += cost - slice;
                    spent += slice;
                    chosen!.Spent += slice;
                    chosen.Turn += Math.Max(slice, tactic.LastSteps) * (chosen.Front.IsUrgent ? 1 : Costs.NotUrgentPrice);
                }

                while (first && spent >= Costs.StepsBeforeThreads && helpers.Count < threads - 1 && !findings.IsSettled)
                {
                    helpers.Add(new Thread(() => Work(first: false)) { IsBackground = true, Name = "Htw search" });
                    helpers[^1].Start();
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The deadline: the findings hold all there is.
        }
        catch (Exception error)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
        }
        finally
        {
            deadline.Stop();
        }
    }

    /// <summary>False when no front is open. The tactic is null while all are taken.</summary>
    private bool TryTake(out Open? chosen, out Tactic? tactic, out long slice)
    {
        lock (gate)
        {
            (chosen, tactic, slice) = (null, null, 0);
            open.RemoveAll(candidate => candidate.Front.IsSettled);
            var mostOpen = spent > Costs.FirstSlice ? Costs.MostFrontsAtOnce : 1;
            while (started < fronts.Length && !findings.IsSettled && open.Count < mostOpen)
            {
                var next = fronts[started++];
                if (!next.IsSettled && next.Begin(dice) is { Length: > 0 } tactics)
                {
                    open.Add(new Open(next, tactics) { Turn = open.Count == 0 ? 0 : open[0].Turn });
                }
            }

            if (open.Count == 0 || findings.IsSettled)
            {
                return false;
            }

            var least = double.PositiveInfinity;
            foreach (var candidate in open)
            {
                if (candidate.Turn < least && candidate.Next() is { } next)
                {
                    (least, chosen, tactic) = (candidate.Turn, candidate, next);
                }
            }

            if (tactic is not null)
            {
                slice = Math.Clamp((long)(chosen!.Spent / Costs.SlicesPerSpent), Costs.FirstSlice, Costs.LongestSlice);
                tactic.Workers++;
                tactic.Spent += slice;
            }

            return true;
        }
    }

    private sealed class Open(IFront front, Tactic[] tactics)
    {
        public IFront Front => front;

        /// <summary>The cost so far, at a higher price while it is not urgent. The front with the least goes next.</summary>
        public double Turn { get; set; }

        public double Spent { get; set; }

        public Tactic? Next()
        {
            Tactic? next = null;
            foreach (var tactic in tactics)
            {
                next = (tactic.Workers == 0 || tactic.IsShared) && !(next?.Spent <= tactic.Spent) ? tactic : next;
            }

            return next;
        }
    }
}
