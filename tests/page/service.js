// Fixtures: the real service on a free port, with a private PostgreSQL, and a page that may raise no error.
/** @import {Fixtures, PlaywrightTestArgs, PlaywrightTestOptions} from "@playwright/test" */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";

const project = fileURLToPath(new URL("../../src/Htw.Api", import.meta.url));

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}

/** @type {(ownSettings: Record<string, string>, use: (url: string) => Promise<void>) => Promise<void>} */
async function runService(ownSettings, use) {
  const url = `http://127.0.0.1:${await freePort()}`;
  const data = mkdtempSync(join(tmpdir(), "htw-page-"));
  // Under root, PostgreSQL runs as another user, who must be able to enter.
  chmodSync(data, 0o755);
  const inherited = Object.entries(process.env).filter(([name]) => !/^(Htw|ConnectionStrings)__/i.test(name));
  const settings = {
    ASPNETCORE_URLS: url,
    Htw__DataDirectory: data,
    Logging__LogLevel__Default: "Warning",
    ...ownSettings,
  };
  const service = spawn("dotnet", ["bin/Release/net10.0/Htw.Api.dll"], {
    cwd: project,
    env: { ...Object.fromEntries(inherited), ...settings },
    stdio: "inherit",
  });
  const exit = once(service, "exit");
  try {
    const status = async () => (await fetch(`${url}/readyz`).catch(() => null))?.status;
    await expect.poll(status, { timeout: 120_000 }).toBe(200);
    await use(`${url}${ownSettings.Htw__PathBase ?? ""}/`);
  } finally {
    service.kill("SIGTERM");
    await exit;
    rmSync(data, { recursive: true, force: true });
  }
}

/** @type {Fixtures<{}, {settings: Record<string, string>, service: string}, PlaywrightTestArgs & PlaywrightTestOptions>} */
const fixtures = {
  settings: [{}, { scope: "worker", option: true }],
  service: [({ settings }, use) => runService(settings, use), { scope: "worker", timeout: 150_000 }],
  baseURL: ({ service }, use) => use(service),
  page: async ({ page, service }, use) => {
    /** @type {string[]} */
    const faults = [];
    const isOwn = (/** @type {string} */ url) => url.startsWith(service) || url.startsWith(`blob:${new URL(service).origin}`);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => !isOwn(request.url()) && faults.push(`Loaded from elsewhere: ${request.url()}`));
    await page.goto("./");
    await use(page);
    expect(faults).toEqual([]);
  },
};

export const test = base.extend(fixtures);
