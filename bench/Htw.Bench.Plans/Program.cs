using Htw.Bench.Plans;

switch (args)
{
    case ["latency", var corpus]:
        Latency.Run(corpus);
        return 0;
    case ["sql"]:
        await SqlRace.RunAsync();
        return 0;
    default:
        Console.Error.WriteLine("""
            latency CORPUS  time solving and planning the corpus's JOB, TPC-H, LUBM and SQLShare queries, in a warm process
            sql             time plans' statements beside the plain queries, on a private PostgreSQL
            """);
        return 2;
}
