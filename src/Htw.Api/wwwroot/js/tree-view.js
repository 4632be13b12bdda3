/** @import {Bag} from "./types.js" */
import { hierarchy, tree } from "../vendor/d3.js";
import { byId, enableKeys, fill, pictureButton, svg } from "./dom.js";
import { count, list, number, rowCount, shorten, weightOf } from "./words.js";

const bagsPerUnfolding = 24;
const childrenPerUnfolding = 4;
const levelsPerUnfolding = 7;
const ancestorsShown = 2;
const boxHeight = 40;
const foldWidth = 68;
const foldHeight = 28;
const levelHeight = 62;

/**
 * A bag, the children of it that are folded away, or all that is not under it.
 * @typedef {{bag: Bag, folded?: Bag[], isAbove?: boolean}} Item
 */

/** The picture of the tree. It shows a few dozen bags, and folds the rest up. */
export class TreeView {
  /** @type {Map<number, Bag[]>} */
  #children = new Map();
  /** @type {Map<number | null, Bag>} */
  #byId = new Map();
  /** @type {Set<Bag>} */
  #shown = new Set();
  /** @type {Set<Bag>} */
  #lit = new Set();
  /** @type {{element: SVGElement, isLit: () => boolean}[]} */
  #parts = [];
  /** @type {Map<Bag, SVGElement>} */
  #boxes = new Map();
  #top;

  /**
   * @param {Bag[]} bags The root first, and a parent before its children.
   * @param {(bag: Bag) => void} onBag
   */
  constructor(bags, onBag) {
    this.bags = bags;
    this.onBag = onBag;
    for (const bag of bags) {
      this.#byId.set(bag.id, bag);
      this.#children.set(bag.id, []);
    }
    for (const bag of bags.slice(1)) this.#children.get(bag.parent ?? 0)?.push(bag);
    this.#top = bags[0];
    this.#showAround(bags[0]);
  }

  /** @param {Bag[]} bags A subtree, its top first. It is brought into view. */
  light(bags) {
    this.#lit = new Set(bags);
    if (!this.#shown.has(bags[0])) this.#showAround(bags[0]);
    this.#paint();
    this.#scrollTo(bags[0]);
  }

  /**
   * Starts afresh from a bag, under a few of its ancestors.
   * @type {(wanted: Bag, ancestors?: number) => void}
   */
  #showAround(wanted, ancestors = ancestorsShown) {
    this.#top = wanted;
    this.#shown = new Set();
    for (let up = 0; up < ancestors; up++) {
      this.#top = this.#byId.get(this.#top.parent) ?? this.#top;
      this.#shown.add(this.#top);
    }
    this.#unfold([wanted]);
  }

  /** @param {Bag[]} starts */
  #unfold(starts) {
    let room = bagsPerUnfolding;
    let level = starts;
    for (let depth = 0; depth < levelsPerUnfolding; depth++) {
      level = level.slice(0, room);
      room -= level.length;
      for (const bag of level) this.#shown.add(bag);
      level = level.flatMap((bag) => this.#childrenOf(bag).slice(0, childrenPerUnfolding));
    }
    this.#draw();
  }

  #childrenOf = (/** @type {Bag} */ bag) => this.#children.get(bag.id) ?? [];

  /** @type {(item: Item) => Item[]} */
  #itemsBelow = ({ bag, folded, isAbove }) => {
    if (isAbove) return [{ bag }];
    const children = folded ? [] : this.#childrenOf(bag);
    const hidden = children.filter((child) => !this.#shown.has(child));
    const items = children.filter((child) => this.#shown.has(child)).map((child) => ({ bag: child }));
    return hidden.length > 0 ? [...items, { bag, folded: hidden }] : items;
  };

  #draw() {
    /** @type {Item} */
    const top = this.#top === this.bags[0] ? { bag: this.#top } : { bag: this.#top, folded: [], isAbove: true };
    const root = /** @type {import("d3-hierarchy").TreeLayout<Item>} */ (tree())
      .nodeSize([1, levelHeight])
      .separation((a, b) => (widthOf(a.data) + widthOf(b.data)) / 2 + 12)(hierarchy(top, this.#itemsBelow));
    const nodes = root.descendants();
    this.#boxes.clear();
    this.#parts = root.links().map(({ source, target }) => {
      const middle = (source.y + target.y) / 2;
      const d = `M${source.x},${source.y + boxHeight / 2}C${source.x},${middle} ${target.x},${middle} ${target.x},${target.y - boxHeight / 2}`;
      return { element: svg("path", { class: "link", d }), isLit: () => this.#isLit(source.data) && this.#isLit(target.data) };
    });
    for (const { x, y, data } of nodes) {
      const shape = data.isAbove ? this.#drawAbove() : data.folded ? this.#drawFold(data.folded) : this.#drawBag(data.bag);
      const element = fill(shape, { transform: `translate(${x},${y})` });
      this.#parts.push({ element, isLit: () => this.#isLit(data) });
    }

    const left = Math.min(...nodes.map((node) => node.x - widthOf(node.data) / 2)) - 14;
    const width = Math.max(...nodes.map((node) => node.x + widthOf(node.data) / 2)) + 14 - left;
    const height = root.height * levelHeight + boxHeight + 28;
    const frame = byId("tree");
    const tallest = Number.parseFloat(getComputedStyle(frame).maxHeight);
    const scale = Math.max(0.8, Math.min(1.2, frame.clientWidth / width, tallest / height));
    const size = {
      viewBox: `${left} ${-boxHeight / 2 - 14} ${width} ${height}`,
      width: Math.floor(width * scale),
      height: Math.floor(height * scale),
    };
    const picture = svg("svg", { ...size, role: "group", "aria-label": "Bags" }, ...this.#parts.map((part) => part.element));
    frame.replaceChildren(picture);
    enableKeys(picture);
    this.#paint();
    byId("tree-note").textContent = this.#note();
  }

  #note() {
    if (this.#shown.size < this.bags.length) {
      return `Shown: ${this.#shown.size} of ${count(this.bags.length, "bag")}. A dashed box unfolds more; the JSON download has all.`;
    }
    if (this.#top.rowBound === undefined) return "Select a bag to light its vertices and its cover.";
    return `Select a bag to see what it joins.${this.#top.isOutput ? " Green bags hold the output." : ""}`;
  }

  #isLit = (/** @type {Item} */ { bag, folded = [bag] }) => folded.some((member) => this.#lit.has(member));

  #paint() {
    for (const { element, isLit } of this.#parts) element.classList.toggle("lit", isLit());
  }

  /** @param {Bag} bag */
  #scrollTo(bag) {
    const frame = byId("tree");
    const outer = frame.getBoundingClientRect();
    const box = this.#boxes.get(bag)?.getBoundingClientRect() ?? outer;
    if (box.left < outer.left || box.right > outer.right) frame.scrollLeft += (box.left + box.right - outer.left - outer.right) / 2;
    if (box.top < outer.top || box.bottom > outer.bottom) frame.scrollTop += (box.top + box.bottom - outer.top - outer.bottom) / 2;
  }

  /** @param {Bag} bag */
  #drawBag(bag) {
    const [names, weight] = linesOf(bag);
    const width = widthOf({ bag });
    const box = fill(
      pictureButton(bag.isOutput ? "bag output" : "bag", `Bag ${bag.id}: ${list(bag.vertices)}`, () => this.onBag(bag)),
      {},
      svg("rect", { x: -width / 2, y: -boxHeight / 2, width, height: boxHeight, rx: 9 }),
      svg("text", { y: -8 }, names),
      svg("text", { y: 9, class: "weight" }, weight),
    );
    this.#boxes.set(bag, box);
    return box;
  }

  /** @param {Bag[]} tops */
  #sizeOfSubtrees(tops) {
    const below = [...tops];
    for (const bag of below) for (const child of this.#childrenOf(bag)) below.push(child);
    return below.length;
  }

  /** @param {Bag[]} folded */
  #drawFold(folded) {
    const size = this.#sizeOfSubtrees(folded);
    const unfold = () => {
      this.#unfold(folded);
      this.#boxes.get(folded[0])?.focus();
    };
    return drawPill(pictureButton("fold", `Unfold ${count(size, "more bag")}`, unfold), `+${number(size)}`, -boxHeight / 2);
  }

  #drawAbove() {
    const size = this.bags.length - this.#sizeOfSubtrees([this.#top]);
    const climb = () => {
      this.#showAround(this.#top, levelsPerUnfolding);
      this.#boxes.get(this.#top)?.focus();
    };
    const control = pictureButton("fold above", `Go up to ${count(size, "more bag")}`, climb);
    return drawPill(control, `↑${number(size)}`, boxHeight / 2 - foldHeight);
  }
}

/** @type {(control: SVGElement, label: string, top: number) => SVGElement} */
function drawPill(control, label, top) {
  const shape = svg("rect", { x: -foldWidth / 2, y: top, width: foldWidth, height: foldHeight, rx: foldHeight / 2 });
  return fill(control, {}, shape, svg("text", { y: top + foldHeight / 2 }, label));
}

/** @param {Bag} bag */
function linesOf(bag) {
  const weight = bag.rowBound === undefined ? `width ${number(weightOf(bag))}` : `#${bag.id} ≤ ${rowCount(bag.rowBound)}`;
  const names = bag.vertices.slice(0, 30).join(" ");
  const room = bag.rowBound === undefined ? 20 : 30;
  return [names.length > room && bag.vertices.length > 4 ? count(bag.vertices.length, "vertex", "vertices") : shorten(names, room), weight];
}

/** @param {Item} item */
function widthOf({ bag, folded }) {
  const [names, weight] = linesOf(bag);
  return folded ? foldWidth : Math.max(7.3 * names.length, 6.7 * weight.length) + 20;
}
