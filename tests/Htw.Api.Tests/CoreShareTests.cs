using Htw.Jobs;
using Htw.Jobs.Workers;
using Htw.Solver;

namespace Htw.Api.Tests;

public sealed class CoreShareTests
{
    private readonly CoreShares cores = new(new HtwOptions { Worker = { Cores = 5 } });

    [Fact]
    public void A_job_takes_cores_as_they_come_free_and_gives_them_to_new_jobs()
    {
        var burst = Enumerable.Range(0, 6).Select(_ => Enter()).ToList();
        using var lasting = Enter();
        Assert.Equal(1, lasting.Threads);

        burst.ForEach(share => share.Dispose());
        Assert.Equal(5, lasting.Threads);

        using var later = Enter();
        Assert.Equal((3, 2), (lasting.Threads, later.Threads));
    }

    [Fact]
    public void A_job_keeps_the_threads_that_it_asked_for_and_a_helper_has_what_is_left()
    {
        using var helper = cores.EnterAsHelper(Guid.NewGuid(), mostThreads: null);
        using var small = Enter(threads: 1);
        Assert.Equal((4, 1, 3), (helper.Threads, small.Threads, cores.Spare));

        using var large = Enter(threads: 4);
        Assert.Equal((1, 4, -1), (helper.Threads, large.Threads, cores.Spare));
    }

    private CoreShares.Share Enter(int? threads = null) => cores.Enter(Guid.NewGuid(), new WidthQuestion { Threads = threads });
}
