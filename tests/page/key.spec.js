import { expect } from "@playwright/test";
import { expectAccessible, runExample } from "./actions.js";
import { test } from "./service.js";

const apiKey = "a-key-for-the-page-tests";
test.use({ apiKey });

test("the page asks for a key until it gets the right one, and then remembers it", async ({ page }) => {
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("button", { name: "Not now" }).click();
  await runExample(page, "Triangle");
  await expect(dialog).toBeVisible();
  await expectAccessible(page);
  await page.locator("#key").fill("wrong");
  await page.keyboard.press("Enter");
  await expect(dialog).toContainText("did not accept");
  await page.locator("#key").fill(apiKey);
  await page.keyboard.press("Enter");
  await expect(page.locator("#headline")).toHaveText("fhw = 3/2");
  await page.reload();
  await expect(page.locator("#headline")).toHaveText("fhw = 3/2");
  await expect(page.locator("#curl")).toContainText("Bearer $HTW_KEY");
  await expect(page.locator("body")).not.toContainText(apiKey);
});
