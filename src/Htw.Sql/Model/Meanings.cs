using Htw.Sql.Syntax;

namespace Htw.Sql.Model;

/// <summary>The meaning of a column's name in the statement.</summary>
/// <param name="Column">The column.</param>
/// <param name="IsOuter">Whether it is a column of an outer SELECT.</param>
internal sealed record Reference(Column Column, bool IsOuter);

/// <summary>The meaning of a key of GROUP BY, ORDER BY or DISTINCT ON that is the name or the number of an item.</summary>
/// <param name="Position">The item's position among the SELECT's columns, from 0.</param>
/// <param name="IsGroupKey">Whether it stands in GROUP BY, where a column of the same name would be taken first.</param>
internal sealed record ItemReference(int Position, bool IsGroupKey);

/// <summary>What the nodes of a bound statement stand for.</summary>
internal static class Meanings
{
    extension(Node node)
    {
        /// <summary>The column that the node names.</summary>
        public Column? Column => (node.Meaning as Reference)?.Column;

        public Query? Query => node.Meaning as Query;

        /// <summary>The expression for which the node stands, where it names a column of a merged table.</summary>
        public Node? Definition => node.Column is { Table.IsMerged: true } column ? column.Definition : null;

        /// <summary>The expression without its brackets, and through the columns of merged tables.</summary>
        public Node Value => node.Bare.Definition is { } definition ? definition.Value : node.Bare;

        /// <summary>The column that the expression is, if it is no more than one.</summary>
        public Column? AsColumn => node.Value.Column;

        /// <summary>Of a call: its arguments.</summary>
        public Node[] Arguments =>
            Array.FindAll(node.Children, child => child.Form is not (Form.Distinct or Form.OrderBy or Form.Filter or Form.Window));

        /// <summary>The first node that passes the test: this one, one below it, or one in a merged table's expression.</summary>
        public Node? Search(Predicate<Node> test)
        {
            if (node.Definition is { } definition)
            {
                return definition.Search(test);
            }

            var found = test(node) ? node : null;
            for (var i = 0; found is null && i < node.Children.Length; i++)
            {
                found = node.Children[i].Search(test);
            }

            return found;
        }

        /// <summary>Each column of the join that the expression names, once.</summary>
        public List<Column> ColumnsOf(Join join)
        {
            var columns = new List<Column>(2);
            node.Search(part =>
            {
                if (part.Column is { } column && column.Table.Join == join && !columns.Contains(column))
                {
                    columns.Add(column);
                }

                return false;
            });
            return columns;
        }
    }
}
