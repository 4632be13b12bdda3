-- A shop's data for the demo, in the shape of examples/report.sql. A few customers order and visit far more than the rest.
SELECT setseed(0) \gset

CREATE TABLE customers AS
SELECT id, (ARRAY['north', 'east', 'south', 'west', 'abroad'])[1 + id % 5] AS region FROM generate_series(1, 10000) id;

CREATE TABLE orders AS
SELECT id, 1 + floor(10000 * random() ^ 3)::int AS customer_id, DATE '2023-01-01' + (700 * random())::int AS day,
  (5 + 200 * random())::numeric(10,2) AS total
FROM generate_series(1, 60000) id;

CREATE TABLE visits AS
SELECT 1 + floor(10000 * random() ^ 3)::int AS customer_id, DATE '2023-01-01' + (700 * random())::int AS day, (900 * random())::int AS seconds
FROM generate_series(1, 200000);

ALTER TABLE customers ADD PRIMARY KEY (id);
ALTER TABLE orders ADD PRIMARY KEY (id);
CREATE INDEX ON orders (customer_id);
CREATE INDEX ON visits (customer_id);
VACUUM ANALYZE customers, orders, visits;
