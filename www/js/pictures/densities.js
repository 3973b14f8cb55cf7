// A histogram of one coefficient over the primes, under the exact densities of some Sato–Tate groups.

/** @import { Distribution } from "humbert" */

import { svg } from "../ui/dom.js";
import { percent } from "../ui/format.js";
import { box, label, line, picture, scale } from "./shapes.js";

const [WIDTH, TOP, BOTTOM] = [400, 12, 210];
/** The height of the picture, as a density. */
const TALLEST = 0.62;

/** Each group has a colour and a kind of line. */
const STYLES = ["type-elkies", "type-atkin long-dashed", "type-volcanic dashed"];

/** @param {Distribution} distribution */
function densities({ range: [low, high], shares }) {
  const width = (high - low) / shares.length;
  return shares.map((share, bin) => [low + (bin + 0.5) * width, share / width]);
}

/**
 * @param {Distribution} found
 * @param {{ name: string, exact: Distribution }[]} groups
 * @param {string} name
 */
export function densitiesPicture(found, groups, name) {
  const [low, high] = found.range;
  const [x, y] = [scale(found.range, [12, WIDTH - 12]), scale([0, TALLEST], [BOTTOM, TOP])];
  const level = (/** @type {number} */ density) => y(Math.min(density, TALLEST));
  const width = (x(high) - x(low)) / found.shares.length;
  const ticks = Array.from({ length: high - low + 1 }, (_, index) => low + index);
  const moments = found.moments.map((moment) => moment.toFixed(2)).join(", ");
  return picture(
    WIDTH,
    BOTTOM + 30 + 18 * groups.length,
    `A histogram of ${name}, whose moments are ${moments}`,
    densities(found).map(([at, density]) =>
      box("sample", [x(at) - width / 2, level(density)], width - 1, BOTTOM - level(density)),
    ),
    found.zeros > 0.05 && [
      line("stroke", [x(0), BOTTOM], [x(0), TOP]),
      label("halo", [x(0) + 7, TOP + 10], `exactly 0: ${percent(found.zeros)}`),
    ],
    groups.map(({ name, exact }, index) => {
      const row = BOTTOM + 36 + 18 * index;
      return svg(
        "g",
        { class: STYLES[index] },
        line("density", ...densities(exact).map(([at, density]) => [x(at), level(density)])),
        line("density", [12, row], [44, row]),
        label("", [52, row + 4], `${name}${exact.zeros > 0 ? ", and half at 0" : ""}`),
      );
    }),
    line("guide", [x(low), BOTTOM], [x(high), BOTTOM]),
    ticks.map((tick) => label("middle muted", [x(tick), BOTTOM + 16], String(tick).replace("-", "−"))),
  );
}
