using System.Text;
using Htw.Engine.Planning;
using Htw.Sql.Syntax;

namespace Htw.Sql.Writing;

/// <summary>Invents names that differ from each other and from those that are taken.</summary>
internal sealed class Identifiers(IEnumerable<string> taken)
{
    /// <summary>What a suffix such as <c>_12</c> may need.</summary>
    private const int RoomForNumber = 8;

    private readonly HashSet<string> used = [.. taken];

    /// <summary>For a place where any keyword will do: after a dot or AS.</summary>
    public static string Label(string name) => IsPlain(name) ? name : SqlNames.Identifier(name);

    /// <summary>For the place before a dot, where a keyword needs quotes.</summary>
    public static string Qualifier(string name) => IsPlain(name) && !Words.IsKeyword(name) ? name : SqlNames.Identifier(name);

    /// <summary>A name like the wish, which needs no quotes.</summary>
    public string Invent(string wish, string otherwise)
    {
        var stem = IsPlain(wish) && Encoding.UTF8.GetByteCount(wish) + RoomForNumber <= Lexer.LongestName ? wish : otherwise;
        var name = stem;
        for (var number = 2; !used.Add(name); number++)
        {
            name = $"{stem}_{number}";
        }

        return name;
    }

    /// <summary>The first of stem1, stem2 and so on that is free.</summary>
    public string Numbered(string stem) => Enumerable.Range(1, int.MaxValue).Select(number => $"{stem}{number}").First(used.Add);

    private static bool IsPlain(string name) =>
        !char.IsAsciiDigit(name[0]) && name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '_');
}
