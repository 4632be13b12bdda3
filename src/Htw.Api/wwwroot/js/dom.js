// Elements are built from nodes and strings, never from markup, so a name can only ever be text.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
export function typed(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new TypeError(`#${id} is no ${type.name}`);
  return element;
}

/** @param {string} id */
export const byId = (id) => typed(id, HTMLElement);

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function fill(element, attributes, ...children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @type {(tag: string, attributes?: Attributes, ...children: (Node | string)[]) => HTMLElement} */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, ...children);

/** @type {(tag: string, attributes?: Attributes, ...children: (Node | string)[]) => SVGElement} */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, ...children);

/**
 * @param {string} label
 * @param {() => void} action
 */
export function button(label, action, className = "") {
  const element = html("button", { type: "button", class: className }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * A part of a picture that acts as a button.
 * @param {string} className
 * @param {string} label
 * @param {() => void} action
 */
export function pictureButton(className, label, action) {
  const element = svg("g", { class: className, role: "button", tabindex: -1, "aria-label": label }, svg("title", {}, label));
  element.addEventListener("click", action);
  return element;
}

/**
 * Makes a picture one stop for the Tab key. The arrow keys, Home and End move among its buttons.
 * @param {SVGElement} picture
 */
export function enableKeys(picture) {
  const buttons = /** @type {SVGElement[]} */ ([...picture.querySelectorAll("[role=button]")]);
  let current = 0;
  buttons[current]?.setAttribute("tabindex", "0");
  const moveTo = (/** @type {number} */ index) => {
    buttons[current].setAttribute("tabindex", "-1");
    current = (index + buttons.length) % buttons.length;
    buttons[current].setAttribute("tabindex", "0");
    buttons[current].focus();
  };
  picture.addEventListener("keydown", (event) => {
    const at = buttons.indexOf(/** @type {SVGElement} */ (event.target));
    const target = { ArrowRight: at + 1, ArrowDown: at + 1, ArrowLeft: at - 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (at < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    if (target !== undefined) moveTo(target);
    else if (event.key === "Enter" || event.key === " ") buttons[at].dispatchEvent(new MouseEvent("click"));
    else return;
    event.preventDefault();
  });
}
