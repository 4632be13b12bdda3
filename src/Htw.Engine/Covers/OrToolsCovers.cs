using System.Globalization;
using System.Runtime.CompilerServices;
using Google.OrTools.Sat;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Glop = Google.OrTools.LinearSolver.Solver;

namespace Htw.Engine.Covers;

/// <summary>Covers too large for the in-process solvers. Only this class names OR-Tools, so nothing else loads it.</summary>
internal static class OrToolsCovers
{
    // CP-SAT counts its work in "deterministic time", which is the same in every run. A unit of it is worth so many polls.
    private const double PollsPerTimeUnit = 1e9 / CoverSolver.StepsPerPoll;

    // Building and presolving a model, which that count mostly leaves out.
    private const long PollsPerModel = 500, PollsPerIncidence = 1;

    // GLOP makes a pivot or so for each vertex, and each takes about so many steps for an incidence.
    private const long StepsPerPivotAndIncidence = 20;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    /// <summary>A least integral cover of all vertices, by CP-SAT.</summary>
    public static Cover Integral(Incidence problem, Deadline deadline) => Search(problem, most: null, deadline)!;

    /// <summary>A cover of all vertices by at most so many edges, or null if there is none, by CP-SAT.</summary>
    public static Cover? IntegralWithin(Incidence problem, int most, Deadline deadline) => Search(problem, most, deadline);

    /// <summary>A least fractional cover of all vertices, by GLOP, made exact.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Cover Fractional(Incidence problem, Deadline deadline)
    {
        deadline.Spend(StepsPerPivotAndIncidence * problem.VertexCount * problem.Size / CoverSolver.StepsPerPoll);
        using var solver = Glop.CreateSolver("GLOP");
        var weights = solver.MakeNumVarArray(problem.EdgeCount, 0, double.PositiveInfinity);
        var demands = new Google.OrTools.LinearSolver.Constraint[problem.VertexCount];
        for (var v = 0; v < demands.Length; v++)
        {
            demands[v] = solver.MakeConstraint(1, double.PositiveInfinity);
            foreach (var e in problem.EdgesAt(v))
            {
                demands[v].SetCoefficient(weights[e], 1);
            }
        }

        var objective = solver.Objective();
        Array.ForEach(weights, weight => objective.SetCoefficient(weight, 1));
        objective.SetMinimization();
        if (Interruptibly(solver.Solve, () => solver.InterruptSolve(), deadline) != Glop.ResultStatus.OPTIMAL)
        {
            throw Failure("GLOP", deadline);
        }

        var cover = Array.ConvertAll(weights, weight => weight.SolutionValue());
        var packing = Array.ConvertAll(demands, demand => demand.DualValue());
        return ExactCover.From(problem, cover, packing, 1, deadline);
    }

    /// <summary>
    /// The first cover of at most <paramref name="most"/> edges, or null if there is none. Without that limit, a least cover.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Cover? Search(Incidence problem, int? most, Deadline deadline)
    {
        var isCounted = deadline.PollsLeft > 0;
        deadline.Spend(PollsPerModel + PollsPerIncidence * problem.Size);
        var model = new CpModel();
        var taken = Enumerable.Range(0, problem.EdgeCount).Select(_ => model.NewBoolVar("")).ToArray();
        for (var v = 0; v < problem.VertexCount; v++)
        {
            model.AddBoolOr(problem.EdgesAt(v).ToArray().Select(e => (ILiteral)taken[e]));
        }

        model.Minimize(LinearExpr.Sum(taken));
        if (most is { } limit)
        {
            model.Model.Objective.Domain.Add([0, limit]);
        }

        using var solver = new CpSolver();
        var allowed = Math.Max(0, deadline.PollsLeft) / PollsPerTimeUnit;
        solver.StringParameters = "num_workers:1 linearization_level:2 catch_sigint_signal:false"
            + Parameter("max_time_in_seconds", deadline.Remaining.TotalSeconds + 0.01)
            + (isCounted ? Parameter("max_deterministic_time", allowed) : "")
            + (most is null ? "" : " stop_after_first_solution:true");
        var status = Interruptibly(() => solver.Solve(model), solver.StopSearch, deadline);
        var isFound = status == CpSolverStatus.Optimal || (status == CpSolverStatus.Feasible && most is not null);
        if (!isFound && (status != CpSolverStatus.Infeasible || most is null))
        {
            // CP-SAT may stop a little short of its limit.
            deadline.Spend(deadline.PollsLeft);
            throw Failure("CP-SAT", deadline);
        }

        deadline.Spend((long)(solver.Response!.DeterministicTime * PollsPerTimeUnit));
        return isFound ? Cover.Integral([.. Enumerable.Range(0, taken.Length).Where(e => solver.BooleanValue(taken[e]))]) : null;
    }

    private static string Parameter(string name, double value) => $" {name}:{value.ToString("F6", CultureInfo.InvariantCulture)}";

    private static T Interruptibly<T>(Func<T> solve, Action interrupt, Deadline deadline)
    {
        // The timer's polls depend on the clock, so they must not count as the caller's.
        var watched = deadline.WithinPolls(long.MaxValue);
        var gate = new Lock();
        var running = true;
        void Check(object? _)
        {
            lock (gate)
            {
                if (running && watched.HasPassed)
                {
                    interrupt();
                }
            }
        }

        deadline.ThrowIfPassed();
        using var timer = new Timer(Check, null, Poll, Poll);
        try
        {
            return solve();
        }
        finally
        {
            lock (gate)
            {
                running = false;
            }
        }
    }

    private static Exception Failure(string solver, Deadline deadline) =>
        deadline.Remaining < Poll ? new OperationCanceledException() : new InvalidOperationException($"{solver} found no optimal cover.");
}
