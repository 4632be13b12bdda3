namespace Htw.Engine.Planning;

/// <summary>
/// Yannakakis's algorithm on a free-connex tree. After the semijoins up, every row of a bag extends to the subtree
/// below it, so the bags without output have done their work. After the semijoins down, every row of an output bag is
/// part of an answer, so no join of them is larger than the result.
/// </summary>
internal static class YannakakisSteps
{
    public static List<PlanStep> Of(Hypergraph names, PlanNode[] nodes, PlanBag[] bags, string[] output)
    {
        var separators = Array.ConvertAll(nodes, node => names.NamesOf(node.Separator));
        var steps = new List<PlanStep>(4 * nodes.Length);
        for (var id = nodes.Length - 1; id >= 0; id--)
        {
            // The relations alone may share no variable of the bag. Started from a child, their join is no cross product.
            var start = bags[id].JoinOrder.FirstOrDefault(join => join.Bag is not null)?.Bag;
            steps.Add(new PlanStep(PlanOperation.Materialize, id, start, bags[id].VariableOrder));
            foreach (var child in nodes[id].Children)
            {
                steps.Add(new PlanStep(PlanOperation.Semijoin, id, child, separators[child]));
            }
        }

        for (var id = 1; id < nodes.Length; id++)
        {
            if (nodes[id].IsOutput)
            {
                steps.Add(new PlanStep(PlanOperation.Semijoin, id, nodes[id].Parent, separators[id]));
            }
        }

        for (var id = 1; id < nodes.Length; id++)
        {
            if (nodes[id].IsOutput)
            {
                steps.Add(new PlanStep(PlanOperation.Join, 0, id, separators[id]));
            }
        }

        steps.Add(new PlanStep(PlanOperation.Project, 0, null, output));
        return steps;
    }
}
