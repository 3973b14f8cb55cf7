// The real quadratic orders, each known by its discriminant: their names, and a report's real multiplication by any of them.

/** @import { Field, Point, Report } from "humbert" */

/**
 * @typedef {object} Order
 * @property {string} field Such as "Q(√2)".
 * @property {string} symbol The generator, as text.
 * @property {string} generator The same as TeX.
 * @property {string} root The square root that generates the field, as TeX.
 * @property {number[]} images The generator's two real values.
 */

export const DISCRIMINANTS = [5, 8, 12, 13, 17];

/**
 * Reports of the first release name no discriminant, and mean 5.
 * @param {number | null} [given]
 * @returns {Order}
 */
export function orderOf(given) {
  const discriminant = given ?? 5;
  const [trace, radicand] = discriminant % 2 ? [1, discriminant] : [0, discriminant / 4];
  const root = `\\sqrt{${radicand}}`;
  const [symbol, generator] =
    discriminant === 5 ? ["φ", "\\varphi"] : trace ? ["ω", "\\omega"] : [`√${radicand}`, root];
  const images = [1, -1].map((sign) => (trace + sign * Math.sqrt(discriminant)) / 2);
  return { field: `Q(√${radicand})`, symbol, generator, root, images };
}

/**
 * The generator (a + b√D)/2 of an ideal, as TeX.
 * @param {[number, number]} mu
 * @param {number | null} [discriminant]
 */
export function generatorTex([a, b], discriminant) {
  const [even, multiple] = [a % 2 === 0, (discriminant ?? 5) % 2 ? b : 2 * b];
  const [whole, roots] = even ? [a / 2, multiple / 2] : [a, multiple];
  if (roots === 0) return String(whole);
  const sum = `${whole || ""}${roots < 0 ? "-" : whole ? "+" : ""}${Math.abs(roots) === 1 ? "" : Math.abs(roots)}${orderOf(discriminant).root}`;
  return even ? sum : `(${sum})/2`;
}

/**
 * @typedef {object} Rm
 * @property {number} discriminant
 * @property {boolean | null} rational
 * @property {[string, string] | null} psi
 * @property {Point | null} point
 * @property {Field | null} extension
 */

/**
 * The real multiplication that the count went by.
 * @param {Report} report
 * @returns {Rm | null}
 */
export function rmOf({ rm, rm_order, psi }) {
  return rm_order ?? (rm && { discriminant: 5, rational: rm.rational, psi, point: rm, extension: rm.extension });
}

/**
 * The labels of a menu of discriminants. Its first value is empty, so that a link need not name 5.
 * @param {number[]} discriminants
 */
export function fieldLabels(discriminants) {
  return new Map(discriminants.map((each) => [each === 5 ? "" : String(each), orderOf(each).field]));
}
