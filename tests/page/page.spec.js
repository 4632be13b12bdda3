import { execFileSync } from "node:child_process";
import { expect } from "@playwright/test";
import { download, expectAccessible, runExample, solve } from "./actions.js";
import { test } from "./service.js";

const twoTriangles = "R(a,b), S(b,c), T(c,a), U(b,d), V(d,c).";

test("an example becomes a verdict, a witness and two pictures", async ({ page }) => {
  await page.getByRole("button", { name: "Triangle", exact: true }).click();
  await expect(page.locator("#headline")).toHaveText("fhw = 3/2");
  await expect(page.locator("#witness")).toContainText("Why the lower bound holds");
  await expect(page.locator(".vertex text")).toHaveText(["a", "b", "c"]);
  await expect(page.locator(".edge text")).toHaveText(["R", "S", "T"]);
  await expect(page.locator(".bag .weight")).toHaveText(["width 1.5"]);
});

test("a bag lights its vertices and cover, and a vertex lights its subtree", async ({ page }) => {
  await solve(page, twoTriangles);
  await page.getByRole("button", { name: /^Bag \d+: .*d/ }).click();
  await expect(page.locator(".vertex.lit text")).toHaveText(["b", "c", "d"]);
  await expect(page.locator(".edge.lit")).toHaveCount(2);
  await page.getByRole("button", { name: "Vertex b" }).click();
  await expect(page.locator(".bag.lit")).toHaveCount(2);
  await expect(page.locator(".link.lit")).toHaveCount(1);
  await page.getByRole("button", { name: "Vertex a" }).click();
  await expect(page.locator(".bag.lit")).toHaveCount(1);
});

test("the keyboard solves and selects", async ({ page }) => {
  await page.locator("#text").focus();
  await page.keyboard.type(twoTriangles);
  await page.keyboard.press("Control+Enter");
  await expect(page.locator(".vertex")).toHaveCount(4);
  await page.getByRole("button", { name: "Fit" }).focus();
  for (const key of ["Tab", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".vertex.lit text")).toHaveText(["b"]);
  await expect(page.locator("#selection")).toContainText("In 2 bags");
});

test("a k that is too small gets a no, with its reason", async ({ page }) => {
  await page.getByLabel("k", { exact: true }).fill("1");
  await solve(page, twoTriangles);
  await expect(page.locator("#headline")).toHaveText("No, ghw > 1");
  await expect(page.locator("#witness")).toContainText("Why the lower bound holds");
});

test("the chart moves while a job runs, and cancel keeps the best decomposition", async ({ page }) => {
  await runExample(page, "Random constraints (hard)");
  await expect(page.locator("#headline")).toHaveText(/\d+ ≤ ghw ≤ \d+/);
  await expect(page.locator("#badge")).toHaveText("running");
  const drawing = () => page.locator("#chart canvas").evaluate((/** @type {HTMLCanvasElement} */ canvas) => canvas.toDataURL());
  await expect.poll(drawing).not.toBe(await drawing());
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator("#badge")).toHaveText("cancelled");
  await expect(page.locator(".bag").first()).toBeVisible();
  await expect(page.locator("#recent a").first()).toContainText("cancelled");
  await expectAccessible(page);
});

test("an input error points at its line, and the text stays", async ({ page }) => {
  const text = "R(a,b),\nS(b,,c),\nT(c,a).";
  await solve(page, text);
  await expect(page.getByRole("alert")).toContainText("Line 2");
  await expect(page.locator("#problem pre")).toHaveText("2 │ S(b,,c),");
  await expect(page.locator("#text")).toHaveValue(text);
  const selected = await page
    .locator("#text")
    .evaluate((/** @type {HTMLTextAreaElement} */ area) => area.value.slice(area.selectionStart, area.selectionEnd));
  expect(selected).toBe("S(b,,c),");
  await expectAccessible(page);
});

test("names that hold markup stay text", async ({ page }) => {
  const [script, image] = ["<script>document.title='run'</script>", "<img src=x onerror=document.title='run'>"];
  await solve(page, JSON.stringify({ edges: [{ name: image, vertices: [script, "b"] }] }));
  await expect(page.locator("#selection code")).toHaveText([script, "b", image]);
  await expect(page.getByRole("button", { name: `Vertex ${script}` })).toBeVisible();
  await page.getByLabel("Join plan").check();
  await page.getByRole("button", { name: "Plan", exact: true }).click();
  await expect(page.locator("#sql")).toContainText(script);
  await expect(page.locator("#warnings")).toContainText(image);
  await expect(page.locator("main script, main img")).toHaveCount(0);
  await expect(page).toHaveTitle(/^Htw/);
});

test("a job's link survives a reload, and recent jobs lead back to it", async ({ page }) => {
  await solve(page, "Left(x,y), Right(y,z).");
  await expect(page.locator("#headline")).toHaveText("ghw = 1");
  const link = page.url();
  await page.reload();
  await expect(page.locator(".edge text")).toHaveText(["Left", "Right"]);
  await page.goto("/");
  await page.locator("#recent a").first().click();
  await expect(page).toHaveURL(link);
  await expect(page.locator("#headline")).toHaveText("ghw = 1");
  await expect(page.locator("#text")).toHaveValue("Left(x,y), Right(y,z).");
});

test("a dropped file is solved, and its downloads and curl line work", async ({ page }) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["Q(a) :- R(a,b), S(b,c,'it'), T(c,a)."], "query.txt"));
    return transfer;
  });
  await page.locator("#text").dispatchEvent("drop", { dataTransfer });
  await expect(page.locator("#text")).toHaveValue(/^Q/);
  await page.getByRole("button", { name: "Solve" }).click();
  for (const [format, content] of Object.entries({ JSON: '"bags"', PACE: "s htd", GML: "graph", DOT: "graph", SVG: "<svg" })) {
    expect(await download(page, format)).toContain(content);
  }
  const reply = execFileSync("sh", ["-c", `${await page.locator("#curl").textContent()} --silent`], { encoding: "utf8" });
  expect(JSON.parse(reply).result.upperBound).toBe(2);
});

test("a plan shows its row bounds, steps and SQL", async ({ page }) => {
  await page.getByLabel("Join plan").check();
  await page.getByLabel("Row counts").fill("R=100, S=100, T=100");
  await solve(page, "Q(a) :- R(a,b), S(b,c), T(c,a).");
  await expect(page.locator("#headline")).toHaveText("At most 1,000 rows in a bag");
  await expect(page.locator(".bag .weight")).toHaveText(["#0 ≤ 100 rows", "#1 ≤ 1,000 rows"]);
  await expect(page.locator("#steps li").last()).toHaveText("Return a.");
  await expect(page.locator("#sql")).toContainText("WITH");
});

test("a lower bound is confirmed on request, and the job's link keeps the request", async ({ page }) => {
  await runExample(page, "Grid");
  await expect(page.locator("#badge")).toHaveText("optimal");
  await expect(page.locator("#check")).toBeHidden();
  await page.getByLabel("Certify").check();
  await page.locator("#submit").click();
  await expect(page.locator("#check .badge")).toHaveText("lower bound confirmed");
  await expectAccessible(page);
  await page.goto(page.url().replace("#", "?again#"));
  await expect(page.locator("#check .badge")).toHaveText("lower bound confirmed");
  await expect(page.getByLabel("Certify")).toBeChecked();
});

test("an ended job is deleted once the user agrees", async ({ page }) => {
  await solve(page, "Doomed(x,y).");
  await expect(page.locator("#headline")).toHaveText("ghw = 1");
  const hash = new URL(page.url()).hash;
  const status = async () => (await page.request.get(`v1/jobs/${hash.replace("#job=", "")}`)).status();
  page.once("dialog", (dialog) => dialog.dismiss());
  await page.getByRole("button", { name: "Delete job" }).click();
  await expect(page.locator(`#recent a[href="${hash}"]`)).toBeVisible();
  expect(await status()).toBe(200);
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: "Delete job" }).click();
  await expect(page.locator("#welcome")).toBeVisible();
  await expect(page.locator(`#recent a[href="${hash}"]`)).toHaveCount(0);
  expect(await status()).toBe(404);
  await expect(page.locator("#text")).toHaveValue("Doomed(x,y).");
});

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  for (const width of [1440, 375]) {
    test(`the page is accessible and fits at ${width} pixels in ${colorScheme}`, async ({ page }, info) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      await expectAccessible(page);
      for (const [example, sign] of [
        ["Ring of joins", ".vertex"],
        ["Adder circuit (large)", ".crowded"],
        ["Plan for a sales query", "#steps li"],
        ["Rewrite a SQL report", "#given"],
      ]) {
        await runExample(page, example);
        await expect(page.locator(sign).first()).toBeVisible();
        await expectAccessible(page);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
        await page.screenshot({ path: info.outputPath(`${example.split(" ")[0]}.png`), fullPage: true });
      }
    });
  }
}
