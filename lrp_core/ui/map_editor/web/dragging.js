// What a drag changes. Each drag is a function from where the pointer is to the command that would result.
import { distance, mapRings, toCentimetre } from "./geometry.js";
import { handleAt, snapTarget, thingAt } from "./picking.js";
import { sameLink } from "./scene.js";

const SAME_CORNER_M = 0.02;
const MOST_CORNERS_SNAPPED = 40;

// Null means that the drag moves the view. A field moves only once chosen, so a full screen can still be panned.
export function dragFrom(editor, start, pointer) {
  const { scene, tool, chosen } = editor;
  if (tool === "move_picture" && scene.picture) {
    return (at) => ({ do: "move_picture", top_left: shifted(scene.picture.top_left, stepBetween(start, at)) });
  }
  if (tool === "move_aerial" && scene.aerial.tiles) return (at) => ({ do: "slide", by: stepBetween(start, at) });
  if (tool !== "select") return null;
  const reach = editor.reach(pointer);
  const under = thingAt(scene, start, reach);
  const handle = handleAt(editor.handles, start, reach);
  if (handle) return dragCorner(editor, handle, pointer);
  if (!under) return null;
  const isChosen = [chosen.location?.name, chosen.gate, chosen.track].includes(under.name ?? under.gate ?? under.track);
  if (!isChosen && !(under.isMarker && pointer.pointerType === "mouse")) return null;
  editor.select(under);
  return dragWhole(editor, start);
}

const stepBetween = (from, to) => toCentimetre([to[0] - from[0], to[1] - from[1]]);
const shifted = (point, step) => [point[0] + step[0], point[1] + step[1]];

function without(scene, { locations = [], gate, track }) {
  return {
    locations: scene.locations.filter((each) => !locations.includes(each)),
    gates: scene.gates.filter((each) => !gate || !sameLink(each, gate)),
    tracks: scene.tracks.filter((each) => !track || !sameLink(each, track)),
  };
}

function dragCorner(editor, { at: corner, line, index, isNew }, pointer) {
  const { location, track } = editor.chosen;
  const isShared = (point) => !isNew && distance(point, corner) < SAME_CORNER_M;
  const moved = (points, to) => {
    if (isNew) return points === line ? points.toSpliced(index + 1, 0, to) : points;
    return points.map((point) => (isShared(point) ? to : point));
  };
  // Neighbours that meet at this corner keep their common fence.
  const joined = location && editor.snaps(pointer) ? editor.scene.locations : [];
  const neighbours = joined.filter((each) => each !== location && each.shape?.flat(2).some(isShared));
  const locations = location ? [location, ...neighbours] : [];
  const others = without(editor.scene, { locations, track });
  editor.corner = null;
  return (at, now) => {
    const to = editor.snapped(at, now, others);
    if (track) return { do: "track", was: track, now: { ...track, points: moved(line, to) } };
    const shapes = locations.map(({ name, shape }) => [name, mapRings(shape, (ring) => moved(ring, to))]);
    return { do: "reshape", shapes: Object.fromEntries(shapes) };
  };
}

function dragWhole(editor, start) {
  const { location, gate, track } = editor.chosen;
  const others = without(editor.scene, { locations: [location], gate, track });
  return (at, pointer) => {
    let step = stepBetween(start, at);
    if (gate) return { do: "gate", was: gate, now: { ...gate, at: editor.snapped(at, pointer, others) } };
    if (track) return { do: "track", was: track, now: { ...track, points: track.points.map((p) => shifted(p, step)) } };
    if (!location.shape) return { do: "place", name: location.name, position: shifted(location.position, step) };
    if (editor.snaps(pointer)) step = snappedStep(location.shape.flat(2), step, others, editor.reach(pointer));
    const shape = mapRings(location.shape, (ring) => ring.map((point) => shifted(point, step)));
    return { do: "reshape", shapes: { [location.name]: shape } };
  };
}

// The step, nudged so that the corner nearest to a neighbour lands on it.
function snappedStep(corners, step, others, reach) {
  const every = Math.ceil(corners.length / MOST_CORNERS_SNAPPED);
  let best = step;
  for (const corner of corners.filter((_, index) => index % every === 0)) {
    const target = snapTarget(others, shifted(corner, step), reach);
    if (!target) continue;
    best = [target[0] - corner[0], target[1] - corner[1]];
    reach = distance(target, shifted(corner, step));
  }
  return best;
}
