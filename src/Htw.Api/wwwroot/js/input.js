// What is asked about: the text in the box, a file, or a hypergraph that the service has stored.
import { uploadHypergraph } from "./api.js";
import { typed } from "./dom.js";

/**
 * @typedef {object} Held What stands in for the box's text until that is edited.
 * @property {Blob} [file]
 * @property {string} [id] Of a stored hypergraph.
 * @property {string | null} text Null where the page cannot read it.
 */

const box = typed("text", HTMLTextAreaElement);
const emptyBox = box.placeholder;

// A text area lays out all of its text at once, so a large file is sent without being shown.
const longestShown = 300_000;
const largestDecoded = 64 << 20;
const longestOpening = 10_000;

/** @type {Held | null} */
let held = null;
/** @type {Promise<unknown>} */
let opening = Promise.resolve();
let isRestored = false;

box.addEventListener("input", () => hold(null));

export const inputText = () => (held ? held.text : box.value);

/** Resolves once a file that was opened has been read. */
export const inputReady = () => opening;

/** Whether the text opens as a query in SQL does. */
export function looksLikeSql() {
  const start = (inputText() ?? "").slice(0, longestOpening).replace(/--.*|\/\*.*?\*\//gm, " ");
  return /^[\s(]*(select|with)\s+[^\s(:<←]/i.test(start);
}

/** @param {string} text */
export function setText(text) {
  hold(null);
  box.value = text;
}

/** @param {File} file */
export function setFile(file) {
  const mine = { file, text: null };
  hold(mine, `Reading ${file.name}…`);
  const reading = readText(file).then(
    (text) => {
      const why = text === null ? "and goes to the service as it is." : "but too long to show here.";
      if (held === mine) hold({ file, text }, `${file.name} is ready,\n${why}`);
    },
    (error) => {
      if (held === mine) hold(null);
      throw error;
    },
  );
  opening = reading.catch(() => {});
  return reading;
}

/**
 * Shows a job's hypergraph, and says whether it did: what the user has entered is not overwritten.
 * @type {(id: string, text: string | null) => boolean}
 */
export function setStored(id, text) {
  if (!isRestored && (held !== null || box.value !== "")) return false;
  hold({ id, text }, "The job's hypergraph is ready,\nbut too long to show here.");
  isRestored = true;
  return true;
}

/**
 * The fields that give a request its hypergraph. A file goes up first, as its bytes.
 * @type {(inputFormat: string | undefined, signal: AbortSignal) => Promise<object>}
 */
export async function hypergraphFields(inputFormat, signal) {
  if (held?.file) return { hypergraphId: (await uploadHypergraph(held.file, inputFormat, signal)).id };
  return held?.id ? { hypergraphId: held.id } : { hypergraph: box.value, inputFormat };
}

/** @type {(content: Held | null, note?: string) => void} */
function hold(content, note = emptyBox) {
  held = content;
  isRestored = false;
  if (content) box.value = content.text !== null && content.text.length <= longestShown ? content.text : "";
  box.required = content === null || content.text === "";
  box.placeholder = box.required ? emptyBox : note;
}

/**
 * The file's text, for the eye. Null for one that is packed, or in an encoding that only the service can tell.
 * @param {File} file
 */
async function readText(file) {
  if (file.size > largestDecoded) return null;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()] ?? "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return text.includes("\0") ? null : text;
  } catch {
    return null;
  }
}
