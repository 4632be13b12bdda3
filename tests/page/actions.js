/** @import {Page} from "@playwright/test" */
import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";

/** @type {(page: Page, text: string) => Promise<void>} */
export async function solve(page, text) {
  await page.getByRole("textbox", { name: "Hypergraph" }).fill(text);
  await page.locator("#submit").click();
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
