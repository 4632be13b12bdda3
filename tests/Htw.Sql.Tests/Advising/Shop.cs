namespace Htw.Sql.Tests.Advising;

/// <summary>A database in which each customer's orders multiply with their visits.</summary>
internal static class Shop
{
    public const string Setup = """
        CREATE TABLE customers AS SELECT i AS id, 'region ' || i % 3 AS region FROM generate_series(1, 50) AS i;
        CREATE TABLE orders AS SELECT i AS id, 1 + i % 50 AS customer_id, i % 9 AS total FROM generate_series(1, 5000) AS i;
        CREATE TABLE visits AS SELECT 1 + i % 50 AS customer_id, date '2024-06-01' + i % 9 AS day FROM generate_series(1, 5000) AS i;
        ALTER TABLE customers ADD PRIMARY KEY (id);
        CREATE SEQUENCE calls;
        ANALYZE customers, orders, visits
        """;

    public const string Report = "SELECT c.region, count(*), sum(o.total) FROM customers c JOIN orders o ON o.customer_id = c.id "
        + "JOIN visits v ON v.customer_id = c.id WHERE v.day >= date '2024-01-01' GROUP BY c.region";
}
