// What is asked about: the text in the box, files, or a hypergraph that the service has stored.
import { uploadHypergraph } from "./api.js";
import { typed } from "./dom.js";

/**
 * @typedef {object} Held What stands in for the box's text until that is edited.
 * @property {File[]} [files]
 * @property {string} [id] Of a stored hypergraph.
 * @property {string | null} text Null where the page cannot read it.
 * @property {string} note Shown in the box while the text is not.
 */
/** @typedef {Held | string} Input */

const box = typed("text", HTMLTextAreaElement);
const emptyBox = box.placeholder;

// A text area lays out all of its text at once, so a large file is sent without being shown.
export const longestShown = 300_000;
const largestDecoded = 64 << 20;

/** @type {Held | null} */
let held = null;
/** @type {Promise<unknown>} */
let opening = Promise.resolve();

box.addEventListener("input", () => hold(null));

/** @returns {Input} */
export const currentInput = () => held ?? box.value;

export const inputText = () => (held ? held.text : box.value);

export const inputFiles = () => held?.files ?? [];

/** Resolves once a file that was opened has been read. */
export const inputReady = () => opening;

/** @param {Input} input */
export function setInput(input) {
  hold(typeof input === "string" ? null : input);
  if (typeof input === "string") box.value = input;
}

/** @param {File[]} files */
export async function setFiles(files) {
  const [file] = files;
  if (files.length > 1) return hold({ files, text: null, note: `${files.length} files are ready,\nto be solved as one batch.` });
  const mine = { files, text: null, note: `Reading ${file.name}…` };
  hold(mine);
  const reading = readText(file).then(
    (text) => {
      const why = text === null ? "and goes to the service as it is." : "but too long to show here.";
      if (held === mine) hold({ files, text, note: `${file.name} is ready,\n${why}` });
    },
    (error) => {
      if (held === mine) hold(null);
      throw error;
    },
  );
  opening = reading.catch(() => {});
  await reading;
}

/**
 * The fields that give a request its hypergraph. A file goes up first, as its bytes.
 * @type {(inputFormat: string | undefined, signal: AbortSignal) => Promise<object>}
 */
export async function hypergraphFields(inputFormat, signal) {
  if (held?.files) return { hypergraphId: (await uploadHypergraph(held.files[0], inputFormat, signal)).id };
  return { ...(held?.id ? { hypergraphId: held.id } : { hypergraph: box.value }), inputFormat };
}

/** @param {Held | null} content */
function hold(content) {
  held = content;
  if (content) box.value = content.text !== null && content.text.length <= longestShown ? content.text : "";
  box.required = content === null || content.text === "";
  box.placeholder = box.required ? emptyBox : (content?.note ?? "");
}

/**
 * The file's text, to be shown. Null for one that is compressed, or in an encoding that only the service can tell.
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
