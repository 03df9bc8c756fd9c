// The camera frames what is on show, and moves only when it must.
/* exported Camera */

/**
 * @param {Rectangle} a
 * @param {Rectangle} b
 * @returns {Rectangle}
 */
const union = (a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/**
 * @typedef {object} Subject what the camera is to show
 * @property {Rectangle} bounds
 * @property {Rectangle} focus the part where something is happening
 * @property {Rectangle[][]} nearby the bounds of the frames that follow, and of those before, nearest first
 * @property {number} legible below this scale it shows a part rather than the whole
 * @typedef {{x: number, y: number, scale: number}} Viewpoint
 * @typedef {"follow" | "all" | "manual"} CameraMode the last once the viewer has moved it
 */

class Camera {
  static MARGIN = 14; // pixels

  /**
   * @param {HTMLElement} stage
   * @param {SVGElement} world
   * @param {(mode: CameraMode) => void} onMode
   */
  constructor(stage, world, onMode) {
    this.stage = stage;
    this.world = world;
    this.onMode = onMode;
    /** @type {CameraMode} */
    this.mode = "follow";
    /** @type {Viewpoint | null} */
    this.view = null;
    /** @type {Subject | null} */
    this.subject = null;
    /** @type {Map<number, Point>} */
    this.pointers = new Map();
    this.dragged = false;
    stage.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    stage.addEventListener("pointerdown", (event) => {
      this.pointers.set(event.pointerId, this.local(event));
      this.dragged = this.pointers.size > 1;
    });
    addEventListener("pointermove", (event) => this.drag(event));
    addEventListener("pointerup", (event) => this.pointers.delete(event.pointerId));
    addEventListener("pointercancel", (event) => this.pointers.delete(event.pointerId));
    new ResizeObserver(() => this.frame(true, false)).observe(stage);
  }

  get room() {
    const { width, height } = this.stage.getBoundingClientRect();
    return [width, height].map((length) => Math.max(length - 2 * Camera.MARGIN, 1));
  }

  /**
   * Text in the picture gets no larger than half as much again as the page's own.
   * @param {Rectangle} rectangle
   */
  scaleFor([left, top, right, bottom]) {
    const [width, height] = this.room;
    const largest = parseFloat(getComputedStyle(document.documentElement).fontSize) / 11;
    return Math.min(largest, width / (right - left), height / (bottom - top));
  }

  /** @param {Rectangle} rectangle */
  shows([left, top, right, bottom]) {
    if (!this.view) return false;
    const { x, y, scale } = this.view;
    const [across, down] = this.room.map((length) => length / scale / 2 + 1);
    return left >= x - across && right <= x + across && top >= y - down && bottom <= y + down;
  }

  /**
   * @param {Subject} subject
   * @param {boolean} afresh whether it has nothing to do with the one before
   */
  follow(subject, afresh) {
    this.subject = subject;
    if (afresh) this.onMode((this.mode = "follow"));
    this.frame(afresh, !afresh);
  }

  /** @param {CameraMode} mode */
  setMode(mode) {
    this.onMode((this.mode = mode));
    this.frame(true, true);
  }

  /**
   * @param {boolean} afresh
   * @param {boolean} glide
   */
  frame(afresh, glide) {
    const { subject, view } = this;
    if (!subject) return;
    const scale = this.scaleFor(subject.bounds);
    if (this.mode === "manual" && view) this.move(view, false);
    else if (scale < subject.legible && this.mode === "follow") this.framePart(subject, afresh, glide);
    else if (afresh || !view || !this.shows(subject.bounds) || view.scale < 0.8 * scale) this.frameWhole(subject, scale, glide);
  }

  /**
   * It leaves room for the frames nearby too, if that costs little.
   * @param {Subject} subject
   * @param {number} ownScale
   * @param {boolean} glide
   */
  frameWhole({ bounds, nearby }, ownScale, glide) {
    for (const direction of nearby)
      for (const other of direction) {
        if (this.scaleFor(union(bounds, other)) < 0.9 * ownScale) break;
        bounds = union(bounds, other);
      }
    this.move({ x: (bounds[0] + bounds[2]) / 2, y: (bounds[1] + bounds[3]) / 2, scale: this.scaleFor(bounds) }, glide);
  }

  /**
   * If even the focus is too wide, what is at its right end matters more.
   * @param {Subject} subject
   * @param {boolean} afresh
   * @param {boolean} glide
   */
  framePart({ bounds, focus, legible }, afresh, glide) {
    const scale = clamp(this.scaleFor(focus), legible, legible + 0.15);
    if (!afresh && this.view && this.view.scale >= legible && this.view.scale <= legible + 0.15 && this.shows(focus)) return;
    const [x, y] = this.room.map((length, axis) => {
      const half = length / scale / 2;
      const [least, most] = [bounds[axis] + half, bounds[axis + 2] - half];
      const wanted = Math.max((focus[axis] + focus[axis + 2]) / 2, axis ? -Infinity : focus[2] - half);
      return least < most ? clamp(wanted, least, most) : (least + most) / 2;
    });
    this.move({ x, y, scale }, glide);
  }

  /**
   * @param {Viewpoint} view
   * @param {boolean} glide
   */
  move(view, glide) {
    const [left, top] = this.room.map((length, axis) => length / 2 + Camera.MARGIN - (axis ? view.y : view.x) * view.scale);
    this.world.classList.toggle("gliding", glide && this.view !== null);
    this.world.style.transform = `translate(${left}px, ${top}px) scale(${view.scale})`;
    this.view = view;
  }

  /**
   * In pixels from the middle of the stage.
   * @param {MouseEvent} event
   * @returns {Point}
   */
  local(event) {
    const { left, top, width, height } = this.stage.getBoundingClientRect();
    return [event.clientX - left - width / 2, event.clientY - top - height / 2];
  }

  /**
   * What was under the point `from` comes to lie under `to`.
   * @param {number} factor
   * @param {Point} from
   * @param {Point} to
   */
  zoom(factor, from = [0, 0], to = from) {
    if (!this.view) return;
    const { x, y, scale: old } = this.view;
    const scale = clamp(old * factor, 0.05, 6);
    this.onMode((this.mode = "manual"));
    this.move({ x: x + from[0] / old - to[0] / scale, y: y + from[1] / old - to[1] / scale, scale }, false);
  }

  /** @param {WheelEvent} event */
  wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 5 : 1);
    this.zoom(Math.exp(-clamp(pixels, -150, 150) / 600), this.local(event));
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const from = this.pointers.get(event.pointerId);
    if (!from) return;
    const to = this.local(event);
    const apart = (/** @type {Point} */ a, /** @type {Point} */ b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    if (!this.dragged && apart(from, to) < 8) return;
    this.dragged = true;
    this.pointers.set(event.pointerId, to);
    const other = [...this.pointers.values()].find((point) => point !== to);
    if (other) this.zoom(apart(to, other) / Math.max(apart(from, other), 1), other);
    else this.zoom(1, from, to);
  }
}
