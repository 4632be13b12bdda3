// What leaves the page: downloads, the curl line, and copies.
import { remove } from "./api.js";
import { button, byId, html, typed } from "./dom.js";
import { storedKey } from "./key.js";
import { showProblem } from "./problem.js";
import { shorten } from "./words.js";

/** @typedef {{label: string, fileName: string, content: () => Promise<Blob>}} Download */

const longestShown = 50_000;
const longestStem = 40;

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
  showLink(jobId ? `#job=${jobId}` : null, "Link to this job");
  byId("curl").hidden = byId("copy-curl").hidden = byId("request-heading").hidden = false;
}

/** @type {(hash: string | null, label: string) => void} Shows the section with only a link in it. */
export function showLink(hash, label) {
  const link = typed("job-link", HTMLAnchorElement);
  link.hidden = hash === null;
  link.href = hash ?? "./";
  link.textContent = label;
  byId("curl").hidden = byId("copy-curl").hidden = byId("request-heading").hidden = true;
  byId("take-away").hidden = false;
  showDownloads([]);
}

/** @type {(path: string, label: string, question: string) => void} */
export function offerDeletion(path, label, question) {
  const removeIfConfirmed = async () => {
    if (!confirm(question)) return;
    await remove(path);
    byId("submit").focus();
    location.replace("#");
  };
  byId("delete-job").hidden = false;
  byId("delete-job").textContent = label;
  byId("delete-job").onclick = () => removeIfConfirmed().catch(showProblem);
}

/** What the names of a job's or a batch's downloads begin with: its name, and the end of its id to tell like names apart. */
export function fileStem(/** @type {{id: string, name: string | null}} */ { id, name }) {
  const words = (name ?? "").replace(/(\.[a-z0-9]{1,4})+$/i, "").match(/[\p{L}\p{N}_]+/gu) ?? [];
  return [...words.join("-").slice(0, longestStem).split("-").filter(Boolean), id.slice(-6)].join("-");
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
