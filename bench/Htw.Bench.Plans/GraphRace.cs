namespace Htw.Bench.Plans;

/// <summary>The graph queries of Yannakakis+ (Wang and others), on a generated graph in which a few nodes have most of the edges.</summary>
internal static class GraphRace
{
    // An end of an edge is node floor(n * u^2), for uniform u. The queries name four graphs. Two are small here,
    // so that the plain form of their query ends in time and its rows can be compared.
    private const string Setup = """
        SELECT setseed(0.5);
        CREATE TABLE graph AS SELECT DISTINCT floor(3000 * random() ^ 2)::int AS src, floor(3000 * random() ^ 2)::int AS dst
          FROM generate_series(1, 15000);
        CREATE TABLE dblp AS SELECT * FROM graph WHERE random() < 0.3;
        CREATE TABLE google AS SELECT * FROM graph WHERE random() < 0.3;
        CREATE TABLE bitcoin AS SELECT src, dst, floor(10 * random())::int AS weight FROM graph;
        ANALYZE
        """;

    /// <param name="folder">The folder <c>query/graph_pg</c> of hkustDB/Quorion.</param>
    /// <param name="session">An empty database, or one from an earlier run.</param>
    public static bool Run(string folder, Session session)
    {
        if (session.IsEmpty())
        {
            session.Scalar(Setup);
        }

        var queries = Directory.GetDirectories(folder).Order(StringComparer.Ordinal)
            .Select(query => (Path.GetFileName(query), File.ReadAllText(Path.Combine(query, "query.sql"))));
        return Race.Run(session, [.. queries]);
    }
}
