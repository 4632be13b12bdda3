import { expect } from "@playwright/test";
import { solve } from "./actions.js";
import { test } from "./service.js";

// With no worker, jobs stay in the queue.
test.use({ settings: { Htw__Role: "api" } });

test("a queued job shows its place as it moves up, and can be deleted only once it has ended", async ({ page }) => {
  const ahead = await (await page.request.post("v1/jobs", { data: { hypergraph: "First(a,b), Other(b,c)." } })).json();
  await solve(page, "Second(a,b), Other(b,c).");
  await expect(page.locator("#headline")).toHaveText("Number 2 in the queue");
  await expect(page.locator("#recent .badge")).toHaveText(["queued #2", "queued #1"]);
  await page.request.post(`v1/jobs/${ahead.id}/cancel`);
  await expect(page.locator("#headline")).toHaveText("Number 1 in the queue");
  await expect(page.getByRole("button", { name: "Delete job" })).toBeHidden();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator("#headline")).toHaveText("No result");
  await expect(page.getByRole("button", { name: "Delete job" })).toBeVisible();
});
