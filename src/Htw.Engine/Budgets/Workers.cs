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
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                for (int next; failure is null && (next = Interlocked.Increment(ref taken)) < results.Length;)
                {
                    results[next] = job(items[next]);
                }
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }

        var helpers = new Thread[items.Count < FewestShared ? 0 : threads - 1];
        for (var i = 0; i < helpers.Length; i++)
        {
            (helpers[i] = new Thread(Work) { IsBackground = true, Name = "Htw search" }).Start();
        }

        Work();
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();
        return results;
    }
}
