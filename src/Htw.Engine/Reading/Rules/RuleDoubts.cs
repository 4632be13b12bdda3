using System.Buffers;
using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reading;

/// <summary>Warns of the variables of a rule that another language would read as constants or terms.</summary>
internal static class RuleDoubts
{
    private static readonly string[] ValueWords = ["null", "nil", "none", "true", "false", "nan"];
    private static readonly SearchValues<char> Marks = SearchValues.Create("-/:.[@$");

    private enum Style
    {
        Marked,
        Capital,
        Small,
        Other,
    }

    public static void Add(HypergraphBuilder builder, List<string> output)
    {
        var names = builder.Vertices;
        var (usual, hasCapital) = (UsualStyle(names, output), false);
        List<string> constants = [], small = [], terms = [];
        for (var vertex = 0; vertex < names.Count; vertex++)
        {
            var name = names.SpanOf(vertex);
            var isUnusual = StyleOf(name) != Style.Other && usual != Style.Other && StyleOf(name) != usual;
            if (IsLikeTerm(builder, name))
            {
                terms.Add(Quoting.Quote(name));
            }
            else if (isUnusual || char.IsAsciiDigit(name[0]) || name[0] == '`' || Source.IsAnyOf(name, ValueWords))
            {
                constants.Add(Quoting.Quote(name));
                hasCapital |= StyleOf(name) == Style.Capital && !Source.IsAnyOf(name, ValueWords);
            }
            else if (usual == Style.Small && small.Count <= Input.MostNamesListed)
            {
                small.Add(Quoting.Quote(name));
            }
        }

        if (hasCapital && usual == Style.Small)
        {
            builder.Doubt(
                $"Names in lower case were read as variables too, though they are constants in Prolog: {Input.List(small, small.Count)}");
        }

        if (constants.Count > 0)
        {
            builder.Doubt("Each of these was read as a variable, though it looks like a constant (a constant needs quotes): "
                + Input.List(constants, constants.Count));
        }

        if (terms.Count > 0)
        {
            builder.Doubt("Each of these was read as the name of one variable, though it looks like a term or a constant: "
                + Input.List(terms, terms.Count));
        }

        NearTwins.DoubtUnseen(builder);
    }

    /// <summary>The head shows how variables are written. Without one, the style that most clearly marks them does.</summary>
    private static Style UsualStyle(NameTable names, List<string> output)
    {
        var examples = output.Count > 0 ? output.Select(name => names.Find(name)) : Enumerable.Range(0, names.Count);
        return examples.Where(vertex => !Source.IsAnyOf(names.SpanOf(vertex), ValueWords))
            .Select(vertex => StyleOf(names.SpanOf(vertex)))
            .DefaultIfEmpty(Style.Other)
            .Min();
    }

    private static Style StyleOf(ReadOnlySpan<char> name) =>
        name[0] == '?' ? Style.Marked : char.IsUpper(name[0]) ? Style.Capital : char.IsLower(name[0]) ? Style.Small : Style.Other;

    private static bool IsLikeTerm(HypergraphBuilder builder, ReadOnlySpan<char> name)
    {
        if (LookAlikes.HasOtherMark(name) || name[1..].ContainsAny('?', '@'))
        {
            return true;
        }

        var mark = name.IndexOfAny(Marks);
        return mark >= 0 && name[mark] switch
        {
            '.' => builder.HasVertex(name[..mark]),
            '[' => builder.HasVertex(name[..mark]) || builder.HasVertex(name[mark..].Trim("[]")),
            ':' => mark == 0 || (name[0] != '_' && !char.IsAsciiDigit(name[mark + 1])),
            '@' or '$' => mark == 0,
            _ => true,
        };
    }
}
