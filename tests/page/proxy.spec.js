import { expect } from "@playwright/test";
import { runExample } from "./actions.js";
import { test } from "./service.js";

test.use({ behindNginx: true });

test("behind the manual's nginx block and with no key, a job is followed through a restart of the service", async ({ page, server }) => {
  await page.getByRole("combobox", { name: "Example" }).selectOption("Random constraints (hard)");
  await page.getByLabel("Seconds").fill("4");
  await page.locator("#submit").click();
  await expect(page.locator("#badge")).toHaveText("running");

  await server.stop();
  await expect(page.locator("#facts")).toContainText("does not answer");
  await server.start();

  await expect(page.locator("#badge")).toHaveText("bounded");
  await runExample(page, "Triangle");
  await expect(page.locator("#headline")).toHaveText("fhw = 3/2");
});
