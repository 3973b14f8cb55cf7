// The N + 1 lines of a plane over a small field, and where a matrix sends each.

/** @import { MatrixReport } from "../views/matrix.js" */

import { svg } from "../ui/dom.js";
import { residueText } from "./residues.js";
import { around, circle, label, line, picture, polygon, round } from "./shapes.js";

const SIDE = 330;
const CENTRE = [SIDE / 2, SIDE / 2];
const RADIUS = 128;

/**
 * @param {number} slope
 * @param {MatrixReport} report
 */
export const slopeText = (slope, report) => (slope === report.norm ? "∞" : residueText(slope, report));

/**
 * Each line is a spoke named by its slope, with an arrow to its image. One cycle stands out.
 * @param {MatrixReport} report
 * @param {number} followed
 */
export function linesPicture(report, followed) {
  const { images, cycles, type } = report;
  const angle = (/** @type {number} */ slope) => Math.PI / 2 - (2 * Math.PI * slope) / images.length;
  const size = Math.min(6, 260 / images.length);
  const cycle = cycles.find((lines) => lines.includes(followed)) ?? [];
  /** @type {(image: number, slope: number) => SVGElement} */
  const arrow = (image, slope) => {
    const [from, to] = [slope, image].map((end) => around(CENTRE, RADIUS - size - 2, angle(end)));
    const bend = [0, 1].map((axis) => (from[axis] + to[axis] + 2 * CENTRE[axis]) / 4);
    const heading = Math.atan2(bend[1] - to[1], to[0] - bend[0]);
    const head = [0, 2.6, -2.6].map((turn) => around(around(to, -size, heading), size, heading + turn));
    const path = svg("path", { class: "orbit", d: `M${from.map(round)}Q${bend.map(round)} ${to.map(round)}` });
    const shapes =
      image === slope
        ? circle("orbit", around(CENTRE, RADIUS - 11, angle(slope)), 11)
        : [path, polygon("arrowhead", head)];
    return svg("g", { class: cycle.includes(slope) ? "followed" : "" }, shapes);
  };
  const mark = (/** @type {number} */ slope) => {
    const at = around(CENTRE, RADIUS, angle(slope));
    const corners = [0, 1, 2, 3].map((corner) => around(at, 1.5 * size, (corner * Math.PI) / 2));
    const [x, y] = around(CENTRE, RADIUS + 22, angle(slope));
    return [
      line("rule", CENTRE, at),
      images[slope] === slope ? polygon("isogeny", corners) : circle("isogeny", at, size * 0.8),
      (images.length <= 42 || slope === followed) && label("middle", [x, y + 4], slopeText(slope, report)),
    ];
  };
  return picture(
    SIDE,
    SIDE,
    `The matrix permutes the ${images.length} lines in ${cycles.length} cycles`,
    svg("g", { class: `type-${type.toLowerCase()}` }, [...images.keys()].map(mark), images.map(arrow)),
  );
}
