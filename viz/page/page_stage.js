// The stage shows the pieces of one shot, which viz/page/page_reel.h describes. It touches only the
// elements that differ from those of the shot before.

function readPiece(words, [layer, id, svg, x, y, classes, labels, tail, head, field, demands]) {
  return { layer, id: words[id], svg: words[svg], x, y, classes, labels, tail: words[tail], head: words[head], field, demands };
}

const viewOf = (value, collector) => (Array.isArray(value) ? value[collector] : value);

class Stage {
  static ARROWS = 2; // the layer

  constructor(world) {
    this.world = world;
    this.drawn = new Map(); // by id: the element, and the SVG that it was given
    this.pieces = [];
  }

  draw(data, numbers, collector) {
    Object.assign(this, { data, collector });
    this.pieces = [...numbers].map((number) => readPiece(data.words, data.pieces[number]));
    const wanted = new Set(this.pieces.map((piece) => piece.id));
    for (const [id, { element }] of this.drawn)
      if (!wanted.has(id)) {
        element.remove();
        this.drawn.delete(id);
      }
    for (const piece of this.pieces) this.put(piece);
  }

  put(piece) {
    if (!this.drawn.has(piece.id)) {
      const element = document.createElementNS(this.world.namespaceURI, "g");
      element.id = piece.id;
      this.drawn.set(piece.id, { element });
    }
    const drawn = this.drawn.get(piece.id);
    const isLiveArrow = viewOf(piece.demands, this.collector) > 0; // those lie on top
    const layer = this.world.children[piece.layer + isLiveArrow];
    if (drawn.element.parentNode !== layer) layer.append(drawn.element);
    const word = (value) => this.data.words[viewOf(value, this.collector)];
    const svg = piece.svg + word(piece.labels);
    if (drawn.svg !== svg) drawn.element.innerHTML = drawn.svg = svg;
    drawn.element.setAttribute("class", word(piece.classes));
    drawn.element.setAttribute("transform", `translate(${piece.x} ${piece.y})`);
  }

  // The ids of the pieces that a row or a cell keeps alive. It carries demands as the collector
  // does, so it takes no field of a shared pair that only some other variable needs.
  keptBy(id) {
    const arrows = new Map();
    for (const piece of this.pieces)
      if (piece.layer === Stage.ARROWS) arrows.set(piece.tail, [...(arrows.get(piece.tail) ?? []), piece]);
    const EVERY_PATH = 1;
    const kept = new Set([id]);
    const seen = new Set();
    const todo = [[id, EVERY_PATH]];
    while (todo.length > 0) {
      const [tail, asked] = todo.pop();
      for (const arrow of arrows.get(tail) ?? []) {
        const own = viewOf(arrow.demands, this.collector);
        const demand = own && arrow.field ? this.data.demands[asked][arrow.field - 1] : own;
        if (!demand || seen.has(`${arrow.id} ${demand}`)) continue;
        seen.add(`${arrow.id} ${demand}`);
        kept.add(arrow.id).add(arrow.head);
        todo.push([arrow.head, demand]);
      }
    }
    return kept;
  }

  // Returns the ids that are lit: none if there is no such piece.
  light(id) {
    const lit = this.drawn.has(id) ? this.keptBy(id) : new Set();
    this.world.classList.toggle("lighting", lit.size > 0);
    for (const [each, { element }] of this.drawn) element.classList.toggle("lit", lit.has(each));
    return [...lit];
  }
}
