using System.Runtime.ExceptionServices;

namespace Htw.Engine.Approximation;

/// <summary>An explicit stack of independent tasks that give rise to more, emptied by one thread or by several.</summary>
internal sealed class WorkStack<T>(IEnumerable<T> first, Func<T, IEnumerable<T>> process, Action onFailure)
    where T : class
{
    private readonly Stack<T> stack = new(first);
    private readonly object gate = new();
    private int busy;
    private ExceptionDispatchInfo? failure;

    /// <summary>Returns when every thread has ended. The first exception ends the work and is thrown again here.</summary>
    public void Run(int threads)
    {
        var helpers = Enumerable.Range(1, threads - 1).Select(_ => new Thread(Work) { IsBackground = true }).ToList();
        helpers.ForEach(helper => helper.Start());
        Work();
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();
    }

    private void Work()
    {
        try
        {
            while (Take() is { } task)
            {
                Finish(process(task));
            }
        }
        catch (Exception exception)
        {
            lock (gate)
            {
                failure ??= ExceptionDispatchInfo.Capture(exception);
                Monitor.PulseAll(gate);
            }

            onFailure();
        }
    }

    private T? Take()
    {
        lock (gate)
        {
            while (failure is null && stack.Count == 0 && busy > 0)
            {
                Monitor.Wait(gate);
            }

            busy += failure is null && stack.Count > 0 ? 1 : 0;
            return failure is null && stack.TryPop(out var task) ? task : null;
        }
    }

    private void Finish(IEnumerable<T> more)
    {
        lock (gate)
        {
            foreach (var task in more)
            {
                stack.Push(task);
            }

            busy--;
            Monitor.PulseAll(gate);
        }
    }
}
