namespace Htw.Jobs.Workers;

/// <summary>
/// Shares a worker's cores between its runs. A job that asks for a number of threads has that many throughout.
/// The other runs divide the rest, so their shares grow and shrink as jobs come and go.
/// </summary>
internal sealed class CoreShares(HtwOptions options)
{
    private readonly int cores = options.Worker.Cores;
    private readonly Lock gate = new();
    private readonly List<Share> shares = [];

    public int Running => Snapshot().Length;

    /// <summary>The cores that are left when each run has the least that it needs. Below 0 if they crowd each other.</summary>
    public int Spare => cores - Snapshot().Sum(share => share.Least);

    /// <summary>The same, without the helpers.</summary>
    public int SpareForHelpers => cores - Snapshot().Where(share => !share.IsHelper).Sum(share => share.Least);

    public IEnumerable<Guid> Jobs => Snapshot().Select(share => share.JobId);

    /// <summary>Counts a job in, until its share is disposed of.</summary>
    public Share Enter(Guid job, Question question)
    {
        lock (gate)
        {
            // Only auto can change its threads while it runs.
            var count = question.Threads ?? (question.Resumes ? null : Math.Max(1, cores / (shares.Count + 1)));
            return Add(new Share(this, job) { Fixed = count is { } threads ? Math.Min(threads, cores) : null });
        }
    }

    public Share EnterAsHelper(Guid job, int? mostThreads) => Add(new Share(this, job) { IsHelper = true, Most = mostThreads });

    private Share Add(Share share)
    {
        lock (gate)
        {
            shares.Add(share);
            return share;
        }
    }

    private Share[] Snapshot()
    {
        lock (gate)
        {
            return [.. shares];
        }
    }

    private int ThreadsOf(Share share)
    {
        var all = Snapshot();
        var flexible = Array.FindAll(all, other => other.Fixed is null);
        var rest = Math.Max(0, cores - all.Sum(other => other.Fixed ?? 0));

        // The oldest runs get the cores that do not divide evenly.
        var part = (rest / flexible.Length) + (Array.IndexOf(flexible, share) < rest % flexible.Length ? 1 : 0);
        return Math.Clamp(share.IsHelper ? part : Math.Max(part, cores / all.Length), 1, share.Most ?? cores);
    }

    /// <summary>One run's part of the cores.</summary>
    internal sealed class Share(CoreShares owner, Guid job) : IDisposable
    {
        public Guid JobId => job;

        public bool IsHelper { get; init; }

        public int? Fixed { get; init; }

        public int? Most { get; init; }

        public int Least => Fixed ?? 1;

        /// <summary>How many threads the run should have now.</summary>
        public int Threads => Fixed ?? owner.ThreadsOf(this);

        public void Dispose()
        {
            lock (owner.gate)
            {
                owner.shares.Remove(this);
            }
        }
    }
}
