using System.Runtime.ExceptionServices;
using Htw.Engine.Budgets;
using Htw.Engine.Search;

namespace Htw.Engine.Solving;

/// <summary>
/// The scheduler: gives slices of work to the tactics of the subproblems, which it opens a few at a time and in the order given.
/// It starts on the caller's thread alone, and adds threads only once the problem has shown that it is not a small one.
/// </summary>
internal sealed class Portfolio(Findings findings, ISubproblem[] subproblems, WidthQuery query, SeededRandom random, Deadline deadline)
{
    // In milliseconds. A thread is spare once the run has been told to use fewer.
    private const int SpareThreadSleep = 20;

    private readonly Lock gate = new();
    private readonly List<OpenSubproblem> open = [];
    private readonly List<ISubproblem> setAside = [];
    private readonly List<Thread> helpers = [];
    private int started;
    private double spent;
    private long stepsTaken;
    private ExceptionDispatchInfo? failure;

    /// <summary>Returns when the query is settled or the deadline passes, and stops the deadline.</summary>
    public void Run()
    {
        Work(thread: 0);
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();
    }

    private void Work(int thread)
    {
        try
        {
            while (!deadline.HasPassed && TryTake(thread, out var chosen, out var tactic, out var slice))
            {
                if (tactic is null)
                {
                    Thread.Sleep(thread < query.ThreadCount ? 1 : SpareThreadSleep);
                    continue;
                }

                var cost = RunSlice(tactic, slice);
                lock (gate)
                {
                    tactic.Workers--;
                    tactic.Spent += cost - slice;
                    spent += slice;
                    stepsTaken += Math.Max(slice, tactic.LastSteps);
                    chosen!.Spent += slice;
                    chosen.Turn += Math.Max(slice, tactic.LastSteps) * (chosen.Subproblem.IsUrgent ? 1 : Tuning.NotUrgentPrice);
                }

                while (thread == 0 && spent >= Tuning.StepsBeforeThreads && helpers.Count < query.ThreadCount - 1 && !findings.IsSettled)
                {
                    var index = helpers.Count + 1;
                    helpers.Add(new Thread(() => Work(index)) { IsBackground = true, Name = "Htw search" });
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

    private double RunSlice(Tactic tactic, long slice)
    {
        using var phase = findings.Statistics.Enter(tactic.Name);
        return tactic.Run(slice);
    }

    private Tactic[] Begin(ISubproblem subproblem)
    {
        using var phase = findings.Statistics.Enter(Phases.SetUp);
        var tactics = subproblem.Begin(random);
        return query.TacticOff is null ? tactics : Array.FindAll(tactics, tactic => tactic.Name != query.TacticOff);
    }

    /// <summary>False when no subproblem is open. The tactic is null while all are taken, or the thread is spare.</summary>
    private bool TryTake(int thread, out OpenSubproblem? chosen, out Tactic? tactic, out long slice)
    {
        lock (gate)
        {
            (chosen, tactic, slice) = (null, null, 0);
            open.RemoveAll(candidate => candidate.Subproblem.IsSettled);
            SetAside();
            var mostOpen = spent > Tuning.FirstSlice ? Tuning.MostOpenSubproblems : 1;
            while (!findings.IsSettled && open.Count < mostOpen && TakeWaiting() is { } next)
            {
                if (!next.IsSettled && Begin(next) is { Length: > 0 } tactics)
                {
                    open.Add(new OpenSubproblem(next, tactics) { Turn = open.Count == 0 ? 0 : open[0].Turn });
                }
            }

            if (open.Count == 0 || findings.IsSettled || stepsTaken >= query.StepLimit)
            {
                return false;
            }

            if (thread >= query.ThreadCount)
            {
                return true;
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
                slice = Math.Clamp((long)(chosen!.Spent / Tuning.SlicesPerSpent), Tuning.FirstSlice, Tuning.LongestSlice);
                tactic.Workers++;
                tactic.Spent += slice;
            }

            return true;
        }
    }

    /// <summary>One that the upper bound waits for, else the next in the order given, else one that was set aside.</summary>
    private ISubproblem? TakeWaiting()
    {
        var next = setAside.Find(subproblem => subproblem.IsUrgent)
            ?? (started < subproblems.Length ? subproblems[started++] : setAside.FirstOrDefault());
        setAside.Remove(next!);
        return next;
    }

    /// <summary>
    /// Hard subproblems may never end, and must not keep out one that the upper bound waits for. So one that has had its time
    /// and is no longer urgent makes room, and later begins again from its best tree.
    /// </summary>
    private void SetAside()
    {
        if (open.Count < Tuning.MostOpenSubproblems
            || !((started < subproblems.Length && subproblems[started].IsUrgent) || setAside.Exists(subproblem => subproblem.IsUrgent)))
        {
            return;
        }

        // The first one stays open, to go on with the lower bound.
        var index = open.FindLastIndex(candidate => candidate.Spent > Tuning.StepsBeforeSetAside && !candidate.Subproblem.IsUrgent);
        if (index > 0)
        {
            setAside.Add(open[index].Subproblem);
            open.RemoveAt(index);
        }
    }

    private sealed class OpenSubproblem(ISubproblem subproblem, Tactic[] tactics)
    {
        public ISubproblem Subproblem => subproblem;

        /// <summary>The cost so far, at a higher price while it is not urgent. The subproblem with the least goes next.</summary>
        public double Turn { get; set; }

        public double Spent { get; set; }

        public Tactic? Next()
        {
            Tactic? next = null;
            foreach (var tactic in tactics)
            {
                if (tactic.IsAvailable && (next is null || tactic.Spent < next.Spent))
                {
                    next = tactic;
                }
            }

            return next;
        }
    }
}
