using System.Text.Json;

namespace Htw.Engine.Reading;

/// <summary>
/// Reads BalancedGo's <c>{"Root": {"Bag": [...], "Cover": [...], "Children": [...]}}</c>. Bags count from 0 in its order.
/// </summary>
internal static class BalancedGoReader
{
    /// <summary>Reads the node at hand and all below it. A path nests as deep as it is long, so this keeps its own stack.</summary>
    public static void ReadTree(ref JsonCursor json, BagNames names, List<Bag> bags)
    {
        json.MayNestDeeply = true;
        var path = new Stack<int>();
        do
        {
            json.Require(JsonTokenType.StartObject, "a node, with the fields \"Bag\" and \"Cover\"");
            bags.Add(new Bag(bags.Count, path.Count > 0 ? path.Peek() : null, [], []));
            path.Push(bags.Count - 1);

            // Each turn reads on in the innermost node, until a child begins or the root ends.
            while (path.Count > 0 && !ReadFields(ref json, names, bags, path.Peek()))
            {
                path.Pop();
                if (path.Count > 0 && json.NextItem())
                {
                    break;
                }
            }
        }
        while (path.Count > 0);

        json.MayNestDeeply = false;
    }

    /// <summary>Reads up to the node's first child (true), or to its end.</summary>
    private static bool ReadFields(ref JsonCursor json, BagNames names, List<Bag> bags, int bag)
    {
        while (json.NextField(out var field))
        {
            // Go writes an empty list as null.
            switch (json.Token == JsonTokenType.Null ? "" : field)
            {
                case "Bag" or "bag":
                    var vertices = json.Names("an array of vertices");
                    bags[bag] = bags[bag] with { Vertices = vertices.ConvertAll(name => names.Vertex(names.OfBalancedGo(name, 'V'))) };
                    break;
                case "Cover" or "cover":
                    var edges = json.Names("an array of edges");
                    bags[bag] = bags[bag] with { Cover = edges.ConvertAll(name => names.Part(names.OfBalancedGo(name, 'E'), 1)) };
                    break;
                case "Children" or "children":
                    json.Require(JsonTokenType.StartArray, "an array of nodes");
                    if (json.NextItem())
                    {
                        return true;
                    }

                    break;
                default:
                    json.SkipValue();
                    break;
            }
        }

        return false;
    }
}
