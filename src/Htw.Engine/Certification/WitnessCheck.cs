using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Certification.Deciders;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Certification;

/// <summary>
/// The checker of lower bounds. It unwraps a witness down to its core and the claim that is left for it, and checks the
/// innermost argument there. It trusts nothing that it is told, and uses none of the solver's searches or covers.
/// </summary>
internal sealed class WitnessCheck(Hypergraph hypergraph, Claim claim, Allowance allowance, bool searches)
{
    private const int ChordlessCycleWidth = 2;
    private const string NotSearched = "Only what needs no search was checked.";

    private Core core = Core.Of(hypergraph);
    private Claim claim = claim;

    /// <summary>The gate for the engine's own results: everything that needs no search.</summary>
    public static void Require(Hypergraph hypergraph, Claim claim, Witness witness)
    {
        if (FaultOf(hypergraph, claim, witness) is { } fault)
        {
            throw new InvalidOperationException($"The engine built an invalid witness. {fault}");
        }
    }

    /// <summary>What the checks that need no search find wrong, or null.</summary>
    public static string? FaultOf(Hypergraph hypergraph, Claim claim, Witness witness) =>
        new WitnessCheck(hypergraph, claim, new Allowance(Deadline.Never, long.MaxValue), searches: false).Run(witness) is
        { Status: not LowerBoundStatus.Confirmed } check ? check.Reason : null;

    /// <summary>Throws <see cref="OperationCanceledException"/> at the deadline.</summary>
    public LowerBoundCheck Run(Witness? witness)
    {
        var path = "witness";
        try
        {
            for (; witness is { Kind: "minor" or "bipartite" }; (witness, path) = (witness.Inner, path + ".inner"))
            {
                allowance.Spend(hypergraph.Incidence.Size + path.Length);
                Unwrap(witness);
            }

            return new(LowerBoundStatus.Confirmed, Prove(witness ?? throw new RejectionException("it is missing.")));
        }
        catch (RejectionException rejection)
        {
            return new(LowerBoundStatus.Rejected, $"At {path}: {rejection.Message}");
        }
        catch (UndecidedException undecided)
        {
            return new(LowerBoundStatus.Unchecked, undecided.Message);
        }
    }

    private void Unwrap(Witness witness)
    {
        core = core.RestrictTo(core.Number(witness.Vertices));
        if (witness.Kind == "minor")
        {
            // A step may raise hw, so a minor speaks of hw only through ghw.
            core = MinorReplay.Apply(core, witness.Steps ?? [], allowance);
            claim = claim.Measure == Measure.Hw ? claim.OnGhw() : claim;
        }
        else
        {
            Require(Shapes.HasIntegralCovers(core.Graph, allowance), "it is neither a bipartite graph nor the dual of one.");
            claim = claim.OnGhw();
        }
    }

    /// <summary>Returns why the claim holds, or throws.</summary>
    private string Prove(Witness witness)
    {
        var vertices = core.Number(witness.Vertices);
        Incidence Induced() => Core.Induced(core.Graph, vertices);
        switch (witness.Kind)
        {
            case "clique":
                Require(vertices.Length == 1 || Shapes.IsClique(Induced(), allowance), "two of its vertices share no edge.");
                Require(claim.FollowsFrom(vertices.Length), "it has too few vertices for the bound.");
                return searches ? Weighing.ProveClique(Induced(), claim, allowance) : NotSearched;
            case "chordless-cycle":
                Require(Shapes.IsChordlessCycle(Induced()), "it is no cycle of four or more vertices without a chord.");
                claim.Require(ChordlessCycleWidth);
                return "The cycle has no chord, so some bag holds two vertices that share no edge.";
            case "connectivity":
                Require(claim.Measure != Measure.Fhw, "connectivity bounds fhw only inside a bipartite witness.");
                claim.Require(ConnectivityCheck.ValueOf(Induced(), witness.Connectivity, allowance));
                return "The connectivity was counted again.";
            case "routing":
                claim.Require(RoutingCheck.ValueOf(Induced(), witness, allowance));
                return "The routing's loads were added up again.";
            case "least-neighbourhood":
                claim.Require(NeighbourhoodCheck.ValueOf(Induced(), witness.Packings, allowance));
                return "Each neighbourhood's packing was weighed again.";
            case "exhaustive-search":
                return searches ? ExhaustiveCheck.Prove(Induced(), claim, allowance) : NotSearched;
            case "hypertree-search":
                Require(claim.Measure == Measure.Hw, "a search under the special condition bounds hw only, and not inside a minor.");
                return searches ? ExhaustiveCheck.ProveHw(Induced(), claim, allowance) : NotSearched;
            case "no-balanced-separator":
                return searches ? SeparatorCheck.Prove(core.Graph, vertices, claim, allowance) : NotSearched;
            default:
                throw new UndecidedException($"There is no check for a witness of kind {Quoting.Quote(witness.Kind)}.");
        }
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new RejectionException(fault);
        }
    }
}
