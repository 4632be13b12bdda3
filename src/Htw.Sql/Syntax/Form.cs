namespace Htw.Sql.Syntax;

/// <summary>What a <see cref="Node"/> is. Where its children have an order, the summary gives it.</summary>
internal enum Form
{
    /// <summary>Nodes that belong to the node around them. None is left in a finished tree.</summary>
    List,

    /// <summary>Valid SQL of which only the quotes and brackets are checked. The text names it.</summary>
    Unread,

    /// <summary>What keeps the whole statement as it is, such as a command or a locking clause. The text names it.</summary>
    Unsupported,

    /// <summary>Perhaps the name "recursive", each <see cref="WithQuery"/>, and the query that they serve.</summary>
    With,

    /// <summary>
    /// Its name, perhaps an <see cref="Alias"/> with its columns' names, perhaps <see cref="Materialized"/>, and a
    /// <see cref="Subquery"/>.
    /// </summary>
    WithQuery,

    /// <summary>It holds a <see cref="Not"/> for NOT MATERIALIZED.</summary>
    Materialized,

    /// <summary>Queries with a <see cref="SetOperator"/> between each two, and perhaps ORDER BY and limits.</summary>
    Compound,

    /// <summary>The text is "union", "union all" or the like.</summary>
    SetOperator,

    /// <summary>A query in brackets.</summary>
    Subquery,

    /// <summary>A <see cref="Row"/> for each row.</summary>
    Values,

    /// <summary>Its clauses, with an <see cref="Item"/> for each entry of the select list.</summary>
    Select,

    /// <summary>The keys of DISTINCT ON, if any.</summary>
    Distinct,

    /// <summary>An expression, and perhaps its name.</summary>
    Item,
    From,
    Where,
    GroupBy,

    /// <summary>ROLLUP, CUBE, GROUPING SETS or the empty set, with the keys in it.</summary>
    GroupingSets,
    Having,

    /// <summary>A name and a <see cref="Window"/>, in turns.</summary>
    Windows,
    OrderBy,

    /// <summary>An expression; the node's span holds its direction too.</summary>
    SortKey,

    /// <summary>The text is "limit" or "offset". FETCH is a limit, which may end in the name "ties".</summary>
    Limit,

    /// <summary>
    /// The parts of a name, or a <see cref="Subquery"/>, or something <see cref="Unread"/>; and perhaps an alias.
    /// </summary>
    Table,

    /// <summary>The <see cref="Table"/> after LATERAL.</summary>
    Lateral,

    /// <summary>A table's new name, and those of its first columns.</summary>
    Alias,

    /// <summary>A table or a bracketed join, and then a <see cref="Join"/> for each that is joined to it.</summary>
    Joined,

    /// <summary>
    /// The right side, and <see cref="On"/>, <see cref="Using"/>, <see cref="Natural"/> or nothing. The text is "left",
    /// "right", "full" or empty.
    /// </summary>
    Join,
    On,
    Using,
    Natural,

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

    /// <summary>Its elements, or a <see cref="Subquery"/> and the text "of rows".</summary>
    Array,
    And,
    Or,
    Not,

    /// <summary>Its <see cref="Subquery"/>.</summary>
    Exists,

    /// <summary>Its operands. The text is the symbol, or words such as "not between".</summary>
    Operator,

    /// <summary>ANY or ALL, and the array or the subquery.</summary>
    Quantifier,

    /// <summary>The operand and the <see cref="Type"/>.</summary>
    Cast,
    Type,

    /// <summary>
    /// Perhaps <see cref="Distinct"/>, the arguments, and perhaps <see cref="OrderBy"/>, <see cref="Filter"/> and a
    /// <see cref="Window"/>. The text is the function's name.
    /// </summary>
    Call,
    Filter,

    /// <summary>Each of these may be missing: another window's name, <see cref="Partition"/>, ORDER BY, <see cref="Frame"/>.</summary>
    Window,
    Partition,

    /// <summary>The text is "rows", "range" or "groups"; the children are its offsets.</summary>
    Frame,

    /// <summary>Perhaps an operand, each <see cref="When"/>, and perhaps <see cref="Else"/>.</summary>
    Case,
    When,
    Else,
}
