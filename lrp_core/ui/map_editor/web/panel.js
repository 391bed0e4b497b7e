// Fill in everything round the map. The markup is fixed, so a redraw never takes a box from under the user's typing.
import { aerialPanelOf } from "./aerial.js";
import { lengthOf } from "./geometry.js";
import { areaOf, isOnMap } from "./scene.js";
import { TOOLS } from "./tools.js";
import { areaText, counted, figure, lengthText, UNITS } from "./words.js";

function element(tag, textContent, dataset = {}) {
  const made = Object.assign(document.createElement(tag), { textContent });
  Object.assign(made.dataset, dataset);
  return made;
}

// Keyed by the data-when attributes of the markup.
function partsShown({ chosen: { location, gate, track }, tool, draft, corner, message, scene, aerialView }) {
  const picture = tool.endsWith("picture");
  const aerial = tool.endsWith("aerial");
  const link = Boolean(gate || track);
  return {
    overview: !picture && !aerial && !location && !link,
    empty: !scene.locations.length,
    unmapped: !scene.locations.every(isOnMap),
    mapped: scene.locations.some(isOnMap),
    location,
    link,
    chosen: location || link,
    corner: corner && (location || track),
    splittable: location?.shape && location.kind === "field",
    shapeless: location && !location.shape,
    picture: picture && tool !== "scale_picture",
    has_picture: scene.picture,
    scaling: tool === "scale_picture",
    aerial,
    aerial_on: scene.aerial.tiles,
    alignable: scene.aerial.tiles && scene.locations.some(isOnMap),
    no_picture: aerialView.trouble,
    drafting: draft.length && TOOLS[tool].finish,
    message,
  };
}

// Keyed by the data-text attributes.
function texts(editor) {
  const { chosen: { location, track }, shown: scene, tool, view, message, outbox } = editor;
  const area = location && areaOf(location);
  const { tiles } = scene.aerial;
  return {
    hint: TOOLS[tool].hint(editor),
    status: outbox.waiting.length ? "Saving…" : "Saved",
    message: message?.lines.join("\n"),
    scale: lengthText(view.roundMetres),
    summary: summaryOf(scene.locations),
    kind: location && `${location.kind === "field" ? "Field" : "Building"}${area ? `, ${areaText(area)}` : ""}`,
    capacity: location && capacityNote(location, scene.has_grass),
    link: track ? `Track, ${lengthText(lengthOf(track.points))}` : "Gate",
    choose_picture: scene.picture ? "Choose another picture" : "Choose a picture",
    distance: `Real distance, in ${UNITS.metres.label}`,
    place: scene.aerial.origin ? "New place, if the farm is misplaced" : "Where is the farm?",
    aerial_on: scene.aerial.tiles ? "Update" : "Turn on",
    credit: tiles && (tiles.credit || `Pictures from ${tiles.address.split(/[/?]/)[2]}`),
    no_picture: editor.aerialView.trouble,
  };
}

function summaryOf(locations) {
  if (!locations.length) return "Nothing drawn yet";
  const fields = locations.filter(({ kind }) => kind === "field");
  const hectares = fields.reduce((sum, field) => sum + (areaOf(field) ?? 0), 0);
  const buildings = locations.length - fields.length;
  const parts = [counted(fields.length, "field"), hectares && areaText(hectares), buildings && counted(buildings, "building")];
  return parts.filter(Boolean).join(", ");
}

const carriesText = ({ carries = [] }) => [...new Set(carries.map((units) => figure(units)))].join(" to ");

function capacityNote(location, hasGrass) {
  if (Array.isArray(location.capacity)) return "Typed by date. Change it on the Farm page.";
  if (hasGrass && location.kind === "field") return "Left empty, there is no limit: the plan counts its grass.";
  if (location.capacity == null) return "Estimated from its area. Type a number to use your own.";
  return areaOf(location) ? "Typed. Clear it to estimate from the area." : "A cow is about one livestock unit.";
}

function rowOf(location) {
  const { name, kind } = location;
  const action = isOnMap(location) ? { do: "choose", name } : { do: "tool", tool: kind, name };
  const area = areaOf(location);
  const beside = isOnMap(location) ? (area ? areaText(area) : "") : kind === "field" ? "Draw" : "Place";
  const row = element("button", "", action);
  row.append(element("span", name), " ", element("small", beside));
  return row;
}

export function panelOf(root, editor) {
  const all = (selector) => root.querySelectorAll(selector);
  const one = (selector) => root.querySelector(selector);
  const fillAerial = aerialPanelOf(root, editor);
  let [listed, wasMeasured] = [null, false];

  function fill(name, value, keys = {}) {
    const input = Object.assign(one(`[name="${name}"]`), keys);
    if (!input.matches(":focus")) input.value = value;
  }

  function fillBoxes({ location, gate, track }) {
    for (const option of all('[name="passage"]')) option.checked = option.value === (gate ?? track)?.passage;
    if (!location) return;
    const byDate = Array.isArray(location.capacity);
    fill("name", location.name);
    fill("capacity", byDate ? "" : (location.capacity ?? ""), { placeholder: carriesText(location), disabled: byDate });
  }

  function fillLists({ locations }) {
    const rows = JSON.stringify([UNITS, locations.map((each) => [each.name, each.kind, isOnMap(each), areaOf(each)])]);
    if (rows === listed) return;
    listed = rows;
    one(".mapped").replaceChildren(...locations.filter(isOnMap).map(rowOf));
    one(".unmapped").replaceChildren(...locations.filter((each) => !isOnMap(each)).map(rowOf));
  }

  function markButtons({ tool, snapping, saved, outbox, draft, canFinish }) {
    for (const button of all('.tools [data-do="tool"]')) button.ariaPressed = tool.endsWith(button.dataset.tool);
    for (const button of all('[data-tool^="move_"]')) button.ariaPressed = tool === button.dataset.tool;
    one('[data-do="snap"]').ariaPressed = snapping;
    one('.history [data-do="undo"]').disabled = !(saved.can_undo || outbox.waiting.length || draft.length);
    one('[data-do="redo"]').disabled = !(saved.can_redo || outbox.waiting.some(({ command }) => command.do === "undo"));
    one('[data-do="finish"]').disabled = !canFinish;
  }

  return () => {
    const [shown, words] = [partsShown(editor), texts(editor)];
    for (const part of all("[data-when]")) part.hidden = !shown[part.dataset.when];
    for (const part of all("[data-text]")) {
      const text = words[part.dataset.text] ?? "";
      if (part.textContent !== text) part.textContent = text;
    }
    root.dataset.using = editor.tool;
    one(".message").classList.toggle("refused", Boolean(editor.message?.refused));
    one(".scale").style.width = `${editor.view.roundMetres * editor.view.scale}px`;
    fillBoxes(editor.chosen);
    fillLists(editor.scene);
    fillAerial();
    markButtons(editor);
    const isMeasured = shown.scaling && editor.draft.length === 2;
    if (isMeasured && !wasMeasured) one('[name="metres"]').focus();
    wasMeasured = isMeasured;
  };
}
