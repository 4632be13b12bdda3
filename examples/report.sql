-- Each order beside each visit of its customer, by region.
SELECT c.region, count(*) AS pairs, sum(o.total) AS total, avg(v.seconds) AS stay
FROM customers c
JOIN orders o ON o.customer_id = c.id
JOIN visits v ON v.customer_id = c.id
WHERE v.day >= DATE '2024-01-01'
GROUP BY c.region
ORDER BY pairs DESC, c.region
LIMIT 10;
