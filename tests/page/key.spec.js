import { expect } from "@playwright/test";
import { download, expectAccessible, runExample, solve, solveFile } from "./actions.js";
import { test } from "./service.js";

const apiKey = "a-key-for-the-page-tests";
// The fixture fails a test whose page asks for anything outside the prefix.
test.use({ settings: { Htw__ApiKeys__0: apiKey, Htw__Keys__ann__Secret: "ann", Htw__PathBase: "/tools/htw" } });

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

for (const action of ["Change key", "Forget key"]) {
  test(`${action} leaves nothing of the last key's query, result or history`, async ({ page }) => {
    await page.locator("#key").fill(apiKey);
    await page.keyboard.press("Enter");
    await solve(page, "Confidential(a,b).");
    await expect(page.locator(".edge text")).toHaveText(["Confidential"]);
    await expect(page.locator("#recent")).toContainText("Confidential");

    await page.getByRole("button", { name: action }).click();
    if (action === "Forget key") {
      expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
      await page.reload();
    }
    await page.locator("#key").fill("ann");
    await page.keyboard.press("Enter");

    await expect(page.locator("#recent-note")).toHaveText("None yet.");
    await expect(page.locator("#text")).toHaveValue("");
    await page.goBack();
    await expect(page.getByRole("alert")).toContainText("no job");
    expect((await page.content()) + (await page.evaluate(() => JSON.stringify(sessionStorage)))).not.toContain("Confidential");
  });
}

test("under a path prefix, files, pictures, downloads, links and the curl line work", async ({ page, service }) => {
  await page.locator("#key").fill(apiKey);
  await page.keyboard.press("Enter");
  await solveFile(page, "pair.hg", Buffer.from("R(a,b), S(b,c)."));
  await expect(page.locator(".vertex")).toHaveCount(3);
  expect(await download(page, "SVG")).toContain("<svg");
  await expect(page.locator("#curl")).toContainText(`curl ${service}v1/jobs `);
  await expect(page.getByRole("link", { name: "API" })).toHaveJSProperty("href", `${service}swagger`);
  await expect(page.locator("#job-link")).toHaveJSProperty("href", page.url());
  expect(page.url()).toContain(`${service}#job=`);
});
