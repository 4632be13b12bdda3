import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { expectAccessible, solve, solveFile } from "./actions.js";
import { test } from "./service.js";

const formula = "p cnf 3 3\n1 -2 0\n2 3 0\n-3 1 0\n";

// The same formula in each.
const files = {
  gz: gzipSync(formula),
  xz: Buffer.from(
    "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAdcCBjbmYgMyAzCjEgLTIgMAoyIDMgMAotMyAxIDAKAAAAe95qRBe3Q5YAATYePRmVUx+2830BAAAAAARZWg==",
    "base64",
  ),
  bz2: Buffer.from("QlpoOTFBWSZTWTbkrSMAAA7ZgAAQQAJ4AAkBQAAgADEA000DU9qhiepumulAjJdvTeAhqTnxdyRThQkDbkrSMA==", "base64"),
  zst: Buffer.from("KLUv/SAe8QAAcCBjbmYgMyAzCjEgLTIgMAoyIDMgMAotMyAxIDAK", "base64"),
  utf16: Buffer.from(`\ufeff${formula}`, "utf16le"),
};

test("a file goes up as its bytes, however it is compressed or encoded", async ({ page }) => {
  for (const [extension, bytes] of Object.entries(files)) {
    await page.goto("./");
    await solveFile(page, `formula.${extension}`, bytes);
    await expect(page.locator("#headline")).toHaveText("ghw = 2");
    await expect(page.locator("#facts")).toContainText("3 vertices · 3 edges");
  }
  await expect(page.locator("#text")).toHaveValue(formula);
});

test("a file in Windows-1252 keeps its names, with a warning", async ({ page }) => {
  await solveFile(page, "old.hg", Buffer.from("R(café,b), S(b,cafè).", "latin1"));
  await expect(page.locator(".vertex text")).toHaveText(["café", "b", "cafè"]);
  await expect(page.locator("#warnings")).toContainText("1252");
});

test("an edit after opening a file is what is solved", async ({ page }) => {
  await solveFile(page, "formula.gz", files.gz);
  await expect(page.locator("#headline")).toHaveText("ghw = 2");
  await solve(page, "R(a,b).");
  await expect(page.locator("#headline")).toHaveText("ghw = 1");
});

test("the format menu has every format that the service reads", async ({ page }) => {
  const refusal = await (await page.request.post("v1/hypergraphs?inputFormat=unheard", { data: "R(a)." })).json();
  const known = /one of (.*), but/.exec(refusal.detail)?.[1].split(", ");
  const offered = await page
    .locator("#input-format option")
    .evaluateAll((options) => options.map((option) => option.getAttribute("value")));
  expect(offered.slice(1).toSorted()).toEqual(known?.toSorted());
});

test("the chosen format decides how text and files are read", async ({ page }) => {
  const twoWays = "2 3\n1 2\n2 3\n";
  await page.getByLabel("Input format").selectOption("hmetis");
  await solve(page, twoWays);
  await expect(page.locator("#facts")).toContainText("3 vertices · 2 edges");
  await page.getByLabel("Input format").selectOption("edge-list");
  await solveFile(page, "graph.gz", gzipSync("3 4\n1 2\n2 3\n1 4\n"));
  await expect(page.locator("#facts")).toContainText("4 vertices · 4 edges");
});

test("what is left out of the width is named in a warning", async ({ page }) => {
  await solve(page, "p(X) :- r(X,Y), s(Y,Z), !t(Z,X), X < Z.");
  await expect(page.locator("#headline")).toHaveText("ghw = 1");
  await expect(page.locator("#warnings")).toContainText("!t(Z,X)");
});

test("a file's error is located, and quoted where the page can read the file", async ({ page }) => {
  const faulty = "R(a,b),\r\nS(b,,c).\r\n";
  await solveFile(page, "faulty.hg", Buffer.from(faulty));
  await expect(page.locator("#problem pre")).toHaveText("2 │ S(b,,c).");
  await solveFile(page, "faulty.hg.gz", gzipSync(faulty));
  await expect(page.getByRole("alert")).toContainText("Line 2, column 5");
  await expect(page.locator("#problem pre")).toHaveCount(0);
  await expectAccessible(page);
});
