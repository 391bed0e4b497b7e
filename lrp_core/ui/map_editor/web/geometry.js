// Plane geometry in metres. A shape is a list of polygons; a polygon is its outline, then any holes.

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const midpoint = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
export const toCentimetre = (point) => point.map((metres) => Math.round(metres * 100) / 100);
export const mapRings = (shape, change) => shape.map((rings) => rings.map(change));

export function sidesOf(points, closed = true) {
  const sides = points.map((point, index) => [point, points[(index + 1) % points.length]]);
  return closed ? sides : sides.slice(0, -1);
}

export function lengthOf(points) {
  return sidesOf(points, false).reduce((sum, [a, b]) => sum + distance(a, b), 0);
}

function ringArea(ring) {
  return Math.abs(sidesOf(ring).reduce((sum, [a, b]) => sum + a[0] * b[1] - b[0] * a[1], 0)) / 2;
}

export function hectaresOf(shape) {
  const signed = shape.flatMap((rings) => rings.map((ring, index) => (index ? -1 : 1) * ringArea(ring)));
  return signed.reduce((sum, area) => sum + area, 0) / 10000;
}

export function boundsOf(points) {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const [x, y] of points) {
    box.west = Math.min(box.west, x);
    box.east = Math.max(box.east, x);
    box.south = Math.min(box.south, y);
    box.north = Math.max(box.north, y);
  }
  return box;
}

export function nearestOnSide(point, a, b) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.max(0, Math.min(1, along));
  return [a[0] + share * dx, a[1] + share * dy];
}

// Where the east-west line at y meets the shape's sides, from west to east.
function crossingsAt(shape, y) {
  return shape
    .flat()
    .flatMap((ring) => sidesOf(ring))
    .filter(([a, b]) => a[1] > y !== b[1] > y)
    .map(([a, b]) => a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]))
    .sort((one, other) => one - other);
}

export function encloses(shape, point) {
  return crossingsAt(shape, point[1]).filter((x) => x < point[0]).length % 2 === 1;
}

export function crossesItself(ring) {
  const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const straddles = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0;
  const sides = sidesOf(ring);
  return sides.some((one, index) => sides.slice(index + 2).some((two) => straddles(one, two) && straddles(two, one)));
}

// The middle of a wide stretch near the centre, which stays inside an L-shape or a field with a pond.
function labelSpot(shape, box) {
  let best = { score: 0, at: shape[0][0][0], width: 0 };
  for (const share of [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8]) {
    const y = box.south + share * (box.north - box.south);
    const xs = crossingsAt(shape, y);
    for (let index = 0; index < xs.length; index += 2) {
      const width = xs[index + 1] - xs[index];
      const score = width * (1 - 2 * Math.abs(share - 0.5));
      if (score > best.score) best = { score, at: [xs[index] + width / 2, y], width };
    }
  }
  return best;
}

const measured = new WeakMap();

// Shapes are never changed in place, so each is measured once.
export function measure(shape) {
  if (!measured.has(shape)) {
    const box = boundsOf(shape.flat(2));
    measured.set(shape, { box, hectares: hectaresOf(shape), label: labelSpot(shape, box) });
  }
  return measured.get(shape);
}
