// The aerial view. Each tile is fitted to the farm's metres, so what is traced over it has its true size.
import { earthAround, tileAt, tileCorner, zoomFor } from "./earth.js";
import { boundsOf } from "./geometry.js";

const TILE_PX = 256;
const WIDEST_ZOOM = 7;
const MOST_TILES = 200;
const COARSER_TRIES = 4;
const ASK_EVERY_MS = 200;
const FURTHEST_KM = 300; // From the origin. Areas there are still true to 0.05%.

function addressOf(template, [z, x, y]) {
  const count = 2 ** z;
  const numbers = { z, x: ((x % count) + count) % count, y, "-y": count - 1 - y };
  return template.replace(/\{(z|x|-?y)\}/g, (_, name) => numbers[name]);
}

// The tiles that cover the screen, or why there are none.
function tilesInView(view, earth, deepest, [dx, dy]) {
  if (Math.hypot(...view.centre) > FURTHEST_KM * 1000) {
    return { trouble: "This is too far from the farm to measure truly. Press Fit, or say again where the farm is." };
  }
  const placeOf = ([x, y]) => earth.toDegrees([x - dx, y - dy]);
  const z = Math.min(deepest, zoomFor(TILE_PX / view.scale, placeOf(view.centre)[1]));
  const pixels = [0, view.width / 2, view.width].flatMap((x) => [0, view.height].map((y) => [x, y]));
  const { west, east, south: top, north: bottom } = boundsOf(pixels.map((pixel) => tileAt(placeOf(view.toGround(pixel)), z)));
  if (z < WIDEST_ZOOM || (east - west + 1) * (bottom - top + 1) > MOST_TILES) return { trouble: "Zoom in to see the picture." };
  const wanted = [];
  for (let y = Math.max(top, 0); y <= Math.min(bottom, 2 ** z - 1); y++) {
    for (let x = west; x <= east; x++) wanted.push([z, x, y]);
  }
  return { wanted };
}

export class TileLayer {
  tiles = new Map(); // By their numbers: the image, and whether it is "waiting", "loaded" or "failed".
  address = null;
  timer = null;

  constructor(holder, redraw) {
    Object.assign(this, { holder, redraw });
  }

  forget() {
    for (const key of [...this.tiles.keys()]) this.drop(key);
  }

  drop(key) {
    const { image } = this.tiles.get(key);
    image.onload = image.onerror = null;
    image.removeAttribute("src");
    image.remove();
    this.tiles.delete(key);
  }

  // Returns whether any picture shows, and otherwise a sentence that says why not.
  paint({ aerial, slid = [0, 0] }, view) {
    const address = aerial?.tiles?.address ?? null;
    if (address !== this.address) this.forget();
    this.address = address;
    if (!address) return {};
    const earth = earthAround(aerial.origin);
    const { wanted = [], trouble } = tilesInView(view, earth, aerial.tiles.deepest, slid);
    const needed = new Map(wanted.flatMap((tile) => this.withStandIns(tile)).map((tile) => [String(tile), tile]));
    this.ask([...needed.values()].filter((tile) => !this.tiles.has(String(tile))));
    const states = [...needed.keys()].map((key) => this.tiles.get(key)?.state ?? "waiting");
    const isWaiting = states.includes("waiting");
    let shows = false;
    for (const [key, { image, state, tile }] of [...this.tiles]) {
      const corners = this.cornersOf(tile, earth, view, slid);
      // What is already on the screen stays until the tiles that replace it have come.
      const bridges = isWaiting && state === "loaded" && overlapsScreen(corners, view);
      if (!needed.has(key) && !bridges) this.drop(key);
      else if (state === "loaded") {
        Object.assign(image.style, { transform: fitted(corners), zIndex: tile[0] });
        if (!image.parentNode) this.holder.append(image);
        shows = true;
      }
    }
    return { shows, trouble: shows ? "" : (trouble ?? (isWaiting ? "Waiting for the picture…" : whyNoPicture())) };
  }

  // A provider may have no close picture of a place, so a wider tile stands in for one that failed.
  withStandIns([z, x, y], tries = COARSER_TRIES) {
    const hasFailed = this.tiles.get(String([z, x, y]))?.state === "failed";
    return [[z, x, y], ...(hasFailed && tries ? this.withStandIns([z - 1, x >> 1, y >> 1], tries - 1) : [])];
  }

  // Providers ask for light use, so the levels that a quick zoom passes through are skipped.
  ask(missing) {
    if (!missing.length || this.timer) return;
    this.timer = setTimeout(() => {
      this.timer = null;
      this.redraw();
    }, ASK_EVERY_MS);
    for (const tile of missing) {
      const held = { tile, image: new Image(TILE_PX, TILE_PX), state: "waiting" };
      held.image.onload = held.image.onerror = ({ type }) => {
        held.state = type === "load" ? "loaded" : "failed";
        this.redraw();
      };
      // Some providers require a referrer. The rest of this page's address may open a private workspace.
      Object.assign(held.image, { alt: "", referrerPolicy: "origin", src: addressOf(this.address, tile) });
      this.tiles.set(String(tile), held);
    }
  }

  cornersOf([z, x, y], earth, view, [dx, dy]) {
    return [[x, y], [x + 1, y], [x, y + 1]].map((corner) => {
      const [east, north] = earth.toMetres(tileCorner(...corner, z));
      return view.toScreen([east + dx, north + dy]);
    });
  }
}

// A pixel too large, so that no seam shows.
function fitted([start, ...ends]) {
  const sides = ends.map((end) => [end[0] - start[0], end[1] - start[1]]);
  const steps = sides.flatMap((side) => side.map((part) => (part * (1 + 1 / Math.hypot(...side))) / TILE_PX));
  return `matrix(${[...steps, ...start].join(",")})`;
}

function overlapsScreen(corners, { width, height }) {
  const { west, east, south, north } = boundsOf(corners);
  return east > 0 && west < width && north > 0 && south < height;
}

function whyNoPicture() {
  const why = navigator.onLine
    ? "the provider sent none. It may not cover this place, its address may be wrong, or the internet may be down"
    : "there is no internet";
  return `No picture: ${why}. You can still draw.`;
}
