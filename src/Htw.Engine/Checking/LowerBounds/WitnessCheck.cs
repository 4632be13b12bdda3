using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Checking.LowerBounds.Searches;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.LowerBounds;

/// <summary>
/// The checker of lower bounds. It unwraps a witness down to its core and the claim that is left for it, and checks the
/// innermost argument there. It trusts nothing that it is told, and uses none of the solver's searches or covers.
/// </summary>
internal sealed class WitnessCheck(Hypergraph hypergraph, Claim claim, CheckBudget budget, bool searches)
{
    private const int ChordlessCycleWidth = 2;
    private const string NotSearched = "Only what needs no search was checked.";
    private const string OnlyOfCovers = "this kind of witness is about covers, and bounds neither tw nor wtw.";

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
        new WitnessCheck(hypergraph, claim, new CheckBudget(Deadline.Never, long.MaxValue), searches: false).Run(witness) is
        { Status: not LowerBoundStatus.Confirmed } check ? check.Reason : null;

    /// <summary>Throws <see cref="OperationCanceledException"/> at the deadline.</summary>
    public LowerBoundCheck Run(Witness? witness)
    {
        var path = "witness";
        try
        {
            for (; witness is { Kind: "minor" or "bipartite" }; (witness, path) = (witness.Inner, path + ".inner"))
            {
                budget.Spend(hypergraph.Incidence.Size + path.Length);
                Unwrap(witness);
            }

            Require(witness is not null, "it is missing.");
            var reason = Widths.HasCovers(claim.Measure) ? Prove(witness!) : ProveWithoutCovers(witness!);
            return new(LowerBoundStatus.Confirmed, reason);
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
            core = MinorReplay.Apply(core, witness.Steps ?? [], budget, mayMerge: Widths.HasCovers(claim.Measure));
            claim = claim.Measure == Measure.Hw ? claim.OnGhw() : claim;
        }
        else
        {
            Require(Widths.HasCovers(claim.Measure), OnlyOfCovers);
            Require(Shapes.HasIntegralCovers(core.Graph, budget), "it is neither a bipartite graph nor the dual of one.");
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
                Require(vertices.Length == 1 || Shapes.IsClique(Induced(), budget), "two of its vertices share no edge.");
                Require(claim.FollowsFrom(vertices.Length), "it has too few vertices for the bound.");
                return searches ? BagTests.ProveClique(Induced(), claim, budget) : NotSearched;
            case "chordless-cycle":
                Require(Shapes.IsChordlessCycle(Induced()), "it is no cycle of four or more vertices without a chord.");
                claim.Require(ChordlessCycleWidth);
                return "The cycle has no chord, so some bag holds two vertices that share no edge.";
            case "connectivity":
                Require(claim.Measure != Measure.Fhw, "connectivity bounds fhw only inside a bipartite witness.");
                claim.Require(ConnectivityCheck.ValueOf(Induced(), witness.Connectivity, budget));
                return "The connectivity was counted again.";
            case "routing":
                claim.Require(RoutingCheck.ValueOf(Induced(), witness, budget));
                return "The routing's loads were added up again.";
            case "least-neighbourhood":
                claim.Require(NeighbourhoodCheck.ValueOf(Induced(), witness.Packings, budget));
                return "Each neighbourhood's packing was weighed again.";
            case "exhaustive-search":
                return searches ? ExhaustiveCheck.Prove(Induced(), claim, budget) : NotSearched;
            case "hypertree-search":
                Require(claim.Measure == Measure.Hw, "a search under the special condition bounds hw only, and not inside a minor.");
                return searches ? ExhaustiveCheck.ProveHw(Induced(), claim, budget) : NotSearched;
            case "no-balanced-separator":
                return searches ? BalancedSeparatorCheck.Prove(core.Graph, vertices, claim, budget) : NotSearched;
            default:
                throw UnknownKind(witness);
        }
    }

    /// <summary>As <see cref="Prove"/>, for tw and wtw.</summary>
    private string ProveWithoutCovers(Witness witness)
    {
        var induced = Core.Induced(core.Graph, core.Number(witness.Vertices));
        switch (witness.Kind)
        {
            case "clique":
                Require(induced.VertexCount == 1 || Shapes.IsClique(induced, budget), "two of its vertices share no edge.");
                claim.Require(VertexWeights.OfLightest(induced, induced.VertexCount));
                return "Each two of the vertices share an edge, so some bag holds them all.";
            case "least-neighbourhood":
                VertexWeights.RequireHeavyNeighbourhoods(induced, claim, budget);
                return "Each neighbourhood was weighed again.";
            case "routing":
                var bagSize = RoutingCheck.ValueOf(induced, witness, budget, loadsVertices: true).Ceiling();
                claim.Require(VertexWeights.OfLightest(induced, bagSize));
                return "The routing's loads were added up again.";
            case "exhaustive-search":
                return searches ? ExhaustiveCheck.ProveWithoutCovers(induced, claim, budget) : NotSearched;
            case "chordless-cycle" or "connectivity" or "hypertree-search" or "no-balanced-separator":
                throw new RejectionException(OnlyOfCovers);
            default:
                throw UnknownKind(witness);
        }
    }

    private static UndecidedException UnknownKind(Witness witness) =>
        new($"There is no check for a witness of kind {Quoting.Quote(witness.Kind)}.");

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new RejectionException(fault);
        }
    }
}
