// The residues that survive: of u modulo an ideal, and of (t, s) modulo ℓ.

import { svg } from "../ui/dom.js";
import { orderOf } from "../ui/orders.js";
import { box, circle, label, marks, picture, round } from "./shapes.js";

const CELL = 29;
const COLUMNS = 12;

/**
 * One cell for each residue: filled if it survives, outlined if only the pattern allowed it.
 * Modulo an inert prime, a + bω is in column a of row b.
 * @param {import("humbert").Pattern & { residues?: number[] }} ideal
 */
export function residuesPicture({ discriminant, norm, ell, type, atkin_residues: allowed, residues = allowed }) {
  const inert = norm !== ell;
  const columns = inert ? ell : Math.ceil(norm / Math.ceil(norm / COLUMNS));
  const width = inert ? 34 + 14 * orderOf(discriminant).symbol.length : CELL;
  const cells = Array.from({ length: norm }, (_, residue) => {
    const [x, y] = [(residue % columns) * width + 2, Math.floor(residue / columns) * CELL + 2];
    const byPattern = type !== "degenerate" && allowed.includes(residue);
    return svg(
      "g",
      { class: residues.includes(residue) ? "kept" : byPattern ? "allowed" : "excluded" },
      box("cell", [x, y], width - 4, CELL - 4, 5),
      label("middle", [x + width / 2 - 2, y + 17], residueText(residue, { discriminant, norm, ell })),
    );
  });
  const survivors = residues.map((residue) => residueText(residue, { discriminant, norm, ell })).join(", ");
  const description = `Of ${norm} residues, these survive: ${survivors}`;
  const height = Math.ceil(norm / columns) * CELL;
  return picture(columns * width, height, description, svg("g", { class: `type-${type.toLowerCase()}` }, cells));
}

/**
 * The report writes the residue a + bω modulo an inert ℓ as a + bℓ.
 * @param {number} residue
 * @param {{ discriminant?: number | null, norm: number, ell: number }} ideal
 */
export function residueText(residue, { discriminant, norm, ell }) {
  const [a, b] = [residue % ell, Math.floor(residue / ell)];
  if (norm === ell || b === 0) return String(residue);
  return `${a === 0 ? "" : `${a}+`}${b === 1 ? "" : b}${orderOf(discriminant).symbol}`;
}

const SIDE = 264;
const MARGIN = 36;

/**
 * A square grid of the residues modulo `size`, with some cells marked.
 * @param {number} size
 * @param {[number, number][]} marked
 * @param {[string, string]} axes
 * @param {string} description
 * @param {[number, number]} [ringed]
 */
export function gridPicture(size, marked, [across, up], description, ringed) {
  const step = SIDE / size;
  const [top, bottom] = [10, 10 + SIDE];
  /** @param {[number, number]} cell */
  const centre = ([x, y]) => [MARGIN + (x + 0.5) * step, bottom - (y + 0.5) * step];
  const rules = Array.from({ length: size <= 41 ? size - 1 : 0 }, (_, index) => (index + 1) * step);
  const uprights = rules.map((offset) => [MARGIN + offset, top]);
  const levels = rules.map((offset) => [MARGIN, top + offset]);
  const side = round(Math.min(22, Math.max(step * 0.6, size <= 130 ? 4.2 : 2.4)));
  const ticks = size <= 11 ? [...Array(size).keys()] : [0, size - 1];
  const closer = size <= 11 ? 0 : 14;
  return picture(
    MARGIN + SIDE + 12,
    bottom + 40 - closer,
    description,
    marks("rule", uprights, `v${SIDE}`),
    marks("rule", levels, `h${SIDE}`),
    box("guide", [MARGIN, top], SIDE, SIDE),
    marks("mark", marked.map(centre), `m${-side / 2} ${-side / 2}h${side}v${side}h${-side}z`),
    ringed && circle("answer", centre(ringed), side * 0.71 + 4),
    ticks.map((tick) => label("middle muted", [centre([tick, 0])[0], bottom + 16], tick)),
    ticks.map((tick) => label("end muted", [MARGIN - 6, centre([0, tick])[1] + 4], tick)),
    label("middle variable", [MARGIN + SIDE / 2, bottom + 34 - closer], across),
    label("middle variable", [8 + closer, top + SIDE / 2 + 4], up),
  );
}
