// The stage draws one frame, and glides to it from the one before. A box keeps its element for as
// long as its id is on show.
/* global readTable, forCollector */
/* exported Stage */

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes = {}, ...children) {
  const element = /** @type {SVGElement} */ (document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @param {Rectangle} rectangle
 * @param {{border: number, line: string, fill: string, isDashed: boolean, isRounded?: boolean}} look
 */
function drawBox([left, top, right, bottom], { border, line, fill, isDashed, isRounded }) {
  if (!border && !fill) return [];
  return [svg("rect", {
    class: "box", x: left + border / 2, y: top + border / 2, width: right - left - border, height: bottom - top - border,
    rx: isRounded ? 11 : 0, fill: fill || "none", stroke: border ? line : "none", "stroke-width": border,
    "stroke-dasharray": isDashed ? "5 3" : "none",
  })];
}

/**
 * @param {Cell} cell
 * @param {Point} corner
 */
function drawSpans(cell, [x, y]) {
  const FACES = ["plain", "plain bold", "plain italic", "code", "code bold"];
  /** @type {Span[][]} */
  const lines = [];
  for (const span of cell.spans)
    if (span.startsLine || lines.length === 0) lines.push([span]);
    else lines[lines.length - 1].push(span);
  let top = y + (cell.height - lines.reduce((sum, line) => sum + 1.2 * line[0].size, 0)) / 2;
  return lines.map((line) => {
    top += 1.2 * line[0].size;
    const attributes = {
      x: x + [cell.width / 2, cell.margin, cell.width - cell.margin][cell.align], y: top - 0.26 * line[0].size,
      "text-anchor": ["middle", "start", "end"][cell.align], class: cell.isName ? "name" : "",
    };
    return svg("text", attributes, ...line.map((span) => (
      svg("tspan", { class: FACES[span.face], "font-size": span.size, fill: span.colour }, span.text))));
  });
}

/**
 * A row that names a variable becomes a group of its own, with the id `stack-1` and so on.
 * @param {Table} table
 * @param {Point} corner
 * @param {string} id
 * @returns {SVGElement[]}
 */
function drawTable(table, [left, top], id) {
  const drawn = drawBox([left, top, left + table.width, top + table.height], table);
  let y = top + table.border;
  let names = 0;
  for (const row of table.rows) {
    let x = left + table.border;
    const cells = row.flatMap((cell) => {
      const corner = /** @type {Point} */ ([x, y]);
      const { table: inner, align, margin, width, height } = cell;
      const parts = drawBox([x, y, x + width, y + height], { ...cell, line: table.line });
      if (inner) parts.push(...drawTable(inner, [x + (align === 1 ? margin : (width - inner.width) / 2), y + (height - inner.height) / 2], id));
      x += width;
      return [...parts, ...drawSpans(cell, corner)];
    });
    drawn.push(...(row[0].isName ? [svg("g", { id: `${id}-${++names}`, class: "slot" }, ...cells)] : cells));
    y += row[0].height;
  }
  return drawn;
}

/**
 * @param {Point} from
 * @param {Point} to
 * @param {number} part from 0 to 1
 * @returns {Point}
 */
const between = (from, to, part) => [from[0] + (to[0] - from[0]) * part, from[1] + (to[1] - from[1]) * part];

/**
 * Points along a route, as many for one route as for another, so that one can turn into the other.
 * @param {Point[]} route a start, three points for each curve, and the tip
 */
function sampleRoute(route) {
  const SAMPLES = 24;
  const curves = (route.length - 2) / 3;
  const samples = Array.from({ length: SAMPLES + 1 }, (_, i) => {
    const curve = Math.min(Math.floor((i * curves) / SAMPLES), curves - 1);
    const part = (i * curves) / SAMPLES - curve;
    let points = route.slice(3 * curve, 3 * curve + 4);
    while (points.length > 1) points = points.slice(1).map((point, j) => between(points[j], point, part));
    return points[0];
  });
  return [...samples, route[route.length - 1]];
}

/**
 * @param {SVGElement} element
 * @param {Point[]} points along the line, and then the tip
 * @param {"C" | "L"} join whether they make curves or straight lines
 * @param {number} crossAt how far from the start the cross stands
 */
function shapeArrow(element, points, join, crossAt) {
  const [line, head, cross] = element.children;
  const [end, tip] = [points[points.length - 2], points[points.length - 1]];
  const [across, down] = [(tip[1] - end[1]) * 0.4, (end[0] - tip[0]) * 0.4];
  line.setAttribute("d", `M${points[0]}${join}${points.slice(1, -1).join(" ")}`);
  head.setAttribute("d", `M${tip}L${end[0] + across},${end[1] + down} ${end[0] - across},${end[1] - down}z`);
  const along = join === "C" ? sampleRoute(points) : points;
  const [x, y] = along.find(([px, py]) => Math.hypot(px - along[0][0], py - along[0][1]) >= crossAt) ?? end;
  cross.setAttribute("d", `M${x - 5},${y - 5}l10,10m0,-10l-10,10`);
}

class Stage {
  static GLIDE_MILLISECONDS = 380;

  /** @param {SVGElement} world with a group for the boxes, one for dead arrows and one for live ones */
  constructor(world) {
    this.world = world;
    /** @type {Map<string, {element: SVGElement, corner: Point, part?: Part, table?: number}>} */
    this.nodes = new Map();
    /** @type {Map<string, {element: SVGElement, samples: Point[], arrow: DrawnArrow}>} */
    this.arrows = new Map();
    /** @type {Drawing | null} */
    this.drawing = null;
    this.collector = 0;
    this.animation = 0;
  }

  /**
   * @param {Drawing | null} drawing
   * @param {number} collector
   * @param {ArrowStyle[]} styles
   * @param {boolean} glide
   */
  draw(drawing, collector, styles, glide) {
    Object.assign(this, { drawing, collector });
    const glides = glide && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const stale = new Set([...this.nodes.keys(), ...this.arrows.keys()]);
    /** @type {Map<string, number>} */
    const alike = new Map();
    const moves = !drawing ? [] : [
      ...drawing.nodes.map((node) => {
        stale.delete(node.id);
        return this.putNode(drawing.part, node, glides);
      }),
      ...drawing.arrows.map((arrow) => {
        const ends = `${arrow.tail} ${arrow.head}`;
        const key = `${ends} ${alike.set(ends, (alike.get(ends) ?? 0) + 1).get(ends)}`;
        stale.delete(key);
        return this.putArrow(key, arrow, styles, glides);
      }),
    ];
    for (const key of stale) {
      (this.nodes.get(key) ?? this.arrows.get(key))?.element.remove();
      this.nodes.delete(key);
      this.arrows.delete(key);
    }
    this.animate(moves, glides);
  }

  /**
   * @param {((part: number) => void)[]} moves each puts something a part of the way to its new place
   * @param {boolean} glides
   */
  animate(moves, glides) {
    cancelAnimationFrame(this.animation);
    const began = performance.now();
    const tick = () => {
      const time = glides ? Math.min((performance.now() - began) / Stage.GLIDE_MILLISECONDS, 1) : 1;
      for (const move of moves) move(time * time * (3 - 2 * time));
      this.world.classList.toggle("moving", time < 1);
      if (time < 1) this.animation = requestAnimationFrame(tick);
    };
    tick();
  }

  /**
   * @param {Part} part
   * @param {DrawnNode} node
   * @param {boolean} glides
   */
  putNode(part, node, glides) {
    const known = this.nodes.get(node.id);
    const drawn = known ?? { element: svg("g", { id: node.id }), corner: node.corner };
    const table = forCollector(node.tables, this.collector);
    if (drawn.part !== part || drawn.table !== table) drawn.element.replaceChildren(...drawTable(readTable(part, table), [0, 0], node.id));
    Object.assign(drawn, { part, table });
    drawn.element.setAttribute("class", node.id === "stack" ? "" : `node ${part.words[forCollector(node.classes, this.collector)]}`);
    this.nodes.set(node.id, drawn);
    if (!known) this.world.children[0].append(drawn.element);
    const from = drawn.corner;
    return (/** @type {number} */ way) => {
      drawn.corner = between(from, node.corner, way);
      drawn.element.setAttribute("transform", `translate(${drawn.corner})`);
      drawn.element.style.opacity = known || !glides || way === 1 ? "" : String(way);
    };
  }

  /**
   * @param {string} key
   * @param {DrawnArrow} arrow
   * @param {ArrowStyle[]} styles
   * @param {boolean} glides
   */
  putArrow(key, arrow, styles, glides) {
    const known = this.arrows.get(key);
    const to = sampleRoute(arrow.points);
    const from = known?.samples ?? to;
    const element = known?.element ?? svg("g", {}, svg("path", { class: "line" }), svg("path", { class: "head" }), svg("path", { class: "cross" }));
    const drawn = { element, samples: from, arrow };
    const { fate, demand } = arrow.views[this.collector];
    const style = styles[demand ? 0 : 1 + fate];
    element.setAttribute("class", `arrow ${demand ? "live" : "dead"}`);
    element.style.cssText = `color: ${style.line}; stroke-width: ${style.width}; --cross: ${style.cross || "none"}`;
    this.world.children[demand ? 2 : 1].append(element);
    this.arrows.set(key, drawn);
    const crossAt = arrow.startsInside ? 28 : 9;
    return (/** @type {number} */ way) => {
      drawn.samples = from.map((point, i) => between(point, to[i], way));
      shapeArrow(element, way === 1 ? arrow.points : drawn.samples, way === 1 ? "C" : "L", crossAt);
      element.style.opacity = known || !glides || way === 1 ? "" : String(way ** 4);
    };
  }

  /**
   * The ids of what a row or a box keeps alive, and the keys of the arrows on the way. It carries
   * demands as the collector does, so it takes no field of a shared pair that only some other
   * variable needs.
   * @param {string} id
   */
  keptBy(id) {
    const EVERY_PATH = 1;
    const kept = new Set([id]);
    const seen = new Set();
    /** @type {[string, number][]} */
    const todo = [[id, EVERY_PATH]];
    for (let next; (next = todo.pop()); ) {
      const [tail, asked] = next;
      for (const [key, { arrow }] of this.arrows) {
        if ((arrow.row ? `${arrow.tail}-${arrow.row}` : arrow.tail) !== tail) continue;
        const own = arrow.views[this.collector].demand;
        const demand = own && arrow.field ? this.drawing?.part.demands[2 * asked + arrow.field - 1] : own;
        if (!demand || seen.has(`${key} ${demand}`)) continue;
        seen.add(`${key} ${demand}`);
        kept.add(key).add(arrow.head);
        todo.push([arrow.head, demand]);
      }
    }
    return kept;
  }

  /**
   * Lights up what this keeps alive.
   * @param {string} id of a row or a box, or ""
   * @returns {string[] | null} the ids of the other boxes that are lit, or null if there is no such thing
   */
  light(id) {
    const slots = [...this.world.querySelectorAll(".slot")];
    const exists = this.nodes.has(id) || slots.some((slot) => slot.id === id);
    const lit = exists ? this.keptBy(id) : new Set();
    this.world.classList.toggle("lighting", exists);
    for (const [key, { element }] of [...this.nodes, ...this.arrows]) element.classList.toggle("lit", lit.has(key));
    for (const slot of slots) slot.classList.toggle("lit", slot.id === id);
    return exists ? [...this.nodes.keys()].filter((key) => key !== id && lit.has(key)) : null;
  }
}
