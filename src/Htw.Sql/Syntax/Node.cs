namespace Htw.Sql.Syntax;

/// <summary>What a <see cref="Node"/> is. Where its children have an order, the summary gives it.</summary>
internal enum Form
{
    /// <summary>Nodes that belong to the node around them. None is left in a finished tree.</summary>
    List,

    /// <summary>Valid SQL that is not read. The text names it.</summary>
    Beyond,

    Select,
    Distinct,

    /// <summary>An expression, and perhaps its name.</summary>
    Item,
    From,
    Where,
    GroupBy,
    Having,
    OrderBy,

    /// <summary>An expression; the node's span holds its direction too.</summary>
    SortKey,

    /// <summary>LIMIT, OFFSET or FETCH.</summary>
    Limit,

    /// <summary>The parts of its name, and perhaps an alias.</summary>
    Table,

    /// <summary>A table's new name, and those of its first columns.</summary>
    Alias,

    /// <summary>A table or a bracketed join, and then a <see cref="Join"/> for each that is joined to it.</summary>
    Joined,

    /// <summary>The right side, and <see cref="On"/>, <see cref="Using"/> or nothing.</summary>
    Join,
    On,
    Using,

    Name,

    /// <summary>The parts of its name.</summary>
    Column,

    /// <summary>The parts of its table's name, if any.</summary>
    Star,
    Number,
    Text,

    /// <summary>TRUE, FALSE, NULL, CURRENT_DATE and their like.</summary>
    Keyword,
    Parameter,
    Brackets,
    Row,
    Array,
    And,
    Or,
    Not,

    /// <summary>Its operands. The text is the symbol, or words such as "not between".</summary>
    Operator,

    /// <summary>ANY or ALL, and the array.</summary>
    Quantifier,

    /// <summary>The operand and the <see cref="Type"/>.</summary>
    Cast,
    Type,

    /// <summary>
    /// Perhaps <see cref="Distinct"/>, the arguments, and perhaps <see cref="Filter"/>. The text is the function's name.
    /// </summary>
    Call,
    Filter,

    /// <summary>Perhaps an operand, each <see cref="When"/>, and perhaps <see cref="Else"/>.</summary>
    Case,
    When,
    Else,
}

/// <summary>A piece of a statement. It knows its place in the text, from which the writer copies what it does not replace.</summary>
internal sealed class Node
{
    public Node(Form form, string text, int start, int end, params Node[] children)
    {
        (Form, Text, Start, End, Children) = (form, text, start, end, children);
        FirstBeyond = form == Form.Beyond ? this : null;
        foreach (var child in children)
        {
            Height = Math.Max(Height, child.Height + 1);
            FirstBeyond ??= child.FirstBeyond;
        }
    }

    public Form Form { get; }

    public string Text { get; }

    public int Start { get; }

    public int End { get; }

    public Node[] Children { get; }

    public int Height { get; }

    public Node? FirstBeyond { get; }

    /// <summary>Without the brackets around it.</summary>
    public Node Bare => Form == Form.Brackets ? Children[0].Bare : this;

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

    /// <summary>The conditions that AND joins, at any depth of brackets.</summary>
    public void AddConjunctsTo(List<Node> conjuncts)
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
