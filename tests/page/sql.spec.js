import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { download, runExample, solve, solveFile } from "./actions.js";
import { test } from "./service.js";

const example = "Rewrite a SQL report";
const triangle = "SELECT count(*) FROM r, s, t WHERE r.b = s.b AND s.c = t.c AND t.a = r.a";

test("a statement stands beside its rewrite, above its tree, with the reason", async ({ page }) => {
  await runExample(page, example);
  await expect(page.locator("#badge")).toHaveText("rewritten");
  const line = `${await page.locator("#curl").textContent()} --silent`;
  const plan = JSON.parse(execFileSync("sh", ["-c", line], { encoding: "utf8" }));
  await expect(page.locator("#explanation")).toHaveText(plan.reason);
  await expect(page.locator("#sql")).toHaveText(plan.sql);
  await expect(page.locator("#given")).toHaveText(await page.locator("#text").inputValue());
  await expect(page.locator(".bag")).toHaveCount(plan.bags.length);
  await expect(page.locator("#selection")).toContainText("Pairwise, estimated");
  const [given, rewrite, tree] = await Promise.all(["#given", "#sql", "#tree"].map((id) => page.locator(id).boundingBox()));
  expect(given?.y).toBe(rewrite?.y);
  expect(tree?.y).toBeGreaterThan(given?.y ?? Number.POSITIVE_INFINITY);
  expect(await download(page, "SQL")).toBe(`${plan.sql.trimEnd().replace(/;$/, "")};\n`);
});

test("without a catalog a statement gets its width and its tree, and stays as it is", async ({ page }) => {
  await solve(page, triangle);
  await expect(page.locator("#headline")).toHaveText("ghw = 2");
  await page.getByLabel("Join plan").check();
  await page.locator("#submit").click();
  await expect(page.locator("#headline")).toHaveText("Not rewritten");
  await expect(page.locator("#explanation")).toContainText("catalog");
  await expect(page.locator("#sql")).toHaveText(triangle);
  await expect(page.locator(".bag").first()).toBeVisible();
});

test("SQL with no join to plan comes back as text, with the reason and no tree", async ({ page }) => {
  const statement = "SELECT '<img src=x>' -- note";
  await page.getByLabel("Join plan").check();
  await solve(page, statement);
  await expect(page.locator("#headline")).toHaveText("Not rewritten");
  await expect(page.locator("#explanation")).not.toBeEmpty();
  await expect(page.locator("#sql")).toHaveText(statement);
  await expect(page.locator("#pictures")).toBeHidden();
  await expect(page.locator("main img")).toHaveCount(0);
  expect(await download(page, "SQL")).toBe(`${statement}\n;\n`);
});

test("a catalog and a compressed statement can come from files", async ({ page }) => {
  await page.getByRole("combobox", { name: "Example" }).selectOption(example);
  const [statement, catalog] = await Promise.all(["#text", "#catalog"].map((id) => page.locator(id).inputValue()));
  await page.locator("#catalog").clear();
  await page.locator("#catalog-file").setInputFiles({ name: "shop.json", mimeType: "application/json", buffer: Buffer.from(catalog) });
  await expect(page.locator("#catalog")).toHaveValue(catalog);
  await solveFile(page, "report.sql.gz", gzipSync(statement));
  await expect(page.locator("#sql")).toContainText("sum(");
});

test("an unknown table is pointed at, and a broken catalog is named", async ({ page }) => {
  await page.getByRole("combobox", { name: "Example" }).selectOption(example);
  await solve(page, "SELECT *\nFROM nowhere");
  await expect(page.locator("#problem pre")).toHaveText("2 │ FROM nowhere");
  await page.locator("#catalog").fill("{tables");
  await page.locator("#submit").click();
  await expect(page.getByRole("alert")).toContainText("The catalog is not JSON");
});

test("SQL that opens with a comment of several lines is shown as SQL, whatever row counts are left in the form", async ({ page }) => {
  await page.getByLabel("Join plan").check();
  await page.getByLabel("Row counts").fill("R=5");
  await solve(page, `/* A report\n   of two lines */\n${triangle}`);
  await expect(page.locator("#headline")).toHaveText("Not rewritten");
  await expect(page.locator("#badge")).toHaveText("unchanged");
  await expect(page.locator("#warnings")).toContainText("row counts were not used");
});

test("each SELECT is shown with its reason and its tree of joins and groupings, and ties can be allowed", async ({ page }, info) => {
  await page.getByRole("combobox", { name: "Example" }).selectOption(example);
  const report = (await page.locator("#text").inputValue()).replace(", c.region;", " LIMIT 3");
  await solve(page, report);
  await expect(page.locator("#block-list .badge")).toHaveText(["ties"]);
  await page.getByLabel("Allow ties").check();
  await page.locator("#submit").click();
  await expect(page.locator("#block-list .badge")).toHaveText(["rewritten"]);
  await expect(page.locator("#block-list h3")).toHaveText(["Line 2, column 1"]);
  await expect(page.locator("#facts")).toContainText("estimated gain");
  await expect(page.locator(".operations .operations .operations").first()).toContainText(/Read .* about [\d,]+ rows/);
  await page.screenshot({ path: info.outputPath("blocks.png"), fullPage: true });
});
