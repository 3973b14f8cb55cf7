// The group law over the reals, with four points to drag. It is only a drawing, so it works in floating point.

/** @import { Point } from "../pictures/shapes.js" */

import { circle, label, line, picture, round, scale } from "../pictures/shapes.js";
import { svg } from "../ui/dom.js";
import { liveFigure } from "../ui/saving.js";

const [WIDTH, HEIGHT] = [400, 340];
const [RIGHT, TALLEST] = [2.6, 5.2];
const [across, up] = [scale([-2.6, 2.8], [0, WIDTH]), scale([-TALLEST, TALLEST], [HEIGHT, 0])];
const place = (/** @type {Point} */ [x, y]) => [across(x), up(y)];

/** The curve is y² = x⁵ − 5x³ + 4x, with two ovals and a branch between its roots. */
const height = (/** @type {number} */ x) => Math.sqrt(Math.max(0, x ** 5 - 5 * x ** 3 + 4 * x));
const STEPS = 160;

/** Each part as the points that a dragged one may rest on, in order along it. */
const PARTS = [-2, 0, 2].map((left) =>
  Array.from({ length: STEPS + 1 }, (_, step) => {
    const angle = (2 * Math.PI * (step + 0.5)) / STEPS;
    const x = left < 2 ? left + (1 - Math.cos(angle)) / 2 : 2 + (RIGHT - 2) * 0.7 * (angle / Math.PI - 1) ** 2;
    return [x, height(x) * Math.sign(left < 2 ? Math.sin(angle) : angle - Math.PI)];
  }),
);
const TRACK = PARTS.flat();

/**
 * The coefficients of the cubic through four points, from the constant term, by Lagrange's formula.
 * @param {Point[]} points
 */
function cubicThrough(points) {
  const terms = points.map(([x, y], own) =>
    points
      .filter((_, other) => other !== own)
      .reduce((p, [root]) => [...p, 0].map((c, i) => ((p[i - 1] ?? 0) - root * c) / (x - root)), [y]),
  );
  return [0, 1, 2, 3].map((i) => terms.reduce((sum, term) => sum + term[i], 0));
}

/**
 * The six roots of cubic² − f have a known sum and sum of squares, which leave a quadratic for the last two.
 * @param {number[]} cubic
 * @param {Point[]} points
 */
function furtherAbscissas([, c1, c2, c3], points) {
  const [e1, e2] = [(1 - 2 * c3 * c2) / c3 ** 2, (c2 ** 2 + 2 * c3 * c1) / c3 ** 2];
  const [known, squares] = [1, 2].map((power) => points.reduce((sum, [x]) => sum + x ** power, 0));
  const [sum, rest] = [e1 - known, e1 ** 2 - 2 * e2 - squares];
  const gap = Math.sqrt(2 * rest - sum ** 2);
  return Number.isFinite(gap) ? [(sum - gap) / 2, (sum + gap) / 2] : [];
}

/** @param {Point[]} points */
function construction(points) {
  const cubic = cubicThrough(points);
  if (!cubic.every((c) => Math.abs(c) < 1e9)) {
    return {
      shapes: [],
      text: "Two of the points lie one above the other. Opposite points cancel, and equal ones need a tangent.",
    };
  }
  const at = (/** @type {number} */ x) => [x, cubic.reduceRight((value, c) => value * x + c)];
  const isInView = (/** @type {Point} */ [x, y]) => x <= 2.8 && Math.abs(y) <= TALLEST;
  const graph = Array.from({ length: 541 }, (_, step) => at(step / 100 - 2.6));
  const strokes = graph.map((point, i) =>
    isInView(point) ? `${i > 0 && isInView(graph[i - 1]) ? "L" : "M"}${place(point).map(round)}` : "",
  );
  const further = furtherAbscissas(cubic, points).map(at);
  const reflections = further
    .filter(isInView)
    .map(([x, y]) => [
      line("guide dashed", place([x, y]), place([x, -y])),
      circle("further", place([x, y]), 5),
      circle("sum", place([x, -y]), 6),
    ]);
  const beyond = reflections.length < further.length ? " Not all of them fit in the picture." : "";
  const text =
    further.length > 0
      ? `The cubic meets the curve twice more, at the hollow points. Their reflections are the sum.${beyond}`
      : "The two further points are now complex conjugates. As a pair they are still real, and so is the sum.";
  return { shapes: [svg("path", { class: "stroke", d: strokes.join("") }), reflections], text };
}

export function realLaw() {
  const stops = [159, 167, 278, 474];
  const [figure, drawing] = [liveFigure("group-law"), svg("g")];
  const handles = stops.map((_, index) => {
    const name = `${"PQ"[index >> 1]}${"₁₂"[index & 1]}`;
    const role = {
      role: "slider",
      tabindex: 0,
      "aria-label": `The point ${name}`,
      "aria-valuemin": 0,
      "aria-valuemax": TRACK.length - 1,
    };
    /** @param {PointerEvent} event */
    const onpointermove = (event) => {
      if (!handle.hasPointerCapture(event.pointerId)) return;
      const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM()?.inverse());
      const distances = TRACK.map(place).map((point) => Math.hypot(point[0] - x, point[1] - y));
      move(index, distances.indexOf(Math.min(...distances)));
    };
    /** @param {KeyboardEvent} event */
    const onkeydown = (event) => {
      const step = { ArrowRight: 2, ArrowUp: 2, ArrowLeft: -2, ArrowDown: -2 }[event.key];
      if (!step) return;
      event.preventDefault();
      move(index, (stops[index] + step + TRACK.length) % TRACK.length);
    };
    const onpointerdown = (/** @type {PointerEvent} */ event) => handle.setPointerCapture(event.pointerId);
    /** @type {SVGGElement} */
    const handle = svg(
      "g",
      { class: `handle type-${index < 2 ? "elkies" : "atkin"}`, ...role, onpointerdown, onpointermove, onkeydown },
      circle("vertex", [0, 0], 11),
      label("middle inverse", [0, 4], name),
    );
    return handle;
  });
  const curve = PARTS.map((part) => line("edge", ...part.filter(([, y]) => Math.abs(y) <= TALLEST).map(place)));
  const whole = picture(
    WIDTH,
    HEIGHT,
    "The group law over the reals",
    line("rule", [0, up(0)], [WIDTH, up(0)]),
    curve,
    drawing,
    handles,
  );
  whole.setAttribute("role", "group");

  /** @type {(index: number, stop: number) => void} */
  function move(index, stop) {
    if (Math.abs(TRACK[stop][1]) <= TALLEST) stops[index] = stop;
    const points = stops.map((each) => TRACK[each]);
    handles.forEach((handle, each) => {
      handle.setAttribute("transform", `translate(${place(points[each]).map(round)})`);
      handle.setAttribute("aria-valuenow", String(stops[each]));
      handle.setAttribute("aria-valuetext", points[each].map(round).join(", "));
    });
    const { shapes, text } = construction(points);
    drawing.replaceChildren(svg("g", {}, shapes));
    figure.redraw(whole, `Drag a point, or move it with the arrow keys. ${text}`);
  }
  move(0, stops[0]);
  return figure.element;
}
