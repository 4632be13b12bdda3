namespace Htw.Extension.Tests.Support;

/// <summary>Two tables whose join is far larger than they are, and statements about them.</summary>
internal static class Shop
{
    public const string Tables = """
        CREATE TABLE orders (id int PRIMARY KEY, customer int NOT NULL, region varchar(8), total numeric(8,2), card text);
        CREATE TABLE visits (id int PRIMARY KEY, customer int, day date);
        CREATE TABLE salaries (customer int, amount int);
        INSERT INTO orders SELECT i, i % 20, 'r' || i % 3, i % 7, 'secret' || i % 2 FROM generate_series(1, 2000) i;
        INSERT INTO visits SELECT i, i % 25, DATE '2024-01-01' + i % 60 FROM generate_series(1, 2500) i;
        ANALYZE orders, visits, salaries
        """;

    public const string Join = "FROM orders o JOIN visits v ON v.customer = o.customer";

    public const string Report = $"SELECT o.region, count(*) AS pairs, sum(o.total) AS total {Join} GROUP BY o.region";

    public const string Count = $"SELECT count(*) {Join}";

    /// <summary>A right rewrite of <see cref="Count"/>.</summary>
    public const string GroupedCount = """
        SELECT COALESCE(sum(o.n), 0)::bigint AS count
        FROM (SELECT customer, count(*) AS n FROM orders GROUP BY 1) o JOIN visits v ON v.customer = o.customer
        """;
}
