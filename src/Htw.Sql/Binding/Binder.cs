using Htw.Sql.Catalogs;
using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>Resolves the names of a statement's queries, as PostgreSQL does. <see cref="SelectBinder"/> does so for each SELECT.</summary>
internal sealed class Binder
{
    /// <summary>Past these, a view's definition is not read, and the view is a table like any other.</summary>
    private const int DeepestViews = 12, MostViews = 200;

    private readonly IReadOnlyList<string> parameterTypes;
    private readonly List<(Node Reference, NameScope NameScope)> outerReferences = [];
    private readonly List<string> withNames = [];
    private readonly HashSet<string> tableNames = [];
    private int viewDepth;
    private int viewsLeft;
    private int tableCount;

    /// <summary>The name of the outermost view that is being bound.</summary>
    private Node? viewPlace;

    private Binder(Statement statement, IReadOnlyList<string> parameterTypes, bool readsViews) =>
        (Statement, this.parameterTypes, viewsLeft) = (statement, parameterTypes, readsViews ? MostViews : 0);

    public Statement Statement { get; }

    /// <summary>How many tables were searched for columns without a qualifier.</summary>
    public int TablesSearched { get; set; }

    /// <exception cref="InvalidInputException">A syntax error, or a name that is unknown or ambiguous.</exception>
    /// <exception cref="UnsupportedException">The text is not one query that only reads.</exception>
    public static Statement Bind(SqlSource source, Catalog? catalog, IReadOnlyList<string>? parameterTypes = null, bool readsViews = true)
    {
        var binder = new Binder(new Statement(Parsing.Parse(source), catalog), parameterTypes ?? [], readsViews);
        binder.BindQuery(binder.Statement.Root, new NameScope());
        binder.DoubtHiddenAliases();
        binder.Statement.HidesNames = !binder.withNames.TrueForAll(binder.tableNames.Add);
        return binder.Statement;
    }

    public int NextTableId() => tableCount++;

    public void NoteTableName(string name) => tableNames.Add(name);

    public void NoteOuterReference(Node reference, NameScope scope) => outerReferences.Add((reference, scope));

    public Query BindQuery(Node node, NameScope scope)
    {
        var query = node.Form switch
        {
            Form.Subquery => BindQuery(node.Children[0], scope),
            Form.With => BindWith(node, scope),
            Form.Select => new SelectBinder(this, new Select(node, viewPlace ?? node), scope).Bind(),
            _ => BindCompound(node, scope),
        };
        node.Meaning = query;
        return query;
    }

    /// <summary>The root of a view's definition, bound. Null if there is none, or it cannot be read.</summary>
    public Node? BindView(CatalogTable view, Node place)
    {
        if (view.Definition is null || viewDepth == DeepestViews || --viewsLeft < 0)
        {
            return null;
        }

        var (outerPlace, selectCount) = (viewPlace, Statement.Selects.Count);
        try
        {
            (viewPlace, viewDepth) = (outerPlace ?? place, viewDepth + 1);
            var root = Parsing.Parse(new SqlSource(view.Definition));
            if (BindQuery(root, new NameScope()) is { HasAllColumns: true } query && query.Names.Count == view.Columns.Count)
            {
                Statement.Sources.Add(root.Source);
                return root;
            }
        }
        catch (Exception fault) when (fault is InvalidInputException or UnsupportedException)
        {
            // The statement itself is not at fault.
        }
        finally
        {
            (viewPlace, viewDepth) = (outerPlace, viewDepth - 1);
        }

        Statement.Selects.RemoveRange(selectCount, Statement.Selects.Count - selectCount);
        return null;
    }

    /// <summary>Resolves the names in an expression or a clause of a query, and binds its subqueries.</summary>
    public void BindExpression(Node node, NameScope scope, Query owner, Use use = Use.Value)
    {
        switch (node.Form)
        {
            case Form.Column:
                ColumnLookup.Resolve(this, node, scope);
                break;
            case Form.Subquery:
                owner.Subqueries.Add(BindQuery(node, scope));
                node.Query!.Use = use;
                break;
            case Form.Parameter:
                node.Meaning = DeclaredType(node);
                break;
            case Form.Unread:
                NoteUnread(node, scope);
                break;
            case Form.Star when node.Children is [.., var qualifier]:
                ColumnLookup.NoteWholeRow(qualifier, scope, mustExist: Statement.Catalog is not null);
                break;
            default:
                foreach (var child in node.Children)
                {
                    BindExpression(child, scope, owner, UseWithin(node, child));
                }

                if (owner.IsCorrelated && IsOuterAggregate(node, owner))
                {
                    scope.Doubt(Reason.Has("an aggregate of an outer SELECT's columns"));
                }

                break;
        }
    }

    /// <summary>SQL that is not read may name any column in sight, and any WITH query.</summary>
    public static void NoteUnread(Node node, NameScope scope)
    {
        scope.Doubt(Reason.Has(node.Text));
        foreach (var lexeme in node.Source.LexemesOf(node))
        {
            if (lexeme.Kind is LexemeKind.Word or LexemeKind.QuotedName && scope.FindWith(lexeme.Value) is { } with)
            {
                with.HasHiddenUse = true;
            }
        }
    }

    /// <summary>An aggregate that names only an outer SELECT's columns is one of that SELECT.</summary>
    private static bool IsOuterAggregate(Node node, Query owner) =>
        (Functions.IsAggregate(node) || node is { Form: Form.Call, Text: "grouping" })
        && node.Find(part => part.Meaning is Reference { IsOuter: true }) is not null
        && node.Find(part => part.Column?.Table.Select == owner) is null;

    private static Use UseWithin(Node parent, Node child) => parent switch
    {
        { Form: Form.Exists } => Use.Exists,
        { Form: Form.Array, Text: not "" } => Use.Array,
        { Form: Form.Quantifier } => Use.Comparison,
        { Form: Form.Operator, Text: "in" or "not in" } when child != parent.Children[0] => Use.Comparison,
        _ => Use.Value,
    };

    private SqlType? DeclaredType(Node parameter) =>
        parameter.Text is ['$', .. var digits] && int.TryParse(digits, out var number) && number >= 1 && number <= parameterTypes.Count
        && parameterTypes[number - 1] is not (null or "" or "unknown") and var name
            ? SqlType.Of(name)
            : null;

    private Query BindWith(Node node, NameScope outer)
    {
        var scope = new NameScope(outer) { Withs = [] };
        var withs = Array.ConvertAll(node.All(Form.WithQuery), definition => new WithQuery(definition));
        var isRecursive = node.Children[0].Form == Form.Name;
        foreach (var with in isRecursive ? withs : [])
        {
            scope.Withs[with.Name] = with;
        }

        foreach (var with in withs)
        {
            with.Node.Meaning = with;
            with.Query = BindQuery(with.Node.Child(Form.Subquery)!, scope);
            if (with.Node.Child(Form.Unread) is { } clause)
            {
                (with.Query.Doubt, with.Query.HasAllColumns) = (Reason.Has(clause.Text), false);
            }

            scope.Withs[with.Name] = with;
            withNames.Add(with.Name);
        }

        var query = BindQuery(node.Children[^1], scope);
        query.Withs.InsertRange(0, withs);
        return query;
    }

    private Compound BindCompound(Node node, NameScope outer)
    {
        var compound = new Compound(node);
        var scope = new NameScope(outer) { Owner = compound };
        if (node.Form != Form.Compound)
        {
            BindExpression(node, scope, compound);
            compound.HasAllColumns = node.Form == Form.Values;
            compound.Names.AddRange(compound.HasAllColumns ? node.Children[0].Children.Select((_, index) => $"column{index + 1}") : []);
            return compound;
        }

        foreach (var arm in node.Children.Where(child => child.Form is not (Form.SetOperator or Form.OrderBy or Form.Limit)))
        {
            compound.Arms.Add(BindQuery(arm, scope));
        }

        compound.Depth = compound.Arms.Max(arm => arm.Depth) + 1;
        compound.IsCorrelated |= compound.Arms.Exists(arm => arm.IsCorrelated);
        compound.Names.AddRange(compound.Arms[0].Names);
        compound.HasAllColumns = compound.Arms[0].HasAllColumns;
        Array.ForEach(node.All(Form.Limit), limit => BindExpression(limit, scope, compound));

        // In "(SELECT ...) ORDER BY x", the clause belongs to the SELECT, and may name its tables' columns.
        if (compound.Arms is [var only])
        {
            var clause = new Node(Form.Unread, "a clause outside its brackets", node.Child(Form.OrderBy) ?? node.Children[^1]);
            NoteUnread(clause, scope);
            only.Doubt ??= compound.Doubt;
        }

        return compound;
    }

    /// <summary>
    /// The writer names a column by its table's alias. Between a subquery and an outer table that it names, no other table
    /// may have that alias.
    /// </summary>
    private void DoubtHiddenAliases()
    {
        foreach (var (reference, start) in outerReferences)
        {
            var table = reference.Column!.Table;
            for (var scope = start; scope.Owner != table.Select; scope = scope.Outer!)
            {
                if (scope.Owner is Select select && select.Tables.Exists(other => other.Alias == table.Alias))
                {
                    reference.Meaning = new Reference(reference.Column!, IsOuter: false);
                    start.Doubt(Reason.Has($"two tables named {table.Alias} in sight of {reference.Excerpt}"));
                }
            }
        }
    }
}
