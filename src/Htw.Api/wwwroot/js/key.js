import { byId, typed } from "./dom.js";

const dialog = typed("key-dialog", HTMLDialogElement);
const input = typed("key", HTMLInputElement);
const storageName = "htw-key";

/** @type {Promise<boolean> | null} */
let question = null;

export const storedKey = () => sessionStorage.getItem(storageName);

export function forgetKey() {
  sessionStorage.removeItem(storageName);
  byId("forget-key").hidden = true;
}

byId("change-key").hidden = byId("forget-key").hidden = !storedKey();

/**
 * Asks for the API key, once for all the requests that wait for it. Resolves to whether one was given.
 * @param {boolean} refused Whether the service has just refused a key.
 */
export function askForKey(refused) {
  question ??= new Promise((resolve) => {
    byId("key-note").textContent = refused ? "The service did not accept that key." : "It is kept in this tab until you close it.";
    byId("change-key").hidden = false;
    input.value = "";
    dialog.returnValue = "";
    dialog.onclose = () => {
      const given = dialog.returnValue === "use";
      if (given) sessionStorage.setItem(storageName, input.value.trim());
      byId("forget-key").hidden = !storedKey();
      input.value = "";
      question = null;
      resolve(given);
    };
    dialog.showModal();
  });
  return question;
}
