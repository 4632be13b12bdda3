// The form always holds the query of the result on show.
import { expect } from "@playwright/test";
import { expectAccessible, solve } from "./actions.js";
import { test } from "./service.js";

const rule = "Q(n) :- nation(n,r), region(r,'ASIA').";
const statement = "SELECT n.name FROM nation n JOIN region r ON n.region = r.id WHERE r.name = 'ASIA'";

for (const [kind, text] of Object.entries({ rule, statement })) {
  test(`a ${kind} comes back whole after a reload and in another tab, and is planned with its filter`, async ({ page }) => {
    await page.getByLabel("Seconds").fill("30");
    await solve(page, text);
    await expect(page.locator("#headline")).toHaveText("ghw = 1");
    await page.reload();
    await expect(page.locator("#text")).toHaveValue(text);
    await page.evaluate(() => sessionStorage.clear());
    await page.reload();
    await expect(page.locator("#text")).toHaveValue(text);
    await expect(page.getByLabel("Seconds")).toHaveValue("30");

    // The job's time limit is more than a plan may have.
    await page.getByLabel("Join plan").check();
    await page.locator("#submit").click();
    await expect(page.locator("#sql")).toContainText("'ASIA'");
    await page.reload();
    await expect(page.locator("#sql")).toContainText("'ASIA'");
    await expect(page.locator("#text")).toHaveValue(text);
  });
}

test("an earlier job brings its own input, by Back and from the history, and a draft is not lost", async ({ page }) => {
  const [first, second] = ["One(a,b).", "Two(a,b), Two(b,c), Two(c,a)."];
  await solve(page, first);
  await expect(page.locator("#headline")).toHaveText("ghw = 1");
  await solve(page, second);
  await expect(page.locator("#headline")).toHaveText("ghw = 2");
  await page.goBack();
  await expect(page.locator("#headline")).toHaveText("ghw = 1");
  await expect(page.locator("#text")).toHaveValue(first);

  await page.locator("#text").fill("Draft(x).");
  await page.locator("#recent a", { hasText: "Two(a,b)" }).click();
  await expect(page.locator("#text")).toHaveValue(second);
  await page.getByRole("button", { name: "Bring back" }).click();
  await expect(page.locator("#text")).toHaveValue("Draft(x).");
});

test("a job that another client made opens with its format", async ({ page }) => {
  const data = { hypergraph: "2 3\n1 2\n1 3\n", inputFormat: "edge-list" };
  await page.goto(`#job=${(await (await page.request.post("v1/jobs", { data })).json()).id}`);
  await expect(page.locator("#text")).toHaveValue(data.hypergraph);
  await expect(page.getByLabel("Input format")).toHaveValue("edge-list");
  await expect(page.locator("#facts")).toContainText("read as edge-list");
});

test("a link to a missing job takes the last result away", async ({ page }) => {
  await solve(page, "Last(a,b).");
  await expect(page.locator("#headline")).toHaveText("ghw = 1");
  await page.goto("#job=00000000-0000-0000-0000-000000000000");
  await expect(page.getByRole("alert")).toContainText("There is no job");
  await expect(page.locator("#summary")).toBeHidden();
  await expect(page.locator("#pictures")).toBeHidden();
});

test("the history has names, pages and a filter", async ({ page }) => {
  for (let i = 0; i < 12; i++) await page.request.post("v1/jobs", { data: { hypergraph: "R(a,b).", name: `<b>Needle</b> ${i}` } });
  await page.getByLabel("Filter the history").fill("needle");
  await expect(page.locator("#recent .name").first()).toHaveText("<b>Needle</b> 11");
  await page.getByRole("button", { name: "Older jobs" }).click();
  await expect(page.locator("#recent .name")).toHaveText(["<b>Needle</b> 1", "<b>Needle</b> 0"]);
  await expectAccessible(page);
  await page.getByLabel("Status").selectOption("failed");
  await expect(page.locator("#recent-note")).toHaveText("No job matches.");
});
