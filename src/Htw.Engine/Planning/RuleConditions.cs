namespace Htw.Engine.Planning;

/// <summary>A plan applies a rule's comparisons and negated atoms, and refuses by name whatever else is no plain atom.</summary>
internal static class RuleConditions
{
    /// <exception cref="InvalidInputException">A condition or a term cannot be written as SQL.</exception>
    public static List<PlanCondition> Of(Hypergraph rule, Atom[] atoms)
    {
        foreach (var atom in atoms)
        {
            foreach (var term in atom.Arguments)
            {
                RequirePlain(term, atom.Relation);
            }
        }

        var conditions = new List<PlanCondition>();
        foreach (var condition in rule.Conditions)
        {
            conditions.Add(condition.Kind switch
            {
                ConditionKind.Comparison => Comparison(rule, condition),
                ConditionKind.Negation => Negation(rule, condition),
                ConditionKind.Output => throw Refusal($"{condition.Text} in the head", "an output must be a variable of an atom"),
                _ => throw Refusal($"the built-in {condition.Text}", "it applies only comparisons and negated atoms"),
            });
        }

        return conditions;
    }

    private static PlanCondition Comparison(Hypergraph rule, Condition condition)
    {
        Term[] sides = [condition.Left!, condition.Right!];
        if (Array.Exists(sides, side => side.Kind == TermKind.Wildcard))
        {
            throw Refusal($"the comparison {condition.Text}", "_ has no value");
        }

        // Two literals of no type would compare as texts.
        var vertices = VerticesOf(rule, sides, condition);
        string Side(Term term, Func<int, string> columnOf) => term.Kind == TermKind.Variable
            ? columnOf(rule.FindVertex(term.Value))
            : SqlNames.Literal(term) + (vertices.Length == 0 && term.Kind == TermKind.Number ? "::numeric" : "");
        return new PlanCondition(
            condition.Text,
            vertices,
            columnOf => $"{Side(sides[0], columnOf)} {condition.Operator} {Side(sides[1], columnOf)}");
    }

    private static PlanCondition Negation(Hypergraph rule, Condition condition)
    {
        const string Alias = "absent";
        var (relation, terms) = condition.Atom!;
        string ToSql(Func<int, string> columnOf)
        {
            string ValueOf(Term term) => term.Kind == TermKind.Variable ? columnOf(rule.FindVertex(term.Value)) : SqlNames.Literal(term);
            var matches = terms.Index()
                .Where(column => column.Item.Kind != TermKind.Wildcard)
                .Select(column => $"{Alias}.{SqlNames.Column(column.Index)} = {ValueOf(column.Item)}");
            var table = SqlNames.Table(relation, Alias, terms.Count);
            return $"NOT EXISTS (SELECT FROM {table} WHERE {string.Join(" AND ", matches.DefaultIfEmpty("true"))})";
        }

        return new PlanCondition(condition.Text, VerticesOf(rule, terms, condition), ToSql);
    }

    private static int[] VerticesOf(Hypergraph rule, IEnumerable<Term> terms, Condition condition)
    {
        var vertices = new SortedSet<int>();
        foreach (var term in terms)
        {
            RequirePlain(term, condition.Text);
            if (term.Kind == TermKind.Variable)
            {
                var vertex = rule.FindVertex(term.Value);
                vertices.Add(
                    vertex >= 0 ? vertex : throw Refusal($"the condition {condition.Text}", $"{term.Value} is in no positive atom"));
            }
        }

        return [.. vertices];
    }

    private static void RequirePlain(Term term, string place)
    {
        if (term.Kind == TermKind.Expression)
        {
            throw Refusal($"the term {term.Value} in {place}", "expected a variable or a constant");
        }

        if (term.Kind == TermKind.Parameter && !(term.Value is ['$', _, ..] && term.Value.Skip(1).All(char.IsAsciiDigit)))
        {
            throw Refusal($"the parameter {term.Value} in {place}", "PostgreSQL takes numbered ones, such as $1");
        }
    }

    private static InvalidInputException Refusal(string what, string why) => new($"A plan cannot apply {what}: {why}.");
}
