using Htw.Bench.Plans;

switch (args)
{
    case ["latency", var corpus]:
        Latency.Run(corpus);
        return 0;
    case ["rewrite", var corpus]:
        await Scratch.RunAsync(database => RewriteLatency.Run(new SqlCorpus(corpus), database));
        return 0;
    case ["sql"]:
        await Scratch.RunAsync(SqlRace.Run);
        return 0;
    case ["sql", var connection]:
        using (var session = new Session(connection))
        {
            SqlRace.Run(session);
        }

        return 0;
    case ["stats", var corpus, var connection, .. var numbers]:
        StatsRace.Run(new SqlCorpus(corpus), connection, numbers);
        return 0;
    default:
        Console.Error.WriteLine("""
            latency CORPUS                      time solving and planning the JOB, TPC-H, LUBM and SQLShare hypergraphs, in a warm process
            rewrite CORPUS                      time JOB's queries from text to rewritten text, in a warm process
            sql [CONNECTION]                    time rules' statements beside the plain queries, on a private or an empty database
            stats CORPUS CONNECTION [NUMBER...] time STATS's queries beside their rewrites, on a database that holds its tables
            """);
        return 2;
}
