using Htw.Engine;

namespace Htw.Api.Tests.Plans;

/// <summary>
/// A random query with tables for it: self-joins, constants, wildcards, repeated variables, any output, and rows that
/// repeat or hold NULL.
/// </summary>
internal sealed class RandomDatabase
{
    private static readonly string[] PlainRelations = ["R", "S", "T", "U", "V"];
    private static readonly string[] AwkwardRelations = ["say \"hi\"", "a; SELECT 1; --", "it's", "bag0", "r1"];
    private static readonly string[] PlainVariables = ["a", "b", "c", "d", "e", "f", "g"];
    private static readonly string[] AwkwardVariables = ["two words", "x\";", "select", "#1", "é'\\", new('n', 70), new('n', 71)];
    private static readonly string[] PlainValues = ["0", "1", "2"];
    private static readonly string[] AwkwardValues = ["it's; --", "back\\", "\"$1\""];

    public RandomDatabase(int seed, bool awkwardNames)
    {
        var random = new Random(seed);
        T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
        var (relations, variables, values) = awkwardNames ? (AwkwardRelations, AwkwardVariables, AwkwardValues) : (PlainRelations, PlainVariables, PlainValues);
        variables = variables[..random.Next(3, 8)];
        var arities = relations.ToDictionary(name => name, _ => Pick([1, 2, 2, 2, 3, 3]));
        Tables = relations.ToDictionary(name => name, name => Enumerable.Range(0, random.Next(30) == 0 ? 0 : random.Next(3, 16))
            .Select(_ => Enumerable.Range(0, arities[name]).Select(_ => random.Next(10) == 0 ? null : Pick(values)).ToArray()).ToArray());
        Setup = string.Concat(Tables.Select(table =>
            $"CREATE TEMP TABLE {Quote(table.Key)} ({string.Join(", ", Enumerable.Range(0, arities[table.Key]).Select(i => $"c{i} text"))}) ON COMMIT DROP;"
            + string.Concat(table.Value.Select(row => $"INSERT INTO {Quote(table.Key)} VALUES ({string.Join(", ", row.Select(Literal))});"))));

        var builder = new HypergraphBuilder();
        for (var atom = random.Next(8); atom >= 0; atom--)
        {
            var relation = Pick(relations);
            Term NextTerm(int _) => random.Next(atom == 0 ? 2 : 0, 14) switch { 0 => Term.Wildcard, 1 => new Term(TermKind.Text, Pick(values)), _ => Term.Variable(Pick(variables)) };
            builder.AddAtom(new Atom(relation, [.. Enumerable.Range(0, arities[relation]).Select(NextTerm)]), Tables[relation].Length);
        }

        var query = builder.Build();
        var share = random.Next(4);
        Query = share == 3 ? query : query.WithOutput(query.VertexNames.Where(_ => random.Next(4) <= share).OrderBy(_ => random.Next()));
    }

    public Hypergraph Query { get; }

    public Dictionary<string, string?[][]> Tables { get; }

    /// <summary>Creates the tables for the length of a transaction.</summary>
    public string Setup { get; }

    public string PlainSql()
    {
        var columns = new Dictionary<string, string>();
        List<string> from = [], where = ["true"];
        for (var edge = 0; edge < Query.EdgeCount; edge++)
        {
            from.Add($"{Quote(Query.AtomOf(edge).Relation)} t{edge}");
            foreach (var (position, term) in Query.AtomOf(edge).Arguments.Index())
            {
                var column = $"t{edge}.c{position}";
                if (term.Kind == TermKind.Text || (term.Kind == TermKind.Variable && !columns.TryAdd(term.Value, column)))
                {
                    where.Add($"{column} = {(term.Kind == TermKind.Text ? Literal(term.Value) : columns[term.Value])}");
                }
            }
        }

        var selected = (Query.Output ?? Query.VertexNames).Select(name => columns[name]).DefaultIfEmpty("true");
        return $"SELECT DISTINCT {string.Join(", ", selected)} FROM {string.Join(", ", from)} WHERE {string.Join(" AND ", where)}";
    }

    /// <summary>The bindings of an atom's variables. A variable that the query compares is never NULL.</summary>
    public IEnumerable<Dictionary<string, string?>> Matches(string edgeName)
    {
        var atoms = Enumerable.Range(0, Query.EdgeCount).Select(Query.AtomOf).ToArray();
        var (relation, terms) = atoms[Query.EdgeNames.ToList().IndexOf(edgeName)];
        bool IsCompared(Term term) => atoms.Sum(atom => atom.Arguments.Count(term.Equals)) > 1;
        foreach (var row in Tables[relation])
        {
            var binding = new Dictionary<string, string?>();
            if (terms.Zip(row).All(cell => cell.First.Kind switch
            {
                TermKind.Text => cell.First.Value == cell.Second,
                TermKind.Variable => (cell.Second is not null || !IsCompared(cell.First)) && (binding.TryAdd(cell.First.Value, cell.Second) || binding[cell.First.Value] == cell.Second),
                _ => true,
            }))
            {
                yield return binding;
            }
        }
    }

    private static string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    private static string Literal(string? value) => value is null ? "NULL" : $"$v${value}$v$";
}
