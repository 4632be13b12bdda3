// What leaves the page: downloads, the curl line, and copies.
import { button, byId, html, typed } from "./dom.js";
import { storedKey } from "./key.js";
import { showProblem } from "./problem.js";
import { shorten } from "./words.js";

/** @typedef {{label: string, fileName: string, content: () => Promise<Blob>}} Download */

const longestShown = 50_000;

/**
 * @param {string} path
 * @param {object} body
 * @param {string} [jobId]
 */
export function showRequest(path, body, jobId) {
  const quoted = `'${JSON.stringify(body).replaceAll("'", "'\\''")}'`;
  const headers = [
    "'Content-Type: application/json'",
    ...(jobId ? ["'Prefer: wait=60'"] : []),
    ...(storedKey() ? ['"Authorization: Bearer $HTW_KEY"'] : []),
  ];
  showCopyable("curl", `curl ${new URL(path, document.baseURI)} ${headers.map((header) => `-H ${header}`).join(" ")} -d ${quoted}`);
  const link = typed("job-link", HTMLAnchorElement);
  link.hidden = !jobId;
  link.href = `#job=${jobId}`;
  byId("take-away").hidden = false;
  showDownloads([]);
}

/** @param {Download[]} downloads */
export function showDownloads(downloads) {
  byId("downloads-row").hidden = downloads.length === 0;
  byId("downloads").replaceChildren(
    ...downloads.map((download) => button(download.label, () => save(download).catch(showProblem), "small")),
  );
}

/**
 * Fills a block, and has its button copy the whole text.
 * @type {(id: string, text: string) => void}
 */
export function showCopyable(id, text) {
  const copy = byId(`copy-${id}`);
  const label = copy.dataset.label ?? copy.textContent ?? "";
  copy.dataset.label = label;
  byId(id).textContent = shorten(text, longestShown);
  copy.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text);
      copy.textContent = "Copied";
    } catch {
      // There is no clipboard over plain HTTP from another machine.
      byId(id).textContent = text;
      getSelection()?.selectAllChildren(byId(id));
      copy.textContent = "Selected";
    }
    setTimeout(() => copy.replaceChildren(label), 1500);
  };
}

/** @param {Download} download */
async function save({ fileName, content }) {
  const href = URL.createObjectURL(await content());
  html("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
