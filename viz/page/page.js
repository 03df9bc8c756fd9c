// The page: which shot is on show, under which collector, and the controls that change that.

const $ = (id) => document.getElementById(id);
const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const SPEEDS = [1, 2, 4, 8];
const POLL_MILLISECONDS = 200;
const SOURCE_BYTES = 30000; // shown on each side of the mark

const stage = new Stage($("world"));
const camera = new Camera($("stage"), $("world"), showCameraMode);
let data, shots;
let shape; // which of the two layouts is on show
let index = 0;
let collector; // the viewer's choice, even where it is not known
let pointedAt = null; // the id of a piece
let player = null;
let speed = SPEEDS[0];
let present = { index: -1, pieces: new Set() };
let linkTimer;

function readShot([step, isCollection, isDone, rule, next, explanation, collection, output, failure,
                   source, start, end, reachable, cells, hidden, kept, ...framings]) {
  const [bounds, focus, changes] = framings[shape];
  const words = { rule, next, explanation, collection, output, failure };
  for (const key in words) words[key] = data.words[words[key]];
  return { step, isCollection, isDone, source, start, end, reachable, cells, hidden, kept, bounds, focus, changes, ...words };
}

// A shot lists the pieces in which it differs from the one before, which serves both ways.
function piecesAt(wanted) {
  while (present.index !== wanted) {
    const shot = shots[present.index < wanted ? ++present.index : present.index--];
    for (const piece of shot.changes) if (!present.pieces.delete(piece)) present.pieces.add(piece);
  }
  return present.pieces;
}

const isWatching = () => data.companion.length > 0;
const collectorName = (number) => data.collectors[number][0];
const collectorNamed = (name) => data.collectors.findIndex(([each]) => each === name);
const shownCollector = () => (shots[index]?.kept[collector] < 0 ? collectorNamed("lgc") : collector);

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

// Comments are greyed. A semicolon in a string starts none.
function withComments(text) {
  return text.split(/("(?:[^"\\]|\\[^])*"|;.*)/).map((part) => (part[0] === ";" ? element("i", part) : part));
}

// Places in the source count bytes of UTF-8.
function showSource(shot) {
  const [name, text] = data.sources[shot?.source ? shot.source - 1 : data.home] ?? ["", ""];
  const bytes = new TextEncoder().encode(text);
  const part = (from, to) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(Math.max(from, 0), to));
  const { start, end } = shot?.source ? shot : { start: 0, end: 0 };
  const mark = element("mark", part(start, end));
  const pane = $("source");
  $("file").textContent = name;
  pane.replaceChildren(...withComments(part(start - SOURCE_BYTES, start)), end ? mark : "",
                       ...withComments(part(end, end + SOURCE_BYTES)));
  revealMark();
}

function revealMark() {
  const pane = $("source");
  const mark = pane.querySelector("mark");
  if (!mark) return;
  const above = mark.offsetTop - pane.scrollTop;
  const spare = Math.max(pane.clientHeight - mark.offsetHeight, 12);
  if (above < 0 || above > spare - $("file").offsetHeight) pane.scrollTop = mark.offsetTop - spare / 2;
}

function showStory(shot) {
  $("step").textContent = shot ? `step ${shot.step.toLocaleString("en")}` : "no run";
  $("rule").textContent = shot?.isCollection ? "collected" : shot?.rule ?? "";
  if (!shot || shot.isDone) $("next").textContent = shot ? "finished" : "";
  else $("next").replaceChildren(shot.failure ? "stopped at " : "next ", element("code", shot.next));
  for (const key of ["collection", "explanation", "failure"]) $(key).textContent = shot?.[key] ?? "";
  if (!shot) $("explanation").textContent = "There is no expression to run.";
  if (shot?.failure) $("explanation").textContent = "";
  $("output").textContent = shot?.output.replaceAll("\n", "↵") ?? "";
  $("output").scrollLeft = $("output").scrollWidth;
  document.body.classList.toggle("failed", Boolean(shot?.failure));
}

function describeLit(lit, name) {
  const row = $(pointedAt).querySelector(".name, .own");
  const others = lit.filter((id) => id !== pointedAt && !id.includes("arrow"));
  const cells = others.filter((id) => id.startsWith("cell")).length;
  const folded = others.length > cells ? ", and some that are folded" : "";
  const subject = row ? row.textContent : pointedAt.startsWith("cell") ? `@${pointedAt.slice(5)}` : "this fold";
  return `Under ${name}, ${subject} keeps ${others.length ? count(cells, "cell") : "nothing"} alive${folded}`;
}

function showCensus() {
  const shot = shots[index];
  const lit = stage.light(pointedAt);
  const name = collectorName(shownCollector());
  let text = "";
  if (lit.length > 0) {
    text = describeLit(lit, name);
  } else if (shot) {
    text = `${name} keeps ${shot.kept[shownCollector()].toLocaleString("en")} of ${count(shot.reachable, "reachable cell")}`;
    if (shot.cells > shot.reachable) text += `; ${(shot.cells - shot.reachable).toLocaleString("en")} unreachable`;
    if (shot.hidden > 0) text += ` (${shot.hidden} ${shot.hidden === 1 ? "temporary" : "temporaries"} hidden)`;
  }
  $("census").textContent = text;
}

function showCollectors(shot) {
  [...$("collectors").children].forEach((button, number) => {
    const kept = shot?.kept[number] ?? -1;
    const [name, keeps] = data.collectors[number];
    button.disabled = kept < 0;
    button.title = kept < 0 ? `What ${name} keeps is not known here.` : `${name} keeps ${keeps} (${number + 1})`;
    button.lastChild.textContent = kept < 0 ? "?" : kept;
    button.setAttribute("aria-pressed", number === shownCollector());
  });
}

function showCameraMode(mode) {
  $("fit").textContent = mode === "follow" ? "Fit all" : "Follow";
}

// Browsers limit how often a page may change its address.
function showLink(shot) {
  const link = new URLSearchParams(isWatching() ? {} : { step: shot.step });
  const collections = index - shots.findIndex((each) => each.step === shot.step);
  if (collections > 0) link.set("collected", collections);
  if (collector !== data.collector) link.set("gc", collectorName(collector));
  $("step").href = `#${link}`;
  clearTimeout(linkTimer);
  linkTimer = setTimeout(() => history.replaceState(null, "", `#${link}`), 100);
}

function show() {
  const shot = shots[index];
  stage.draw(data, shot ? piecesAt(index) : [], shownCollector());
  showStory(shot);
  showSource(shot);
  showCensus();
  showCollectors(shot);
  $("slider").value = index;
  $("back").disabled = index === 0;
  $("forward").disabled = index >= shots.length - 1;
  camera.follow(shots, index);
  if (shot) showLink(shot);
}

function go(wanted) {
  index = clamp(wanted, 0, shots.length - 1);
  show();
}

function play(on) {
  clearInterval(player);
  player = null;
  $("play").setAttribute("aria-pressed", on);
  if (!on) return;
  player = setInterval(advance, 1000 / speed);
  if (index === shots.length - 1) go(0);
  else advance();
}

function advance() {
  go(index + 1);
  if (index === shots.length - 1) play(false);
}

function stopAt(wanted) {
  play(false);
  go(wanted);
}

function choose(number) {
  if (!(shots[index]?.kept[number] >= 0)) return;
  collector = number;
  show();
}

function followLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  const named = collectorNamed(link.get("gc"));
  collector = named < 0 ? data.collector : named;
  const step = Number(link.get("step")) || 0;
  const first = shots.findIndex((shot) => shot.step >= step);
  const later = first + (parseInt(link.get("collected")) || 0);
  stopAt(first < 0 ? Infinity : shots[later]?.step === step ? later : first);
}

const shapeOfWindow = () => (innerWidth < 0.9 * innerHeight ? 1 : 0);

function load(fresh) {
  data = fresh;
  shape = shapeOfWindow();
  shots = data.shots.map(readShot);
  present = { index: -1, pieces: new Set() };
  document.title = `${data.title} · lazyheap`;
  document.body.classList.toggle("watching", isWatching());
  $("notice").textContent = data.notice;
  $("slider").max = Math.max(shots.length - 1, 0);
  const most = shots.reduce((most, shot) => Math.max(most, shot.reachable), 10);
  $("collectors").style.setProperty("--digits", String(most).length);
}

// A page from file:// may not fetch a file, but it may run one as a script.
function watch() {
  let latest = JSON.stringify(data);
  window.lazyheapUpdate = (fresh) => {
    const text = JSON.stringify(fresh);
    if (text === latest) return;
    latest = text;
    load(fresh);
    go(0);
  };
  const name = data.companion.map((byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
  const poll = () => {
    const script = Object.assign(document.createElement("script"), { src: `./${name}?${Date.now()}` });
    const again = (milliseconds) => () => {
      script.remove();
      setTimeout(poll, milliseconds);
    };
    script.onload = again(POLL_MILLISECONDS);
    script.onerror = again(10 * POLL_MILLISECONDS);
    document.head.append(script);
  };
  poll();
}

const actions = {
  back: () => stopAt(index - 1),
  forward: () => stopAt(index + 1),
  play: () => play(!player),
  fit: () => camera.setMode(camera.mode === "follow" ? "all" : "follow"),
  "zoom-in": () => camera.zoom(1.25),
  "zoom-out": () => camera.zoom(0.8),
  speed() {
    speed = SPEEDS[(SPEEDS.indexOf(speed) + 1) % SPEEDS.length];
    $("speed").textContent = `${speed}×`;
    if (player) play(true);
  },
};

// A presenter's remote control sends PageUp and PageDown.
const keys = {
  ArrowLeft: actions.back, PageUp: actions.back, ArrowRight: actions.forward, PageDown: actions.forward,
  ArrowUp: () => stopAt(index - 10), ArrowDown: () => stopAt(index + 10),
  Home: () => stopAt(0), End: () => stopAt(Infinity), " ": actions.play,
  f: actions.fit, "+": actions["zoom-in"], "=": actions["zoom-in"], "-": actions["zoom-out"],
  Escape: () => pointAt(null),
};

function pointAt(target) {
  pointedAt = target?.closest(".slot, .node, .folded")?.id ?? null;
  showCensus();
}

function listen() {
  for (const id in actions) $(id).addEventListener("click", actions[id]);
  data.collectors.forEach(([name], number) => {
    const button = Object.assign(element("button", name), { id: `gc-${name}` });
    button.append(element("b", ""));
    button.addEventListener("click", (keys[number + 1] = () => choose(number)));
    $("collectors").append(button);
  });
  addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
  new ResizeObserver(revealMark).observe($("source"));
  addEventListener("resize", () => {
    if (shape === shapeOfWindow()) return;
    load(data);
    show();
    camera.setMode("follow");
  });
  addEventListener("hashchange", followLink);
  $("slider").addEventListener("input", () => stopAt(Number($("slider").value)));
  // A cell that appears under a resting mouse is not being pointed at, so only a move counts.
  $("stage").addEventListener("pointermove", (event) => event.pointerType === "mouse" && pointAt(event.target));
  $("stage").addEventListener("pointerleave", (event) => event.pointerType === "mouse" && pointAt(null));
  $("stage").addEventListener("pointerup", (event) => {
    if (event.pointerType !== "mouse" && !camera.dragged) pointAt(event.target.closest("g")?.id === pointedAt ? null : event.target);
  });
}

load(JSON.parse($("data").textContent));
listen();
showCameraMode(camera.mode);
followLink();
if (isWatching()) watch();
