/** @import {Page} from "@playwright/test" */
import { expect } from "@playwright/test";
import { download, expectAccessible, solveFile } from "./actions.js";
import { test } from "./service.js";

/** @type {<T>(count: number, make: (index: number) => T) => T[]} */
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const path = (/** @type {number} */ length) => times(length, (i) => `R${i}(x${i},x${i + 1})`);

/**
 * Opens a real job's page, with fields of its result replaced by what the solver would take minutes to find.
 * @type {(page: Page, edges: string[], fields: object) => Promise<void>}
 */
async function showResult(page, edges, fields) {
  const data = { hypergraph: "R(a,b).", certify: true };
  const job = await (await page.request.post("v1/jobs", { data, headers: { Prefer: "wait=60" } })).json();
  const { id: hypergraphId } = await (await page.request.post("v1/hypergraphs", { data: edges.join(",\n") })).json();
  await page.route(`**/v1/jobs/${job.id}`, (route) =>
    route.fulfill({ json: { ...job, hypergraphId, result: { ...job.result, ...fields } } }),
  );
  await page.goto(`#job=${job.id}`);
}

test("a large tree opens at its widest bag, and all of it can be reached", async ({ page }, info) => {
  const edges = [...path(20_000), "A(x9000,p)", "B(p,q)", "C(q,x9000)"];
  await solveFile(page, "path.hg", Buffer.from(edges.join(",\n")));
  await expect(page.locator("#text")).toHaveAttribute("placeholder", /path.hg is ready/);
  await expect(page.locator("#hypergraph-note")).toContainText("20,003 edges are too many to draw");
  await expect(page.locator(".bag.lit .weight")).toHaveText("width 2");
  await expect(page.locator(".vertex")).toHaveCount(3);
  await expect(page.locator("#widths button")).toHaveText([/^\d of width 2$/, /^20,0\d\d of width 1$/]);
  const [bags] = /[\d,]+(?= bags)/.exec(await page.locator("#facts").innerText()) ?? [""];
  await expectAccessible(page);
  await page.screenshot({ path: info.outputPath("large.png"), fullPage: true });
  expect(await download(page, "SVG")).toContain(`of ${bags} bags, around the widest`);

  await page.getByLabel("Find a vertex").fill("x4321");
  await page.keyboard.press("Enter");
  await expect(page.locator("#selection")).toContainText("In 2 bags");
  await expect(page.locator(".vertex.lit text")).toHaveText(["x4321"]);
  const shown = await page.locator(".bag").count();
  expect(shown).toBeLessThan(30);
  const folded = async () => (await page.locator(".fold text").allTextContents()).map((label) => Number(label.replace(/\D/g, "")));
  const total = async () => (await folded()).reduce((sum, size) => sum + size, await page.locator(".bag").count());
  expect(await total()).toBe(Number(bags.replace(",", "")));
  await page
    .getByRole("button", { name: /^Unfold/ })
    .first()
    .click();
  expect(await page.locator(".bag").count()).toBeGreaterThan(shown);
  const [above] = await folded();
  await page.getByRole("button", { name: /^Go up/ }).click();
  expect((await folded())[0]).toBeLessThan(above);
  expect(await total()).toBe(Number(bags.replace(",", "")));
});

test("100,000 edges, 50,000 bags, a bag of 3,000 vertices and a witness of 1.5 million numbers make a small page", async ({
  page,
}, info) => {
  const cover = (/** @type {string[]} */ names) => names.map((edge) => ({ edge, weight: 1, exact: "1" }));
  const wide = times(400, (edge) => `W${edge}(${times(15, (i) => `y${(edge * 8 + i) % 3000}`)})`);
  const bags = times(50_000, (id) => ({
    id,
    parent: id > 0 ? id - 1 : null,
    vertices: [`x${id}`, `x${id + 1}`],
    cover: cover([`R${id}`]),
  }));
  bags[31_000] = { ...bags[31_000], vertices: times(3000, (i) => `y${i}`), cover: cover(times(400, (i) => `W${i}`)) };
  const places = times(100_000, (place) => place);
  const witness = { kind: "routing", vertices: places.map((i) => `x${i}`), weights: places, trees: times(14, () => places) };
  const exact = { lowerBound: "120", upperBound: "400" };
  await showResult(page, [...path(99_600), ...wide], { verdict: "bounded", exact, decomposition: { bags }, witness });

  await expect(page.locator("#witness")).toContainText("100,000 vertices are joined by paths, in 14 trees");
  await expect(page.locator(".bag.lit text")).toHaveText(["3,000 vertices", "width 400"]);
  await expect(page.locator("#hypergraph-note")).toContainText("cut to 200 of the 400 edges and to 10 vertices of each edge");
  await expect(page.locator(".crowded")).toBeVisible();
  await expect(page.locator("#text")).toHaveAttribute("placeholder", /too long to show/);
  expect(await page.locator("*").count()).toBeLessThan(10_000);
  await page.screenshot({ path: info.outputPath("wide.png"), fullPage: true });
  await page.getByRole("button", { name: "Show all 3,000" }).click();
  await expect(page.locator("#selection pre")).toContainText("y2998, y2999");
});

test("each new kind of witness is put in words, and a rejected bound is not said to hold", async ({ page }) => {
  for (const [kind, words] of Object.entries({ "least-neighbourhood": "all its neighbours", "hypertree-search": "special condition" })) {
    const lowerBoundCheck = { status: "rejected", reason: "<b>a</b> is unknown." };
    await showResult(page, path(1), { witness: { kind, vertices: ["a", "b"] }, lowerBoundCheck });
    await expect(page.locator("#witness")).toContainText(words);
    await expect(page.locator("#witness")).not.toContainText("bound holds");
    await expect(page.locator("#check")).toHaveText("lower bound rejected <b>a</b> is unknown. Do not rely on this bound.");
  }
});
