// The two menus that choose a table of modular polynomials: the real field, and the norm.

/** @import { Parameters } from "../ui/link.js" */

import { tables } from "../core.js";
import { labelled, select } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { wholeNumber } from "../ui/link.js";
import { fieldLabels } from "../ui/orders.js";

/** @param {Parameters} parameters */
export const discriminantOf = (parameters) => (parameters.discriminant ? wholeNumber(parameters, "discriminant") : 5);

export function tableMenus() {
  const [field, norm] = [select("discriminant", fieldLabels([5, 8])), select("norm", {})];
  /** @param {string} [discriminant] */
  const offerNorms = (discriminant) =>
    fill(
      norm,
      tables.norms(discriminant === "8" ? 8 : 5).map((value) => h("option", { value }, value)),
    );
  field.addEventListener("change", () => offerNorms(field.value));
  return { field, offerNorms, controls: [labelled("Real field", field, 5), labelled("Norm of μ", norm, 5)] };
}
