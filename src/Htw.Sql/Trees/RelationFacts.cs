using Htw.Engine.Planning;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Trees;

/// <summary>What the catalog proves of one edge, over sets of vertices as masks. No estimate enters here.</summary>
internal sealed class RelationFacts
{
    public RelationFacts(Table table, JoinQuery join, Func<Column, int> vertexOf)
    {
        var facts = table.Facts!;
        Rows = join.Rows[table.Index];
        foreach (var vertex in join.Incidence.Edge(table.Index))
        {
            Vertices |= Bit(vertex);
        }

        // What the rows must agree in to agree in a column. NULLs may repeat even in a key, so a column that has them settles nothing.
        var settledBy = new Dictionary<string, UInt128>();
        foreach (var column in table.Columns)
        {
            var vertex = vertexOf(column) is >= 0 and var number ? Bit(number) : 0;
            var name = column.CatalogName;
            var isFixed = table.Join!.Conjuncts.Exists(
                conjunct => conjunct.Columns is [var only] && only == column && Fixes(conjunct.Node.Bare));
            var hasNoNull = isFixed || column.Class is not null || column.Facts?.NotNull == true;
            if (isFixed || (vertex != 0 && hasNoNull))
            {
                settledBy[name] = isFixed ? 0 : vertex;
                if (column.Facts?.MaxDegree is { } degree)
                {
                    Degrees.Add((settledBy[name], Math.Max(1, degree)));
                }
            }

            var count = isFixed ? 1 : facts.IsSampled ? null : column.Facts?.Distinct + (hasNoNull ? 0 : 1);
            if (vertex != 0 && count is { } values)
            {
                Values.Add((vertex, Math.Max(1, values)));
            }
        }

        foreach (var key in facts.Keys.Where(key => key.All(settledBy.ContainsKey)))
        {
            Keys.Add(key.Aggregate(UInt128.Zero, (vertices, member) => vertices | settledBy[member]));
        }
    }

    public double Rows { get; }

    public UInt128 Vertices { get; }

    /// <summary>Each determines all of <see cref="Vertices"/>.</summary>
    public List<UInt128> Keys { get; } = [];

    /// <summary>At most how many values a vertex has.</summary>
    public List<(UInt128 Vertex, double Count)> Values { get; } = [];

    /// <summary>At most how many rows there are for a value of a vertex; for no vertex, in all.</summary>
    public List<(UInt128 Vertex, double Rows)> Degrees { get; } = [];

    public static UInt128 Bit(int vertex) => UInt128.One << vertex;

    private static bool Fixes(Node condition) => condition is { Form: Form.Operator, Text: "=", Children: [var left, var right] }
        && (left.Bare.Form == Form.Column ? (left, right) : (right, left))
            is ({ Bare.Form: Form.Column }, { Bare.Form: Form.Number or Form.Text or Form.Parameter });
}
