// What a tap does with each tool, and the hint that says so.
import { crossesItself, distance } from "./geometry.js";
import { handleAt, isCramped, thingAt } from "./picking.js";
import { freeName } from "./scene.js";

const NEW_BUILDING_UNITS = 50;

export const TOOLS = {
  select: {
    hint({ chosen, corner, scene, view }) {
      if (chosen.location?.shape && isCramped(chosen.location.shape, view)) return "Drag it, or zoom in to its corners.";
      if (corner) return "Drag this corner, or remove it.";
      if (chosen.location?.shape || chosen.track) return "Drag it or its corners. Drag a small dot to add a corner.";
      if (chosen.location?.position || chosen.gate) return "Drag it to move it.";
      if (!scene.locations.length) return "Choose Field to draw your first field, or Aerial or Picture to trace it.";
      return "Tap anything to change it. Drag to look around; scroll or pinch to zoom.";
    },
    tap(editor, at, pointer) {
      const handle = handleAt(editor.handles, at, editor.reach(pointer));
      if (handle && !handle.isNew) editor.corner = handle.at;
      else editor.select(thingAt(editor.scene, at, editor.reach(pointer)));
    },
  },
  field: {
    fewest: 3,
    hint({ draft, placing }) {
      if (draft.length >= 3) return "Tap the next corner, or the first one to finish.";
      return `Tap each corner of ${placing ?? "the field"} in turn.`;
    },
    tap: extendDraft,
    finish(editor, ring) {
      if (crossesItself(ring)) {
        return editor.refuse("The outline crosses itself. Go back a corner, and follow the edge of the field round.");
      }
      const shape = [[ring]];
      if (editor.placing) return sendDraft(editor, { do: "reshape", shapes: { [editor.placing]: shape } });
      const name = freeName(editor.scene, (number) => `Field ${number}`);
      sendDraft(editor, { do: "draw", location: { name, kind: "field", shape } });
      editor.select({ name });
    },
  },
  building: {
    hint: ({ placing }) => `Tap where ${placing ?? "the building"} stands.`,
    tap(editor, at, pointer) {
      const position = editor.snapped(at, pointer);
      if (editor.placing) return sendDraft(editor, { do: "place", name: editor.placing, position });
      const name = freeName(editor.scene, (number) => (number === 1 ? "Shed" : `Shed ${number}`));
      editor.send({ do: "draw", location: { name, kind: "building", position, capacity: NEW_BUILDING_UNITS } });
      editor.use("select");
      editor.select({ name });
    },
  },
  gate: {
    hint: () => "Tap a fence to put a gate in it.",
    tap(editor, at, pointer) {
      const there = thingAt(editor.scene, at, editor.reach(pointer))?.gate;
      const gate = there ?? { at: editor.snapped(at, pointer), passage: "walk" };
      if (!there) editor.send({ do: "gate", was: null, now: gate });
      editor.select({ gate });
    },
  },
  track: {
    fewest: 2,
    hint: ({ draft }) =>
      draft.length < 2 ? "Tap along the track, from one end." : "Tap the next bend, or the last point again to finish.",
    tap: extendDraft,
    finish(editor, points) {
      const track = { points, passage: "walk" };
      sendDraft(editor, { do: "track", was: null, now: track });
      editor.select({ track });
    },
  },
  fence: {
    fewest: 2,
    hint({ draft }) {
      if (draft.length >= 2) return "Tap the last point again to split the field, or go on to bend the fence.";
      return "Tap one side of a field, then the other. For equal paddocks, select the field instead.";
    },
    tap: extendDraft,
    finish: (editor, points) => sendDraft(editor, { do: "fence", points }),
  },
  picture: {
    hint: ({ scene }) =>
      scene.picture ? "Scale, move or replace the picture." : "Choose a picture of your farm map to trace over.",
  },
  aerial: {
    hint: ({ scene }) =>
      scene.aerial.tiles ? "The aerial view is on. Choose Field to trace over it." : "The aerial view is off until you turn it on.",
  },
  move_aerial: { hint: () => "Drag the picture until it lies under your fields." },
  move_picture: { hint: () => "Drag the picture into place." },
  scale_picture: {
    isFreehand: true,
    hint: ({ draft }) =>
      draft.length < 2 ? "Tap both ends of a distance that you know." : "Now type how far apart they really are.",
    tap(editor, at) {
      editor.draft = editor.draft.length < 2 ? [...editor.draft, at] : [at];
    },
  },
};

function extendDraft(editor, at, pointer) {
  const { draft, tool } = editor;
  const hits = (point) => point && distance(point, at) <= editor.reach(pointer) * 0.8;
  if (hits(draft.at(-1)) || (tool === "field" && hits(draft[0]))) return editor.finish();
  const point = editor.snapped(at, pointer);
  editor.select(null);
  if (tool === "field" && draft.length && distance(point, draft[0]) === 0) return editor.finish();
  if (!draft.length || distance(point, draft.at(-1)) > 0) editor.draft = [...draft, point];
}

// A refused drawing comes back to be corrected, unless the user has moved on to another.
function sendDraft(editor, command) {
  const { draft, tool, placing } = editor;
  editor.draft = [];
  if (placing) editor.use("select");
  editor.send(command, ({ refused }) => {
    if (refused && !editor.draft.length) Object.assign(editor, { draft, tool, placing });
  });
}
