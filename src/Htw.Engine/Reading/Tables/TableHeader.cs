namespace Htw.Engine.Reading;

/// <summary>The row that names a table's two columns of interest.</summary>
/// <param name="Start">Its offset.</param>
/// <param name="Separator">What separates its cells.</param>
/// <param name="First">The column of edges, or of sources.</param>
/// <param name="Second">The column of vertices, or of targets.</param>
internal sealed record TableHeader(int Start, char Separator, int First, int Second)
{
    public const string Separators = ",;\t|";

    private const int MostTitleLines = 10;
    private const int LongestHeader = 4096;

    private static readonly string[] EdgeTitles =
        ["edge", "hyperedge", "net", "relation", "table", "atom", "constraint", "clause", "factor", "tensor", "group", "set"];

    private static readonly string[] VertexTitles =
        ["vertex", "vertice", "node", "variable", "var", "attribute", "column", "member", "element", "item", "pin", "cell", "index"];

    private static readonly string[] SourceTitles = ["source", "from", "src", "fromnode", "node1", "node_1", "id1", "id_1"];
    private static readonly string[] TargetTitles =
        ["target", "to", "dst", "dest", "destination", "tonode", "node2", "node_2", "id2", "id_2"];

    /// <summary>A header such as <c>edge,vertex</c>, or null.</summary>
    public static TableHeader? OfIncidences(Source source) => Find(source, EdgeTitles, VertexTitles);

    /// <summary>A header such as <c>source,target</c>, or null.</summary>
    public static TableHeader? OfLinks(Source source) => Find(source, SourceTitles, TargetTitles);

    public static bool IsEdgeTitle(ReadOnlySpan<char> title) => RankOf(title, EdgeTitles) < EdgeTitles.Length;

    /// <summary>The separator of the line at this offset, or <see cref="Rows.Spaces"/>.</summary>
    public static char SeparatorAt(Source source, int at)
    {
        var (inQuotes, isAfterSpace, separator) = (false, false, Rows.Spaces);
        foreach (var c in source.Line(at).TrimStart())
        {
            inQuotes ^= c == '"';
            if (!inQuotes && isAfterSpace && c is '#' or '%' && separator is Rows.Spaces or '\t')
            {
                break;
            }

            isAfterSpace = Source.IsSpace(c);

            // A tab may pad the cells of another separator.
            separator = !inQuotes && separator is Rows.Spaces or '\t' && Separators.Contains(c) ? c : separator;
        }

        return separator;
    }

    /// <summary>Warns if there is more above the header than comments and empty rows.</summary>
    public void DoubtTitle(Source source, HypergraphBuilder builder)
    {
        if (Rows.StartOf(source) is var start && Start > start && source.Text.AsSpan(start..Start).Trim(Separators + " \"\r\n").Length > 0)
        {
            builder.Doubt("The lines above the header were skipped.");
        }
    }

    /// <summary>
    /// The title's position among these, whatever its case, an ending such as <c>_id</c> or a plural; else their number.
    /// </summary>
    private static int RankOf(ReadOnlySpan<char> title, string[] titles)
    {
        title = title.Trim().Trim('"').Trim();
        foreach (var ending in (ReadOnlySpan<string>)["s", "id", "name", "label"])
        {
            title = title.EndsWith(ending, StringComparison.OrdinalIgnoreCase) ? title[..^ending.Length].TrimEnd().TrimEnd("_-.") : title;
        }

        var rank = 0;
        while (rank < titles.Length && !title.Equals(titles[rank], StringComparison.OrdinalIgnoreCase))
        {
            rank++;
        }

        return rank;
    }

    /// <summary>The first line that has a title of each kind, and is not inside an atom's parentheses.</summary>
    private static TableHeader? Find(Source source, string[] firstTitles, string[] secondTitles)
    {
        var depth = 0;
        var at = source.Rest is ['.', ..] ? source.Text.Length : Rows.StartOf(source);
        for (var number = 0; number <= MostTitleLines && at < source.Text.Length && source.Line(at).Length <= LongestHeader; number++)
        {
            var line = source.Line(at);
            foreach (var separator in depth == 0 ? (ReadOnlySpan<char>)[SeparatorAt(source, at), '\t'] : [])
            {
                var titles = separator != Rows.Spaces || number == 0 ? Titles(line, separator) : [];
                if (Best(titles, firstTitles) is >= 0 and var first && Best(titles, secondTitles) is >= 0 and var second)
                {
                    return new TableHeader(at, separator, first, second);
                }
            }

            depth += line.Count('(') - line.Count(')');
            at = source.Text.AsSpan(0, source.SkipComments(source.EndOfLine(at))).TrimEnd("\t ").Length;
        }

        return null;
    }

    /// <summary>The line's cells; none if it is an atom, or a list of words that only happens to hold titles.</summary>
    private static string[] Titles(ReadOnlySpan<char> line, char separator)
    {
        const int MostSpacedTitles = 3;
        var text = line.ToString();
        var titles = separator == Rows.Spaces ? text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) : text.Split(separator);
        var isAtom = Array.Exists(titles, title => title.AsSpan().Count('(') != title.AsSpan().Count(')'));
        return isAtom || (separator == Rows.Spaces && titles.Length > MostSpacedTitles) ? [] : titles;
    }

    /// <summary>The column whose title comes first among the known ones, or -1.</summary>
    private static int Best(string[] titles, string[] known)
    {
        var (best, bestRank) = (-1, known.Length);
        for (var column = 0; column < titles.Length; column++)
        {
            (best, bestRank) = RankOf(titles[column], known) is var rank && rank < bestRank ? (column, rank) : (best, bestRank);
        }

        return best;
    }
}
