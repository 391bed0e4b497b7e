// The editor's state, and the changes that buttons, keys and taps make to it.
import { mapRings, toCentimetre } from "./geometry.js";
import { Outbox } from "./outbox.js";
import { handlesOf, snapTarget } from "./picking.js";
import { EMPTY_SCENE, extentOf, guessed, sameLink } from "./scene.js";
import { TOOLS } from "./tools.js";
import { View } from "./view.js";
import { UNITS } from "./words.js";

const REACH_PX = { mouse: 11, touch: 18 };

export class Editor {
  view = new View();
  scene = EMPTY_SCENE;
  selection = null;
  corner = null;
  draft = [];
  placing = null; // The name of the location that is being put on the map.
  preview = null; // The command that the drag in progress would send.
  hover = null;
  snapping = true;
  message = null;
  picture = null;
  aerialView = {}; // Whether tiles show, or why not, as last painted.
  notesShown = 0;

  constructor(data) {
    this.history = data.history;
    this.outbox = new Outbox(data.done);
    this.tool = data.scene.locations.length ? "select" : "field";
  }

  // The server was restarted under this page. What it never saved is sent again.
  resume(data) {
    const unanswered = this.outbox.waiting;
    Object.assign(this, { history: data.history, outbox: new Outbox(data.done), notesShown: 0 });
    if (data.revision === this.saved.revision) {
      for (const { command, afterwards } of unanswered) this.outbox.add(command, afterwards);
    } else if (unanswered.length) this.refuse("The planner was restarted. Check that your last changes are on the map.");
  }

  receive(data) {
    const { picture } = data.scene;
    const isNewPicture = picture?.data && picture.stamp !== this.picture?.stamp;
    if (isNewPicture) this.picture = picture;
    this.saved = data;
    Object.assign(UNITS, data.scene.units);
    const settled = this.outbox.settle(data);
    this.guess();
    const lines = [...data.notes.slice(this.notesShown), ...settled.flatMap((answer) => answer.lines)];
    this.notesShown = data.notes.length;
    if (lines.length) this.message = { lines, refused: settled.some((answer) => answer.refused) };
    for (const answer of settled) answer.afterwards?.(answer);
    // Say that the picture has arrived, and stop sending an upload with every later rerun.
    if (isNewPicture || settled.some(({ command }) => command.content)) this.post();
  }

  guess() {
    this.scene = this.outbox.waiting.reduce((scene, { command }) => guessed(scene, command), this.saved.scene);
  }

  post() {
    this.deliver({ commands: this.outbox.commands, picture: this.picture?.stamp });
  }

  send(command, afterwards) {
    const link = this.selection?.gate ?? this.selection?.track;
    if (link && command.was && sameLink(link, command.was)) this.select(command.now && { [command.do]: command.now });
    this.message = null;
    this.outbox.add(command, afterwards);
    this.guess();
    this.post();
  }

  refuse(line) {
    this.message = { lines: [line], refused: true };
  }

  get shown() {
    return this.preview ? guessed(this.scene, this.preview) : this.scene;
  }

  get chosen() {
    const { name, gate, track } = this.selection ?? {};
    const { locations, gates, tracks } = this.shown;
    const find = (links, link) => link && links.find((each) => sameLink(each, this.preview?.now ?? link));
    return { location: locations.find((each) => each.name === name), gate: find(gates, gate), track: find(tracks, track) };
  }

  get handles() {
    return this.tool === "select" ? handlesOf(this.chosen, this.view) : [];
  }

  get canFinish() {
    return this.draft.length >= TOOLS[this.tool].fewest;
  }

  reach(pointer) {
    return (REACH_PX[pointer.pointerType] ?? REACH_PX.touch) / this.view.scale;
  }

  snaps(pointer) {
    return this.snapping && !pointer.altKey && !TOOLS[this.tool].isFreehand;
  }

  snapped(point, pointer, scene = this.scene) {
    return (this.snaps(pointer) && snapTarget(scene, point, this.reach(pointer))) || toCentimetre(point);
  }

  use(tool, placing = null) {
    Object.assign(this, { tool, placing, draft: [], hover: null, corner: null });
    if (tool !== "select" && (tool !== "fence" || !this.chosen.location)) this.select(null);
  }

  select(selection) {
    Object.assign(this, { selection, corner: null });
  }

  fit() {
    this.view.fit(extentOf(this.scene));
  }

  finish() {
    if (this.canFinish) TOOLS[this.tool].finish(this, this.draft);
  }

  cancel() {
    this.message = null;
    if (this.draft.length) this.draft = [];
    else if (this.tool !== "select") this.use("select");
    else this.select(null);
  }

  undo() {
    this.corner = null;
    if (!this.draft.length) return this.send({ do: "undo" });
    this.draft = this.draft.slice(0, -1);
    this.message = null;
  }

  redo() {
    this.corner = null;
    this.send({ do: "redo" });
  }

  rename(typed) {
    const [old, name] = [this.chosen.location?.name, typed.trim()];
    if (old === undefined || name === old) return;
    if (!name) return this.refuse(`A name cannot be blank, so this is still ${old}.`);
    if (this.scene.locations.some((each) => each.name === name)) {
      return this.refuse(`Another field or building is called ${name}, so this is still ${old}. Choose another name.`);
    }
    this.select({ name });
    this.send({ do: "rename", old, new: name }, ({ refused }) => {
      if (refused && this.selection?.name === name) this.select({ name: old });
    });
  }

  changeLink(keys) {
    const { gate, track } = this.chosen;
    const was = gate ?? track;
    if (was) this.send({ do: gate ? "gate" : "track", was, now: keys && { ...was, ...keys } });
  }

  deleteChosen() {
    const { location } = this.chosen;
    if (location) this.send({ do: "delete", name: location.name });
    else this.changeLink(null);
    this.select(null);
  }

  removeCorner() {
    const { location, track } = this.chosen;
    const corner = String(this.corner);
    const trimmed = (points) => points.filter((point) => String(point) !== corner);
    this.corner = null;
    if (track) {
      if (trimmed(track.points).length < 2) return this.refuse("A track needs two ends. Delete the track instead.");
      return this.changeLink({ points: trimmed(track.points) });
    }
    if (!location?.shape) return;
    // A hole or a detached part that is left with two corners goes altogether.
    const encloses = (ring) => new Set(ring.map(String)).size >= 3;
    const parts = mapRings(location.shape, trimmed).filter(([outline]) => encloses(outline));
    if (!parts.length) return this.refuse("An outline needs at least three corners.");
    this.send({ do: "reshape", shapes: { [location.name]: parts.map((rings) => rings.filter(encloses)) } });
  }
}
