using System.Buffers;
using System.Globalization;

namespace Htw.Engine.Reading;

/// <summary>Punctuation that other keyboards and word processors put where a comma, a bracket or an operator was meant.</summary>
internal static class LookAlikes
{
    private const string Commas = "\uFF0C\u3001\uFF64\uFE50\uFE51\uFE10\uFE11\u060C\u201A\u2E41\u2E32\u2E34\u055D\u1363\u1802\u00B8";
    private const string Semicolons = "\uFF1B\uFE54\uFE14\u061B\u037E";
    private const string Brackets = "\uFF08\uFF09\uFE59\uFE5A\uFF3B\uFF3D\uFF5B\uFF5D\u3010\u3011\u3008\u3009\u27E8\u27E9";
    private const string Operators = "\uFF01\uFF1C\uFF1D\uFF1E";

    private static readonly SearchValues<char> All = SearchValues.Create(Commas + Semicolons + Brackets + Operators);

    public static bool Holds(char c) => c > '~' && All.Contains(c);

    /// <summary>Whether the name holds punctuation or a mathematical sign beyond ASCII, such as a dash or a raised dot.</summary>
    public static bool HasOtherMark(ReadOnlySpan<char> name)
    {
        foreach (var c in name)
        {
            if (c > '~' && (char.IsPunctuation(c) || char.GetUnicodeCategory(c) == UnicodeCategory.MathSymbol))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Throws at the first look-alike in this part of the text.</summary>
    public static void Refuse(Source source, int start, int end)
    {
        if (source.Text.AsSpan(start..end).IndexOfAny(All) is >= 0 and var offset)
        {
            var c = source.Text[start + offset];
            var mark = Commas.Contains(c) ? "comma"
                : Semicolons.Contains(c) ? "semicolon"
                : Brackets.Contains(c) ? "bracket"
                : "operator";
            var found = $"a {(c >= '\uFF00' ? "full-width" : "look-alike")} {mark}, U+{(int)c:X4}";
            throw source.Fault(start + offset, $"found {found}: expected a plain {mark}, or double quotes around a name that holds it.");
        }
    }
}
