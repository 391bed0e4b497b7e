// Which part of the farm is on the screen.
import { boundsOf } from "./geometry.js";
import { roundedDown } from "./words.js";

const EMPTY_MAP_M = 800;
const PIXELS_A_METRE = { least: 0.0005, most: 40 };

export class View {
  centre = [0, 0];
  scale = 1;
  width = 0;
  height = 0;

  toScreen([x, y]) {
    return [this.width / 2 + (x - this.centre[0]) * this.scale, this.height / 2 - (y - this.centre[1]) * this.scale];
  }

  toGround([x, y]) {
    return [this.centre[0] + (x - this.width / 2) / this.scale, this.centre[1] - (y - this.height / 2) / this.scale];
  }

  get transform() {
    return `matrix(${this.scale} 0 0 ${-this.scale} ${this.toScreen([0, 0]).join(" ")})`;
  }

  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
  }

  zoom(factor, about = [this.width / 2, this.height / 2]) {
    const fixed = this.toGround(about);
    this.scale = Math.max(PIXELS_A_METRE.least, Math.min(PIXELS_A_METRE.most, this.scale * factor));
    const drifted = this.toScreen(fixed);
    this.pan(about[0] - drifted[0], about[1] - drifted[1]);
  }

  fit(points) {
    const { west, south, east, north } = boundsOf(points.length ? points : [[0, 0]]);
    this.centre = [(west + east) / 2, (south + north) / 2];
    const across = Math.max((east - west) / this.width, (north - south) / this.height);
    this.scale = across > 0 ? Math.min(0.9 / across, 4) : this.width / EMPTY_MAP_M;
  }

  shows(point) {
    const [x, y] = this.toScreen(point);
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  // A round distance that is at most 120 pixels long.
  get roundMetres() {
    return roundedDown(120 / this.scale);
  }
}
