// Building elements. Strings only ever become text nodes or attribute values, never markup.

/** @typedef {Node | string | number | false | null | undefined | readonly unknown[]} Content Lists may nest. */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

/**
 * @param {readonly unknown[]} content
 * @returns {(Node | string)[]}
 */
function nodes(content) {
  const present = content.flat(Infinity).filter((leaf) => leaf !== false && leaf !== null && leaf !== undefined);
  return present.map((leaf) => (leaf instanceof Node ? leaf : String(leaf)));
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
function furnish(element, attributes, content) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value !== null && value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...nodes(content));
  return element;
}

/**
 * An HTML element. An attribute such as `onclick` whose value is a function is a listener.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
export function h(tag, attributes = {}, ...content) {
  return furnish(document.createElement(tag), attributes, content);
}

/**
 * An SVG element.
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
export function svg(tag, attributes = {}, ...content) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, content);
}

/**
 * Makes `content` the children of `parent`. Children that stay are not touched, so they keep the focus.
 * @param {Element} parent
 * @param {Content[]} content
 */
export function fill(parent, ...content) {
  const wanted = nodes(content);
  const staying = new Set(wanted);
  for (const child of [...parent.childNodes]) if (!staying.has(child)) child.remove();
  let next = parent.firstChild;
  for (const node of wanted) {
    if (node === next) next = next.nextSibling;
    else if (next) next.before(node);
    else parent.append(node);
  }
}

/** @typedef {<T>(name: string, data: unknown, draw: () => T) => T} Keep */

/**
 * Gives a function that draws a named part again only when its data have changed.
 * @returns {Keep}
 */
export function keeper() {
  /** @type {Map<string, { signature: string, drawn: any }>} */
  const kept = new Map();
  return (name, data, draw) => {
    const signature = JSON.stringify([data]);
    if (kept.get(name)?.signature !== signature) kept.set(name, { signature, drawn: draw() });
    return kept.get(name)?.drawn;
  };
}

/** Lets the browser paint and handle input. */
export function nextTask() {
  return new Promise((resolve) => {
    const channel = new MessageChannel();
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });
}

const LAYOUT_MILLISECONDS = 20;

/**
 * Marks an element to stay out of the page until `layOut` has time for it.
 * @template {Element} E
 * @param {E} element
 */
export function deferred(element) {
  element.classList.add("deferred");
  return element;
}

/**
 * Lays out what was just drawn, and then its deferred parts a few at a time. Left to itself, the browser would
 * lay out everything since the last frame in one long task.
 * @param {Element} root
 */
export async function layOut(root) {
  for (;;) {
    const deadline = performance.now() + LAYOUT_MILLISECONDS;
    root.getBoundingClientRect();
    while (root.querySelector(".deferred") && performance.now() < deadline) {
      root.querySelector(".deferred")?.classList.remove("deferred");
      root.getBoundingClientRect();
    }
    await nextTask();
    if (!root.querySelector(".deferred")) return;
  }
}

let lastId = 0;

export function uniqueId() {
  return `id-${++lastId}`;
}
