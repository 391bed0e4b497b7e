// What lies under the pointer, and what a point snaps to.
import { distance, encloses, measure, midpoint, nearestOnSide, sidesOf, toCentimetre } from "./geometry.js";
import { spotOf } from "./scene.js";

const CORNER_GAP_PX = 16;
const ROOM_FOR_CORNERS_PX = { few: 36, many: 130 };
const GATE_REACH_M = 12;
const SHORTEST_SIDE_PX = 44;

export const hasMarker = (location) => Boolean(location.position || (location.shape && location.kind === "building"));

function isNear({ west, south, east, north }, [x, y], reach) {
  return x >= west - reach && x <= east + reach && y >= south - reach && y <= north + reach;
}

function nearest(candidates, point, reach, at = (candidate) => candidate) {
  let found = null;
  for (const candidate of candidates) {
    const gap = distance(at(candidate), point);
    if (gap <= reach) [found, reach] = [candidate, gap];
  }
  return found;
}

// The result is a selection: {name}, {gate} or {track}. Small things win over the fields beneath them.
export function thingAt(scene, point, reach) {
  // From far off, gates would leave no part of a field to tap.
  const gateReach = Math.max(reach / 2, GATE_REACH_M);
  const markers = [
    ...scene.gates.filter(({ at }) => distance(at, point) <= gateReach).map((gate) => ({ at: gate.at, thing: { gate } })),
    ...scene.locations.filter(hasMarker).map((each) => ({ at: spotOf(each), thing: { name: each.name } })),
  ];
  const marker = nearest(markers, point, reach * 1.1, ({ at }) => at);
  if (marker) return { ...marker.thing, isMarker: true };
  const track = scene.tracks.findLast(({ points }) =>
    sidesOf(points, false).some(([a, b]) => distance(nearestOnSide(point, a, b), point) <= reach / 2),
  );
  if (track) return { track };
  const [smallest] = scene.locations
    .filter(({ shape }) => shape && isNear(measure(shape).box, point, 0) && encloses(shape, point))
    .sort((one, other) => measure(one.shape).hectares - measure(other.shape).hectares);
  return smallest ? { name: smallest.name } : null;
}

// Handles would hide so small a shape, and leave nowhere to take hold of it.
export function isCramped(shape, view) {
  const { west, south, east, north } = measure(shape).box;
  const room = ROOM_FOR_CORNERS_PX[shape.flat(2).length > 8 ? "many" : "few"];
  return Math.max(east - west, north - south) * view.scale < room;
}

// Corners to drag, and dots between them that add a corner. Crowded corners appear as the user zooms in.
export function handlesOf({ location, track }, view) {
  if (location?.shape && isCramped(location.shape, view)) return [];
  const lines = location?.shape?.flat() ?? (track ? [track.points] : []);
  const handles = [];
  for (const line of lines) {
    let last = null;
    line.forEach((at, index) => {
      const isEnd = track && index === line.length - 1;
      if (last && !isEnd && distance(at, last) * view.scale < CORNER_GAP_PX) return;
      handles.push({ at, line, index });
      last = at;
    });
    sidesOf(line, !track).forEach(([a, b], index) => {
      if (distance(a, b) * view.scale < SHORTEST_SIDE_PX) return;
      handles.push({ at: midpoint(a, b), line, index, isNew: true });
    });
  }
  return handles.filter(({ at }) => view.shows(at));
}

export const handleAt = (handles, point, reach) => nearest(handles, point, reach, ({ at }) => at);

// The nearest corner within reach, or else the nearest point of a side; null in open ground.
export function snapTarget(scene, point, reach) {
  const rings = scene.locations
    .filter(({ shape }) => shape && isNear(measure(shape).box, point, reach))
    .flatMap(({ shape }) => shape.flat());
  const tracks = scene.tracks.map(({ points }) => points);
  const spots = [...scene.gates.map(({ at }) => at), ...scene.locations.map((each) => each.position).filter(Boolean)];
  const corner = nearest([...spots, ...rings.flat(), ...tracks.flat()], point, reach);
  if (corner) return corner;
  const sides = [...rings.flatMap((ring) => sidesOf(ring)), ...tracks.flatMap((track) => sidesOf(track, false))];
  const onSides = sides.map(([a, b]) => nearestOnSide(point, a, b));
  const onSide = nearest(onSides, point, reach);
  return onSide && toCentimetre(onSide);
}
