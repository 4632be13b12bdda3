namespace Htw.Engine.Search;

/// <summary>
/// Lets any number of threads work in a tactic that is written for one: a thread that finds all copies taken makes another.
/// The first free copy goes next, so a run on one thread has only one.
/// </summary>
internal sealed class CopiedTactic : Tactic
{
    private readonly Lock gate = new();
    private readonly Func<Tactic> create;
    private readonly Tactic first;
    private readonly List<Tactic> copies;

    public CopiedTactic(Func<Tactic> create)
        : this(create, create())
    {
    }

    private CopiedTactic(Func<Tactic> create, Tactic first)
        : base(first.Name) => (this.create, this.first, copies) = (create, first, [first]);

    public override bool IsShared => true;

    protected override double Price => first.CurrentPrice;

    protected override long Work(long steps)
    {
        var copy = Take();
        copy.Run(steps);
        lock (gate)
        {
            copy.Workers--;
            return copy.LastSteps;
        }
    }

    private Tactic Take()
    {
        lock (gate)
        {
            if (copies.Find(copy => copy.Workers == 0) is not { } free)
            {
                copies.Add(free = create());
            }

            free.Workers++;
            return free;
        }
    }
}
