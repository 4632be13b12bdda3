using System.Runtime.ExceptionServices;

namespace Htw.Engine.Solving;

/// <summary>
/// Deals slices of work to the tactics of the open atoms, the widest atom first. It starts on the caller's thread alone,
/// and adds threads only once the problem has shown that it is not a small one.
/// </summary>
internal sealed class Portfolio(Findings findings, AtomBounds[] widestFirst, int threads, Dice dice, Deadline deadline)
{
    private const int MostAtomsAtOnce = 4;
    private const long FirstSlice = 100_000;
    private const long LongestSlice = 3_000_000;
    private const double StepsBeforeThreads = 3_000_000;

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
            while (!deadline.HasPassed && TryTake(out var atom, out var tactic, out var slice))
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
                    atom!.Spent += slice;
                }

                while (first && spent >= StepsBeforeThreads && helpers.Count < threads - 1 && !findings.IsSettled)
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

    /// <summary>False when no atom is open. The tactic is null while all are taken.</summary>
    private bool TryTake(out Open? atom, out Tactic? tactic, out long slice)
    {
        lock (gate)
        {
            (atom, tactic, slice) = (null, null, 0);
            open.RemoveAll(candidate => candidate.Bounds.IsSettled);
            while (started < widestFirst.Length && !findings.IsSettled && (open.Count == 0 || (open.Count < MostAtomsAtOnce && spent > FirstSlice)))
            {
                var bounds = widestFirst[started++];
                if (!bounds.IsSettled && Tactics.For(bounds, dice) is { Length: > 0 } tactics)
                {
                    open.Add(new Open(bounds, tactics));
                }
            }

            if (open.Count == 0 || findings.IsSettled)
            {
                return false;
            }

            // The widest atom holds the upper bound up. The others get a little, as one of them may hold a better lower bound.
            Rational widest = 0;
            open.ForEach(candidate => widest = Rational.Max(widest, candidate.Bounds.Upper));
            var least = double.PositiveInfinity;
            foreach (var candidate in open)
            {
                var turn = (candidate.Spent + FirstSlice) * (candidate.Bounds.Upper == widest ? 1 : 10);
                if (turn < least && candidate.Next() is { } next)
                {
                    (least, atom, tactic) = (turn, candidate, next);
                }
            }

            if (tactic is not null)
            {
                slice = Math.Clamp((long)(atom!.Spent / 8), FirstSlice, LongestSlice);
                tactic.Workers++;
                tactic.Spent += slice;
            }

            return true;
        }
    }

    private sealed class Open(AtomBounds bounds, Tactic[] tactics)
    {
        public AtomBounds Bounds => bounds;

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
