// Fixtures: the real service on a free port, with a private PostgreSQL, and a page that may raise no error.
/** @import {Fixtures, PlaywrightTestArgs, PlaywrightTestOptions} from "@playwright/test" */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

/** @type {(url: string) => Promise<void>} */
const untilReady = (url) =>
  expect.poll(async () => (await fetch(`${url}readyz`).catch(() => null))?.status, { timeout: 120_000 }).toBe(200);

/** The service as a process, which a test may stop and start again. */
export class ServiceProcess {
  /** @type {(() => Promise<unknown>) | null} */
  #stop = null;

  /** @param {string} origin @param {Record<string, string>} ownSettings */
  constructor(origin, ownSettings) {
    this.url = `${origin}${ownSettings.Htw__PathBase ?? ""}/`;
    this.data = mkdtempSync(join(tmpdir(), "htw-page-"));
    // Under root, PostgreSQL runs as another user, who must be able to enter.
    chmodSync(this.data, 0o755);
    this.settings = { ASPNETCORE_URLS: origin, Htw__DataDirectory: this.data, Logging__LogLevel__Default: "Warning", ...ownSettings };
  }

  async start() {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(Htw|ConnectionStrings)__/i.test(name));
    const env = { ...Object.fromEntries(inherited), ...this.settings };
    const child = spawn("dotnet", ["bin/Release/net10.0/Htw.Api.dll"], { cwd: project, env, stdio: "inherit" });
    const exit = once(child, "exit");
    this.#stop = () => (child.kill("SIGTERM") ? exit : Promise.resolve());
    await untilReady(this.url);
  }

  async stop() {
    await this.#stop?.();
  }

  /** Runs a statement on the service's database. */
  sql(/** @type {string} */ statement) {
    const home = join(this.data, "postgres");
    const env = { ...process.env, PGPASSWORD: readFileSync(join(home, "password"), "utf8").trim() };
    execFileSync("psql", ["-h", join(home, "cluster"), "-U", "htw", "-c", statement, "postgres"], { env });
  }
}

/** @type {(settings: Record<string, string>, use: (service: ServiceProcess) => Promise<void>) => Promise<void>} */
async function runService(settings, use) {
  const service = new ServiceProcess(`http://127.0.0.1:${await freePort()}`, settings);
  try {
    await service.start();
    await use(service);
  } finally {
    await service.stop();
    rmSync(service.data, { recursive: true, force: true });
  }
}

/**
 * Runs nginx with the location block of docs/operations.md, and gives the page's address behind it.
 * @type {(upstream: string, use: (url: string) => Promise<void>) => Promise<void>}
 */
async function runNginx(upstream, use) {
  const manual = readFileSync(new URL("../../docs/operations.md", import.meta.url), "utf8");
  const block = /```nginx\n(.*?)```/s.exec(manual)?.[1].replace("http://127.0.0.1:5080/", upstream);
  const [folder, port] = [mkdtempSync(join(tmpdir(), "htw-nginx-")), await freePort()];
  const folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`).join(" ");
  const server = `http { access_log off; ${folders} server { listen 127.0.0.1:${port}; ${block} } }`;
  writeFileSync(join(folder, "nginx.conf"), `daemon off; master_process off; pid nginx.pid; events { } ${server}`);
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const nginx = spawn("nginx", ["-e", "error.log", "-p", folder, "-c", "nginx.conf"], { env, stdio: "inherit" });
  const exit = once(nginx, "exit");
  try {
    await untilReady(`http://127.0.0.1:${port}/htw/`);
    await use(`http://127.0.0.1:${port}/htw/`);
  } finally {
    nginx.kill("SIGTERM");
    await exit;
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * `service` is the page's address.
 * @type {Fixtures<{behindNginx: boolean, service: string}, {settings: Record<string, string>, server: ServiceProcess},
 *   PlaywrightTestArgs & PlaywrightTestOptions>}
 */
const fixtures = {
  settings: [{}, { scope: "worker", option: true }],
  behindNginx: [false, { option: true }],
  server: [({ settings }, use) => runService(settings, use), { scope: "worker", timeout: 150_000 }],
  service: ({ server, behindNginx }, use) => (behindNginx ? runNginx(server.url, use) : use(server.url)),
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
