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
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    /// <summary>A least integral cover of all vertices, by CP-SAT.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Cover Integral(Incidence problem, Deadline deadline)
    {
        var model = new CpModel();
        var taken = Enumerable.Range(0, problem.EdgeCount).Select(_ => model.NewBoolVar("")).ToArray();
        for (var v = 0; v < problem.VertexCount; v++)
        {
            model.AddBoolOr(problem.EdgesAt(v).ToArray().Select(e => (ILiteral)taken[e]));
        }

        model.Minimize(LinearExpr.Sum(taken));
        using var solver = new CpSolver();
        var seconds = (deadline.Remaining.TotalSeconds + 0.01).ToString("F3", CultureInfo.InvariantCulture);
        solver.StringParameters = $"num_workers:1 linearization_level:2 catch_sigint_signal:false max_time_in_seconds:{seconds}";
        if (Interruptibly(() => solver.Solve(model), solver.StopSearch, deadline) != CpSolverStatus.Optimal)
        {
            throw Failure("CP-SAT", deadline);
        }

        return Cover.Integral([.. Enumerable.Range(0, taken.Length).Where(e => solver.BooleanValue(taken[e]))]);
    }

    /// <summary>A least fractional cover of all vertices, by GLOP, made exact.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Cover Fractional(Incidence problem, Deadline deadline)
    {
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

    private static T Interruptibly<T>(Func<T> solve, Action interrupt, Deadline deadline)
    {
        var gate = new Lock();
        var running = true;
        void Check(object? _)
        {
            lock (gate)
            {
                if (running && deadline.HasPassed)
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
