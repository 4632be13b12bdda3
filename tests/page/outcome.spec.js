import { expect } from "@playwright/test";
import { download, expectAccessible, runExample, solve } from "./actions.js";
import { test } from "./service.js";

test("a double click on Solve, and a further click while the job runs, start one job", async ({ page }) => {
  await page.getByRole("combobox", { name: "Example" }).selectOption("Random constraints (hard)");
  await page.getByLabel("Name", { exact: true }).fill("clicked twice");
  await page.locator("#submit").dblclick();
  await expect(page.locator("#badge")).toHaveText("running");
  await page.locator("#submit").click();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator("#badge")).toHaveText("cancelled");
  expect((await (await page.request.get("v1/jobs?name=clicked twice")).json()).items).toHaveLength(1);
});

test("the whole result can be certified against the input, and downloads carry the job's name", async ({ page }) => {
  await runExample(page, "Triangle");
  const [decomposition, hypergraph] = [await download(page, "Whole result"), await download(page, "Input")];
  const check = await (await page.request.post("v1/verify", { data: { hypergraph, decomposition, certify: true } })).json();
  expect(check.lowerBoundCheck.status).toBe("confirmed");
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "PACE" }).click()]);
  expect(file.suggestedFilename()).toMatch(/^Triangle-[0-9a-f]{6}\.fhw\.htd$/);
});

test("statistics are shown on request", async ({ page }) => {
  await page.getByLabel("Show statistics").check();
  await runExample(page, "Grid");
  await expect(page.locator("#phase-rows tr").first()).toHaveText(/\d (ms|s)/);
  await expectAccessible(page);
});

test("long names that differ only in their middles get different labels", async ({ page }) => {
  await solve(page, "R(customer_address_billing_street_id, customer_address_shipping_street_id, lineitem_extended_price_amount).");
  const labels = ["customer_address_billing_street_id", "customer_address_shipping_street_id", "lineitem_e…ce_amount"];
  await expect(page.locator(".vertex text")).toHaveText(labels);
});

test("a bound with a large denominator is a decimal that is still a bound", async ({ page, server }) => {
  await solve(page, "Odd(a,b).");
  await expect(page.locator("#badge")).toHaveText("optimal");
  const changes = JSON.stringify({ verdict: "bounded", exact: { lowerBound: "12419/1000", upperBound: "1000/71" } });
  server.sql(`UPDATE htw.jobs SET result = result::jsonb || '${changes}' WHERE name = 'Odd(a,b).'`);
  await page.reload();
  await expect(page.locator("#headline")).toHaveText("12.419 ≤ ghw ≤ 14.085");
});

test("a false stored bound is rejected by the check, and the page says so", async ({ page, server }) => {
  const text = "Lie(a,b), S(b,c), T(c,a).";
  await solve(page, text);
  await expect(page.locator("#badge")).toHaveText("optimal");
  const cover = ["Lie", "S", "T"].map((edge) => ({ edge, weight: 1, exact: "1" }));
  const falsehood = JSON.stringify({
    lowerBound: 3,
    upperBound: 3,
    exact: { lowerBound: "3", upperBound: "3" },
    decomposition: { bags: [{ id: 0, parent: null, vertices: ["a", "b", "c"], cover }] },
    witness: { kind: "exhaustive-search", vertices: ["a", "b", "c"] },
  });
  server.sql(`UPDATE htw.jobs SET result = result::jsonb || '${falsehood}', lower_bound = 3, upper_bound = 3 WHERE name = '${text}'`);
  await page.getByLabel("Certify").check();
  await page.locator("#submit").click();
  await expect(page.locator("#check")).toHaveText(/^lower bound rejected .* Do not rely on this bound\.$/);
  await expectAccessible(page);
});

test("a job that fails shows why", async ({ page, server }) => {
  const { id: hypergraphId } = await (await page.request.post("v1/hypergraphs", { data: "Doomed(a,b,c)." })).json();
  server.sql(`UPDATE htw.hypergraphs SET content = 'Doomed(a,' WHERE id = '${hypergraphId}'`);
  const job = await (await page.request.post("v1/jobs", { data: { hypergraphId } })).json();
  await page.goto(`#job=${job.id}`);
  await expect(page.locator("#badge")).toHaveText("failed");
  await expect(page.locator("#explanation")).toContainText("column 10");
  await expectAccessible(page);
});

test("treewidth and table size weigh the bags by their vertices, and an order can be downloaded", async ({ page }) => {
  await page.getByLabel("tw", { exact: true }).check();
  await solve(
    page,
    JSON.stringify({
      edges: [
        ["a", "b"],
        ["b", "c"],
        ["c", "a"],
        ["c", "d"],
      ],
      sizes: { a: 2, b: 3, c: 4, d: 2 },
    }),
  );
  await expect(page.locator("#headline")).toHaveText("tw = 2");
  await expect(page.locator(".bag.lit .weight")).toHaveText("width 2");
  await page.getByLabel("wtw").check();
  await page.locator("#submit").click();
  await expect(page.locator("#headline")).toHaveText("wtw = 4.585");
  await expect(page.locator("#explanation")).toContainText("24 entries");
  await expect(page.locator(".bag.lit .weight")).toHaveText("width 4.585");
  expect((await download(page, "ORDER")).trim().split("\n").toSorted()).toEqual(["a", "b", "c", "d"]);
  await expectAccessible(page);
});
