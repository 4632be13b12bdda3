namespace Htw.Engine.Search;

/// <summary>A tactic that is written as one long loop, which yields the steps that it has spent wherever it can pause.</summary>
internal abstract class StepwiseTactic(string name, AtomBounds bounds) : Tactic(name)
{
    private IEnumerator<long>? work;

    protected AtomBounds Bounds => bounds;

    protected sealed override long Work(long steps)
    {
        work ??= Search().GetEnumerator();
        long spent = 0;
        while (spent < steps && !bounds.IsSettled)
        {
            bounds.Deadline.ThrowIfPassed();
            spent += work.MoveNext() ? Math.Max(1, work.Current) : Tuning.IdleFactor * steps;
        }

        return spent;
    }

    /// <summary>Nothing of it runs before the tactic's first turn. It ends if it has nothing more to try.</summary>
    protected abstract IEnumerable<long> Search();
}
