/** @typedef {{name: string, goal: string, text: () => string, rows?: string, catalog?: string}} Example */

/** @type {<T>(count: number, make: (index: number) => T) => T[]} */
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** @type {(comment: string, edges: string[]) => string} */
const listing = (comment, edges) => `% ${comment}\n${edges.join(",\n")}.\n`;

function grid(size = 5) {
  const cell = (/** @type {number} */ row, /** @type {number} */ column) => `${"abcdefgh"[row]}${column + 1}`;
  const edges = times(size, (line) =>
    times(size - 1, (at) => [
      `H${line}${at}(${cell(line, at)},${cell(line, at + 1)})`,
      `V${line}${at}(${cell(at, line)},${cell(at + 1, line)})`,
    ]),
  );
  return listing(`A ${size} by ${size} grid`, edges.flat(2));
}

function adder(bits = 200) {
  const gates = times(bits, (i) => [
    `xorA${i}(a${i},b${i},p${i})`,
    `andA${i}(a${i},b${i},g${i})`,
    `xorB${i}(p${i},c${i},s${i})`,
    `andB${i}(p${i},c${i},t${i})`,
    `or${i}(g${i},t${i},c${i + 1})`,
  ]);
  return listing(`The gates of a ${bits}-bit adder`, gates.flat());
}

function randomConstraints(variables = 150, constraints = 200) {
  let state = 1;
  const variable = () => {
    state = (state * 48271) % 2147483647;
    return `x${state % variables}`;
  };
  return listing(
    "Too hard to settle quickly",
    times(constraints, (i) => `C${i}(${times(3, variable)})`),
  );
}

const localSuppliers = `% Who buys from their own nation?
Q(nation, part) :-
  customer(cust, nation),
  orders(order, cust),
  lineitem(order, part, supp),
  supplier(supp, nation),
  nation(nation, region),
  region(region, 'ASIA').
`;

const ring = `% Six relations in a ring, and a chord
R(a,b,c), S(c,d,e), T(e,f,g),
U(g,h,i), V(i,j,k), W(k,l,a),
X(b,m), Y(m,h).
`;

const report = `-- Orders beside visits, by region
SELECT c.region, count(*) AS pairs,
       sum(o.total) AS total
FROM customers c
JOIN orders o ON o.customer = c.id
JOIN visits v ON v.customer = c.id
GROUP BY c.region
ORDER BY pairs DESC, c.region;
`;

/** @type {(name: string, type: string, distinct: number) => object} */
const column = (name, type, distinct) => ({ name, type, distinct });

const shop = [
  { name: "customers", rows: 50_000, keys: [["id"]], columns: [column("id", "integer", 50_000), column("region", "text", 12)] },
  { name: "orders", rows: 1_000_000, columns: [column("customer", "integer", 45_000), column("total", "numeric", 30_000)] },
  { name: "visits", rows: 5_000_000, columns: [column("customer", "integer", 50_000)] },
];

/** @type {Example[]} */
export const examples = [
  { name: "Ring of joins", goal: "ghw", text: () => ring },
  { name: "Triangle", goal: "fhw", text: () => "R(a,b), S(b,c), T(c,a).\n" },
  { name: "Grid", goal: "ghw", text: grid },
  { name: "Adder circuit (large)", goal: "ghw", text: adder },
  { name: "Random constraints (hard)", goal: "ghw", text: randomConstraints },
  {
    name: "Plan for a sales query",
    goal: "plan",
    text: () => localSuppliers,
    rows: "customer=150000, orders=1500000, lineitem=6000000, supplier=10000, nation=25, region=1",
  },
  {
    name: "Plan for two triangles",
    goal: "plan",
    text: () => "Q(a) :-\n  E(a,b), E(b,c), E(c,a),\n  E(c,d),\n  E(d,e), E(e,f), E(f,d).\n",
    rows: "E=100000",
  },
  { name: "Rewrite a SQL report", goal: "plan", text: () => report, catalog: JSON.stringify({ tables: shop }, null, 2) },
];
