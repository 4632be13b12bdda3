import { expect } from "@playwright/test";
import { download, expectAccessible } from "./actions.js";
import { test } from "./service.js";

const hard = Array.from({ length: 200 }, (_, i) => `C${i}(x${i % 151},x${(i * i + 7) % 149},x${(i * 37 + 11) % 139})`).join(",\n");
const texts = { "=hard.hg": hard, "b10.hg": "R(a,b), S(b,c), T(c,a).", "b9.hg": "R(a,b).", "<i>bad.hg": "R(a," };

test("many files make a table that fills as they end, sorts, and leads to each job", async ({ page }, info) => {
  const column = (/** @type {number} */ index) => page.locator(`#batch-rows td:nth-child(${index})`);
  const files = Object.entries(texts).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) }));
  await page.locator("#file").setInputFiles(files);
  await page.locator("#submit").click();
  await expect(column(2)).toHaveText(["open", "optimal", "optimal", "refused"]);
  await expect(page.locator("#headline")).toHaveText("3 of 4 files done");
  await expect(column(1).last()).toContainText(["<i>bad.hgLine 1, column 5"]);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator("#badge")).toHaveText("cancelled");

  await page.reload();
  await page.getByRole("button", { name: "Upper" }).click();
  await expect(page.locator("#batch-rows a")).toHaveText(["b9.hg", "b10.hg", "=hard.hg"]);
  await page.getByRole("button", { name: "Upper" }).click();
  await expect(page.getByRole("columnheader", { name: "Upper" })).toHaveAttribute("aria-sort", "descending");
  await expectAccessible(page);
  await page.screenshot({ path: info.outputPath("batch.png"), fullPage: true });
  expect(await download(page, "CSV")).toContain(`"'=hard.hg"`);

  await page.getByRole("link", { name: "b10.hg" }).click();
  await expect(page.locator("#text")).toHaveValue(texts["b10.hg"]);
  await page.locator("#batches a").first().click();
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: "Delete batch" }).click();
  await expect(page.locator("#batches-part")).toBeHidden();
});
