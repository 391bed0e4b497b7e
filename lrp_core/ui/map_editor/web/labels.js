// Choose the names that fit. The rest appear as the user zooms in.
import { measure } from "./geometry.js";
import { hasMarker } from "./picking.js";
import { areaOf, isOnMap, spotOf } from "./scene.js";
import { areaText } from "./words.js";

const LETTER_PX = 6.2;
const LINE_PX = 14;
const MOST_LETTERS = 24;
const FEWEST_LETTERS = 7;

// Paddocks often differ only in a final number, so a long name loses its middle.
function shortened(name, most) {
  const letters = [...name];
  return letters.length <= most ? name : `${letters.slice(0, most - 4).join("")}…${letters.slice(-3).join("")}`;
}

function wrapped(name, room) {
  const space = name.lastIndexOf(" ", room);
  if (name.length <= room || space < 1) return [shortened(name, room)];
  return [name.slice(0, space), shortened(name.slice(space + 1), room)];
}

function boxOf([x, y], names, area) {
  const lines = [...names.map((text) => ({ kind: "name", text })), ...(area ? [{ kind: "area", text: area }] : [])];
  const width = Math.max(...lines.map(({ text }) => text.length)) * LETTER_PX;
  return { x, y, width, height: lines.length * LINE_PX, lines };
}

// The places where a label could go, best first.
function boxesFor(location, isChosen, view) {
  const [x, y] = view.toScreen(spotOf(location));
  if (hasMarker(location)) {
    return [y + 19, y - 19].map((beside) => boxOf([x, beside], [shortened(location.name, MOST_LETTERS)]));
  }
  const { label, hectares } = measure(location.shape);
  const width = label.width * view.scale;
  const height = (hectares * 10000 * view.scale ** 2) / width;
  const room = Math.min(MOST_LETTERS, Math.floor((width + 4) / LETTER_PX));
  if (!isChosen && (height < LINE_PX * 0.7 || room < Math.min(FEWEST_LETTERS, location.name.length))) return [];
  const names = wrapped(location.name, Math.max(room, FEWEST_LETTERS));
  const hasRoomForArea = width > 52 && height > (names.length + 1.6) * LINE_PX;
  return [...(hasRoomForArea ? [boxOf([x, y], names, areaText(areaOf(location)))] : []), boxOf([x, y], names)];
}

const overlap = (one, other) =>
  Math.abs(other.x - one.x) < (other.width + one.width) / 2 + 2 &&
  Math.abs(other.y - one.y) < (other.height + one.height) / 2;

export function labelsFor(scene, chosen, view) {
  const rank = (location) => (location === chosen ? 2e9 : hasMarker(location) ? 0 : areaOf(location));
  const inView = scene.locations.filter((location) => isOnMap(location) && view.shows(spotOf(location)));
  const taken = inView.filter(hasMarker).map((location) => {
    const [x, y] = view.toScreen(spotOf(location));
    return { x, y, width: 8, height: 12, lines: [] };
  });
  for (const location of inView.sort((one, other) => rank(other) - rank(one))) {
    const boxes = boxesFor(location, location === chosen, view);
    const free = boxes.find((box) => !taken.some((other) => overlap(box, other)));
    if (free || location === chosen) taken.push(free ?? boxes[0]);
  }
  return taken.flatMap(({ x, y, height, lines }) =>
    lines.map((line, row) => ({ ...line, x, y: y - height / 2 + (row + 0.5) * LINE_PX })),
  );
}
