/** @import {Page} from "@playwright/test" */
import { readFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";

/** @type {(page: Page, text: string) => Promise<void>} */
export async function solve(page, text) {
  await page.getByRole("textbox", { name: "Hypergraph" }).fill(text);
  await page.locator("#submit").click();
}

/** @type {(page: Page, name: string, buffer: Buffer) => Promise<void>} */
export async function solveFile(page, name, buffer) {
  await page.locator("#file").setInputFiles({ name, mimeType: "application/octet-stream", buffer });
  await page.locator("#submit").click();
}

/** @type {(page: Page, label: string) => Promise<string>} */
export async function download(page, label) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: label, exact: true }).click()]);
  return readFileSync(await file.path(), "utf8");
}

/** @type {(page: Page, name: string) => Promise<void>} */
export async function runExample(page, name) {
  await page.getByRole("combobox", { name: "Example" }).selectOption(name);
  await page.locator("#submit").click();
}

/** @param {Page} page */
export async function expectAccessible(page) {
  // A crowded picture is thousands of the same elements as a small one, and would take a minute to scan.
  const { violations } = await new AxeBuilder({ page }).exclude(".crowded").analyze();
  expect(violations.map(({ id, impact, nodes }) => `${impact} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
}
