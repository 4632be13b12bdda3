namespace Htw.Sql.Syntax;

/// <summary>
/// A piece of a statement. The tree leaves out keywords, so a node is defined by its place in the text: the writer copies
/// from there, and two expressions are compared by the tokens there.
/// </summary>
internal sealed class Node
{
    /// <summary>A node of the text that this thread is parsing.</summary>
    public Node(Form form, string text, int start, int end, params Node[] children)
    {
        (Source, Form, Text, Start, End, Children) = (Parsing.Source, form, text, start, end, children);
        FirstUnsupported = form == Form.Unsupported ? this : null;
        foreach (var child in children)
        {
            Height = Math.Max(Height, child.Height + 1);
            FirstUnsupported ??= child.FirstUnsupported;
        }
    }

    /// <summary>A leaf that is implied by another node and takes its place, as a column is by <c>*</c>.</summary>
    public Node(Form form, string text, Node place) =>
        (Source, Form, Text, Start, End, Children) = (place.Source, form, text, place.Start, place.End, []);

    public SqlSource Source { get; }

    public Form Form { get; }

    public string Text { get; }

    public int Start { get; }

    public int End { get; }

    public Node[] Children { get; }

    public int Height { get; }

    public Node? FirstUnsupported { get; }

    /// <summary>What the later passes found it to stand for: a column, a table, a query or an aggregate.</summary>
    public object? Meaning { get; set; }

    /// <summary>Without the brackets around it.</summary>
    public Node Bare => Form == Form.Brackets ? Children[0].Bare : this;

    /// <summary>Whether it has a value of its own, unlike a clause or a part of a call.</summary>
    public bool IsExpression => Form is Form.Column or Form.Brackets or Form.Row or Form.Array or Form.And or Form.Or or Form.Not
        or Form.Operator or Form.Cast or Form.Call or Form.Case;

    /// <summary>The text as it was written.</summary>
    public string Written => Source.Text[Start..End];

    /// <summary>The start of that text, on one line, for a message.</summary>
    public string Excerpt => Source.Excerpt(Start, End);

    public InvalidInputException Fault(string message) => Source.Fault(Start, message);

    public Node? Child(Form form)
    {
        foreach (var child in Children)
        {
            if (child.Form == form)
            {
                return child;
            }
        }

        return null;
    }

    /// <summary>Whether a keyword stands anywhere in its text.</summary>
    public bool HasWord(string word) => Source.LexemesOf(this).ToArray().Any(lexeme => lexeme.Key == word);

    public Node[] All(Form form) => Array.FindAll(Children, child => child.Form == form);

    /// <summary>The first node, this one or below it, that passes the test.</summary>
    public Node? Find(Predicate<Node> test)
    {
        var found = test(this) ? this : null;
        for (var i = 0; found is null && i < Children.Length; i++)
        {
            found = Children[i].Find(test);
        }

        return found;
    }

    /// <summary>The conditions that AND joins, at any depth of brackets, in a clause such as WHERE.</summary>
    public static List<Node> ConjunctsOf(Node? clause)
    {
        var conjuncts = new List<Node>();
        clause?.Children[0].AddConjunctsTo(conjuncts);
        return conjuncts;
    }

    private void AddConjunctsTo(List<Node> conjuncts)
    {
        if (Bare.Form != Form.And)
        {
            conjuncts.Add(this);
            return;
        }

        foreach (var child in Bare.Children)
        {
            child.AddConjunctsTo(conjuncts);
        }
    }
}
