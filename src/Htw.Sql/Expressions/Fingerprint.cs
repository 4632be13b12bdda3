using System.Text;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Expressions;

/// <summary>
/// A text that two expressions share only if they are the same. It is made of all their tokens, not of their trees, so no
/// keyword can be missed. Only spacing, case, outer brackets and the spelling of columns are left out.
/// </summary>
internal static class Fingerprint
{
    public static string Of(Node expression)
    {
        var text = new StringBuilder();
        Append(text, expression);
        return text.ToString();
    }

    private static void Append(StringBuilder text, Node expression)
    {
        var node = expression.Value;
        if (node.Column is { } column)
        {
            text.Append('<').Append(column.Table.Id).Append(' ').Append(column.Position);
            AppendWord(text, column.Name);
            return;
        }

        // The columns that a * stands for share its tokens, so one that is not resolved has only its name.
        if (node is { Form: Form.Column, Children: [] })
        {
            AppendWord(text.Append('*'), node.Text);
            return;
        }

        var references = new Dictionary<int, Node>();
        node.Find(part => part.Column is not null && !references.TryAdd(part.Start, part));
        var done = 0;
        text.Append('(');
        foreach (var lexeme in node.Source.LexemesOf(node))
        {
            if (references.TryGetValue(lexeme.Start, out var reference))
            {
                Append(text, reference);
                done = reference.End;
            }
            else if (lexeme.Start >= done)
            {
                AppendWord(text.Append((int)lexeme.Kind), lexeme.Value);
            }
        }

        text.Append(')');
    }

    private static void AppendWord(StringBuilder text, string word) => text.Append(' ').Append(word.Length).Append(':').Append(word);
}
