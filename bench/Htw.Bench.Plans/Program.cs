using Htw.Bench.Plans;

switch (args)
{
    case ["latency", var corpus]:
        Latency.Run(corpus);
        return 0;
    case ["rewrite", var corpus]:
        return await Scratch.RunAsync([], session => RewriteLatency.Run(new SqlCorpus(corpus), session));
    case ["sql", .. { Length: <= 1 } connection]:
        return await Scratch.RunAsync(connection, SqlRace.Run);
    case ["stats", var corpus, var connection, .. var numbers]:
        StatsRace.Run(new SqlCorpus(corpus), connection, numbers);
        return 0;
    case ["graph", var folder, .. { Length: <= 1 } connection]:
        return await Scratch.RunAsync(connection, session => GraphRace.Run(folder, session));
    case ["large", .. { Length: <= 1 } connection]:
        return await Scratch.RunAsync(connection, LargeJoinRace.Run);
    case ["olap", var folder, var data, .. { Length: <= 1 } connection]:
        return await Scratch.RunAsync(connection, session => new OlapSuite(folder).Race(data, session));
    case ["read", var folder]:
        return await Scratch.RunAsync([], new OlapSuite(folder).Read);
    case ["regress", var folder]:
        return await Scratch.RunAsync([], session => new RegressionScripts(folder, session).Run());
    default:
        Console.Error.WriteLine("""
            latency CORPUS                      time solving and planning the JOB, TPC-H, LUBM and SQLShare hypergraphs, in a warm process
            rewrite CORPUS                      time JOB's queries from text to rewritten text, in a warm process
            sql [CONNECTION]                    time rules' statements beside the plain queries
            stats CORPUS CONNECTION [NUMBER...] time STATS's queries beside their rewrites, on a database that holds its tables
            graph FOLDER [CONNECTION]           time the queries in query/graph_pg of hkustDB/Quorion, on a generated graph
            large [CONNECTION]                  time generated joins of 8 to 16 tables
            olap FOLDER DATA [CONNECTION]       time a suite in benchmarks/ of SQL-Storm/OLAPBench, on its generator's .tbl files
            read FOLDER                         plan such a suite without data, and have PostgreSQL check forced rewrites
            regress FOLDER                      compare forced rewrites on test/sql/postgres_regress of pganalyze/libpg_query

            [CONNECTION] is an empty database, which the benchmark fills. Without it, the benchmark starts a private PostgreSQL.
            The exit code is 1 if a rewrite gave other rows.
            """);
        return 2;
}
