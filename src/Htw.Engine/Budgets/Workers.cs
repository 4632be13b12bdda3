using System.Runtime.ExceptionServices;

namespace Htw.Engine.Budgets;

/// <summary>Shares a long list of independent jobs among threads.</summary>
internal static class Workers
{
    private const int FewestShared = 200;

    /// <summary>The results, in order. The first exception is thrown as it is.</summary>
    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, int threads, Func<TItem, TResult> job)
    {
        var results = new TResult[items.Count];
        var taken = -1;
        var failed = false;
        Run(items.Count < FewestShared ? 1 : threads, _ =>
        {
            try
            {
                for (int next; !failed && (next = Interlocked.Increment(ref taken)) < results.Length;)
                {
                    results[next] = job(items[next]);
                }
            }
            catch
            {
                failed = true;
                throw;
            }
        });
        return results;
    }

    /// <summary>Runs the job once for each thread's index, 0 on the caller's thread. The first exception is thrown as it is.</summary>
    public static void Run(int threads, Action<int> job)
    {
        ExceptionDispatchInfo? failure = null;
        void Work(object? index)
        {
            try
            {
                job((int)index!);
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }

        var helpers = new Thread[threads - 1];
        for (var i = 0; i < helpers.Length; i++)
        {
            (helpers[i] = new Thread(Work) { IsBackground = true, Name = "Htw search" }).Start(i + 1);
        }

        Work(0);
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();
    }
}
