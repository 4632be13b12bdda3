using Htw.Sql.Syntax;

namespace Htw.Sql.Model;

/// <summary>
/// The FROM and WHERE of a SELECT in normal form: a tree of nests, each an inner join with left joins after it. Sets of
/// tables are bit masks, which hold only up to <see cref="MostTables"/>.
/// </summary>
internal sealed class Join(Select select)
{
    /// <summary>The last bit of a mask is <see cref="Top"/>.</summary>
    public const int MostTables = 63;

    /// <summary>Stands in a mask for the SELECT's own clauses, which no set of tables includes.</summary>
    public const ulong Top = 1UL << MostTables;

    public Select Select => select;

    /// <summary>The SELECTs that are merged into it.</summary>
    public List<Select> Merged { get; } = [];

    public List<Table> Tables { get; } = [];

    public Nest Root { get; } = new();

    /// <summary>Every nest, each after its parent.</summary>
    public List<Nest> Nests { get; } = [];

    public List<JoinClass> Classes { get; } = [];

    /// <summary>The conditions of WHERE and ON, but for the equalities that classes and links stand for.</summary>
    public List<Conjunct> Conjuncts { get; } = [];

    /// <summary>Each different aggregate once.</summary>
    public List<Aggregate> Aggregates { get; } = [];

    /// <summary>The columns that the SELECT's own clauses name outside its aggregates.</summary>
    public List<Column> Outputs { get; } = [];

    /// <summary>Set where the normal form only approximates the join. It is then good for its width and estimates alone.</summary>
    public Reason? Inexact { get; set; }

    /// <summary>Whether PostgreSQL can join it with the tables of the SELECT around it, instead of running it for each row.</summary>
    public bool IsSemiJoined { get; set; }

    public ulong AllTables => Root.All;

    /// <summary>The links of all nests, those of a parent first.</summary>
    public IEnumerable<(JoinClass Left, JoinClass Right)> Links => Nests.SelectMany(nest => nest.Links);

    /// <summary>The queries within the expressions of its SELECT, and of the merged ones.</summary>
    public IEnumerable<Query> Subqueries => Merged.Prepend(select).SelectMany(part => part.Subqueries);

    /// <summary>Those of the expressions that are plain columns of its tables.</summary>
    public IEnumerable<Column> ColumnsAmong(IEnumerable<Node> expressions) =>
        expressions.Select(expression => expression.AsColumn).OfType<Column>().Where(column => column.Table.Join == this);
}

/// <summary>Tables that are joined by inner joins, and the nests that are left-joined to them.</summary>
internal sealed class Nest
{
    public Nest? Parent { get; set; }

    public List<Nest> Children { get; } = [];

    /// <summary>Its own tables, which are NULL together or not at all.</summary>
    public ulong Own { get; set; }

    /// <summary>Those, and the tables of all the nests below it.</summary>
    public ulong All { get; set; }

    /// <summary>The tables that must be joined before it can be left-joined. One of them is its parent's own.</summary>
    public ulong Needs { get; set; }

    /// <summary>The equalities of its ON, each between a class outside it and one of its own.</summary>
    public List<(JoinClass Left, JoinClass Right)> Links { get; } = [];
}

/// <summary>Columns of one nest that equalities tie together. A column of a link has a class even if it is alone in it.</summary>
internal sealed class JoinClass
{
    public List<Column> Members { get; } = [];

    public ulong Tables { get; set; }

    /// <summary>Whether rows with a NULL in it join nothing and are dropped.</summary>
    public bool DropsNulls { get; set; }

    /// <summary>A constant, a parameter or an outer SELECT's column that every member must equal.</summary>
    public Node? Value { get; set; }

    public Nest Nest => Members[0].Table.Nest;

    /// <summary>Its first member in one of these tables.</summary>
    public Column? MemberIn(ulong tables) => Members.Find(member => (member.Table.Mask & tables) != 0);
}

/// <summary>An expression, with the columns of the join that are in it.</summary>
internal abstract class Formula(Node node, List<Column> columns)
{
    public Node Node => node;

    public List<Column> Columns => columns;

    public ulong Tables { get; } = columns.Aggregate(0UL, (mask, column) => mask | column.Table.Mask);

    /// <summary>The tables that must be joined before it is evaluated. <see cref="Join.Top"/> keeps it out of every subquery.</summary>
    public ulong Home { get; set; }
}

/// <summary>One of the conditions that AND joins in WHERE or ON.</summary>
internal sealed class Conjunct(Node node, List<Column> columns, Nest nest, bool isOn) : Formula(node, columns)
{
    public Nest Nest => nest;

    /// <summary>True if it decides which rows of the nest match. False if it filters the nest's own rows.</summary>
    public bool IsOn => isOn;

    /// <summary>Whether it can raise an error, and so must be tried only on rows of the finished join.</summary>
    public bool IsLate { get; set; }

    /// <summary>Whether it names a column of an outer SELECT.</summary>
    public bool IsCorrelated { get; set; }
}

/// <summary>A call of an aggregate function.</summary>
internal sealed class Aggregate(Join join, Node call, List<Column> columns) : Formula(call, columns)
{
    public Join Join => join;

    public string Function => Node.Text;

    /// <summary>Whether it keeps an extreme value, so that it can be applied to its own partial results.</summary>
    public bool IsExtreme => Function is "min" or "max" or "bool_and" or "bool_or" or "every" or "bit_and" or "bit_or";

    public bool IsDistinct => !IsExtreme && Node.Child(Form.Distinct) is not null;

    /// <summary>Whether a row that comes twice counts twice.</summary>
    public bool IsWeighted => !IsExtreme && !IsDistinct;

    /// <summary>The first argument. Null for <c>count(*)</c>.</summary>
    public Node? Argument => Node.Arguments is [{ Form: not Form.Star } first, ..] ? first : null;

    /// <summary>The condition of FILTER.</summary>
    public Node? Filter => Node.Child(Form.Filter)?.Children[0];

    /// <summary>Of a DISTINCT aggregate that a subquery may compute: its own bit in sets of such aggregates.</summary>
    public ulong Bit { get; set; }
}
