// Draw the map. Land is drawn in metres and only when it changes; marks keep their size, so are drawn in pixels.
import { hectaresOf, lengthOf, measure } from "./geometry.js";
import { labelsFor } from "./labels.js";
import { hasMarker } from "./picking.js";
import { spotOf } from "./scene.js";
import { areaText, lengthText } from "./words.js";

const HOUSE = "M-10 9V-2L0-10L10-2V9Z";

function drawn(tag, attributes, text = "") {
  return Object.assign(set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), {
    textContent: text,
  });
}

function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

const pathOf = (points, closed) => `M${points.join("L")}${closed ? "Z" : ""}`;
const shapePath = (shape) => shape.flatMap((rings) => rings.map((ring) => pathOf(ring, true))).join("");

export function painterOf(map, editor) {
  const [ground, land, marks, image, grid] = [".ground", ".land", ".marks", "image", ".grid"].map((selector) =>
    map.querySelector(selector),
  );
  const plots = new WeakMap();
  let painted = {};

  function plotOf(location) {
    const { name, kind, shape } = location;
    if (!plots.has(location)) plots.set(location, drawn("path", { class: kind, d: shapePath(shape), "data-name": name }));
    return plots.get(location);
  }

  return () => {
    const { shown: scene, view, picture } = editor;
    set(ground, { transform: view.transform });
    editor.aerialView = editor.tiles.paint(scene, view);
    map.classList.toggle("aerial", Boolean(editor.aerialView.shows));
    set(grid, { d: scene.picture || editor.aerialView.shows ? "" : gridPath(view) });
    if (scene !== painted.scene) {
      const shaped = scene.locations.filter(({ shape }) => shape);
      shaped.sort((one, other) => measure(other.shape).hectares - measure(one.shape).hectares);
      const tracks = scene.tracks.map(({ points, passage }) => drawn("path", { class: `track ${passage}`, d: pathOf(points) }));
      land.replaceChildren(...shaped.map(plotOf), ...tracks);
    }
    if (picture && picture !== painted.picture) set(image, { href: picture.data });
    map.classList.toggle("tracing", Boolean(scene.picture));
    if (scene.picture) {
      const { top_left: [x, north], width_m: width, height_m: height } = scene.picture;
      set(image, { x, y: -north, width, height });
    }
    painted = { scene, picture };
    marks.replaceChildren(...highlight(editor), ...markers(editor), ...labels(editor), ...handles(editor), ...sketch(editor));
  };
}

function gridPath(view) {
  const gap = view.roundMetres * view.scale;
  const [x, y] = view.toScreen([0, 0]);
  let path = "";
  for (let at = (x % gap) - gap; at < view.width; at += gap) path += `M${at} 0V${view.height}`;
  for (let at = (y % gap) - gap; at < view.height; at += gap) path += `M0 ${at}H${view.width}`;
  return path;
}

function dot(view, at, kind, r) {
  const [cx, cy] = view.toScreen(at);
  return drawn("circle", { class: kind, cx, cy, r });
}

function highlight({ chosen: { location, gate, track }, view }) {
  const d = location?.shape ? shapePath(location.shape) : track && pathOf(track.points);
  if (d) return [drawn("path", { class: track ? "chosen open" : "chosen", d, transform: view.transform })];
  const at = gate?.at ?? location?.position;
  return at ? [dot(view, at, "chosen", gate ? 13 : 18)] : [];
}

function markers({ shown: scene, view }) {
  const at = (point) => `translate(${view.toScreen(point)})`;
  const size = Math.max(3, Math.min(6, 6 * view.scale));
  const shrunk = `scale(${Math.max(0.65, Math.min(1, view.scale))})`;
  const square = { x: -size, y: -size, width: 2 * size, height: 2 * size, rx: 2 };
  const gates = scene.gates.map((gate) => drawn("rect", { class: `gate ${gate.passage}`, ...square, transform: at(gate.at) }));
  const places = scene.locations.filter(hasMarker).map((location) => {
    const common = { class: `marker ${location.kind}`, transform: at(spotOf(location)) + shrunk, "data-name": location.name };
    return location.kind === "building" ? drawn("path", { ...common, d: HOUSE }) : drawn("circle", { ...common, r: 9 });
  });
  return [...gates, ...places];
}

function labels({ shown, chosen, view }) {
  return labelsFor(shown, chosen.location, view).map(({ text, kind, x, y }) => drawn("text", { class: kind, x, y }, text));
}

function handles(editor) {
  return editor.handles.map(({ at, isNew }) => {
    if (isNew) return dot(editor.view, at, "new-corner", 3.5);
    return dot(editor.view, at, String(at) === String(editor.corner) ? "corner picked" : "corner", 5.5);
  });
}

function sketch({ draft, hover, tool, view }) {
  const isComplete = tool === "scale_picture" && draft.length === 2;
  const points = hover && !isComplete ? [...draft, hover] : draft;
  const cursor = hover ? [dot(view, hover, "cursor", 5)] : [];
  if (!draft.length) return cursor;
  const encloses = tool === "field" && points.length > 2;
  const [x, y] = view.toScreen(points.at(-1));
  const size = encloses ? areaText(hectaresOf([[points]])) : lengthText(lengthOf(points));
  const isSized = points.length > 1 && tool !== "scale_picture";
  return [
    drawn("path", { class: encloses ? "sketch" : "sketch open", d: pathOf(points, encloses), transform: view.transform }),
    ...draft.map((at, index) => dot(view, at, "corner", encloses && index === 0 ? 8 : 4.5)),
    ...cursor,
    drawn("text", { class: "live", x, y: y - 18 }, isSized ? size : ""),
  ];
}
