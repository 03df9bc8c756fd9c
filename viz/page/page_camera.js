// The camera frames what is on show, and moves only when it must. A rectangle is
// [left, top, right, bottom] in the figure's units.

const union = (a, b) =>
  [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

class Camera {
  static MARGIN = 14; // pixels
  static LOOK_AHEAD = 60; // shots on each side that a new framing tries to serve too
  static LEGIBLE = 0.38; // below this scale it shows a part rather than the whole
  static COMFORTABLE = 0.6;

  // `mode` is "follow", "all", or "manual" once the viewer has moved it.
  constructor(stage, world, onMode) {
    Object.assign(this, { stage, world, onMode, mode: "follow", view: null, shots: [], index: 0 });
    this.pointers = new Map();
    stage.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    stage.addEventListener("pointerdown", (event) => {
      this.pointers.set(event.pointerId, this.local(event));
      this.dragged = this.pointers.size > 1;
    });
    addEventListener("pointermove", (event) => this.drag(event));
    for (const type of ["pointerup", "pointercancel"])
      addEventListener(type, (event) => this.pointers.delete(event.pointerId));
    new ResizeObserver(() => this.frame(true, false)).observe(stage);
  }

  get room() {
    const { width, height } = this.stage.getBoundingClientRect();
    return [width, height].map((length) => Math.max(length - 2 * Camera.MARGIN, 1));
  }

  // Text in the figure gets no larger than a little more than the page's own.
  scaleFor(rect) {
    const [width, height] = this.room;
    const largest = parseFloat(getComputedStyle(document.documentElement).fontSize) / 13;
    return Math.min(largest, width / (rect[2] - rect[0]), height / (rect[3] - rect[1]));
  }

  shows(rect) {
    const { x, y, scale } = this.view;
    const [across, down] = this.room.map((length) => length / scale / 2 + 1);
    return rect[0] >= x - across && rect[2] <= x + across && rect[1] >= y - down && rect[3] <= y + down;
  }

  follow(shots, index) {
    Object.assign(this, { shots, index });
    this.frame(false, true);
  }

  setMode(mode) {
    this.onMode((this.mode = mode));
    this.frame(true, true);
  }

  frame(afresh, glide) {
    const shot = this.shots[this.index];
    if (!shot) return;
    const scale = this.scaleFor(shot.bounds);
    const stays = this.view && !afresh;
    if (this.mode === "manual") this.move(this.view, false);
    else if (scale < Camera.LEGIBLE && this.mode === "follow") this.framePart(shot, stays, glide);
    else if (!stays || !this.shows(shot.bounds) || this.view.scale < 0.7 * scale) this.frameWhole(scale, glide);
  }

  frameWhole(scale, glide) {
    const least = Math.max(0.86 * scale, Math.min(0.93 * scale, Camera.COMFORTABLE));
    let rect = this.shots[this.index].bounds;
    for (const direction of [1, -1])
      for (let i = 1; i <= Camera.LOOK_AHEAD; i++) {
        const other = this.shots[this.index + direction * i];
        if (!other || this.scaleFor(union(rect, other.bounds)) < least) break;
        rect = union(rect, other.bounds);
      }
    scale = this.scaleFor(rect);
    // With one shot the future is not known, and the spare room is left where a figure grows.
    const [across, down] = this.room.map((length) => length / scale / 2);
    const y = (rect[1] + rect[3]) / 2;
    if (this.shots.length > 1) this.move({ x: (rect[0] + rect[2]) / 2, y, scale }, glide);
    else this.move({ x: rect[0] + across, y: (y + rect[3] - down) / 2, scale }, glide);
  }

  // The focus is the top frame and the cells that have changed. If even that is too wide, the cells
  // at its right end matter more.
  framePart({ bounds, focus }, stays, glide) {
    const scale = clamp(this.scaleFor(focus), Camera.LEGIBLE, Camera.COMFORTABLE);
    if (stays && this.view.scale <= Camera.COMFORTABLE && this.shows(focus)) return;
    const [x, y] = this.room.map((length, axis) => {
      const half = length / scale / 2;
      const [least, most] = [bounds[axis] + half, bounds[axis + 2] - half];
      const wanted = Math.max((focus[axis] + focus[axis + 2]) / 2, axis ? -Infinity : focus[2] - half);
      return least < most ? clamp(wanted, least, most) : (least + most) / 2;
    });
    this.move({ x, y, scale }, glide);
  }

  move(view, glide) {
    const [left, top] = this.room.map((length, axis) =>
      length / 2 + Camera.MARGIN - (axis ? view.y : view.x) * view.scale);
    this.world.classList.toggle("gliding", glide && this.view !== null);
    this.world.style.transform = `translate(${left}px, ${top}px) scale(${view.scale})`;
    this.view = view;
  }

  // In pixels from the middle of the stage.
  local(event) {
    const { left, top, width, height } = this.stage.getBoundingClientRect();
    return [event.clientX - left - width / 2, event.clientY - top - height / 2];
  }

  // What was under the point `from` comes to lie under `to`.
  zoom(factor, from = [0, 0], to = from) {
    if (!this.view) return;
    const { x, y, scale: old } = this.view;
    const scale = clamp(old * factor, 0.05, 6);
    this.onMode((this.mode = "manual"));
    this.move({ x: x + from[0] / old - to[0] / scale, y: y + from[1] / old - to[1] / scale, scale }, false);
  }

  wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 5 : 1);
    this.zoom(Math.exp(-clamp(pixels, -150, 150) / 600), this.local(event));
  }

  drag(event) {
    const from = this.pointers.get(event.pointerId);
    if (!from) return;
    const to = this.local(event);
    const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    if (!this.dragged && apart(from, to) < 8) return;
    this.dragged = true;
    this.pointers.set(event.pointerId, to);
    const other = [...this.pointers.values()].find((point) => point !== to);
    if (other) this.zoom(apart(to, other) / Math.max(apart(from, other), 1), other);
    else this.zoom(1, from, to);
  }
}
