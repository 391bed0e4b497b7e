// Between longitude and latitude, the farm's metres, and the numbers of web map tiles.
// The metres are those of formats/maps/projection.py, to a few centimetres at 100 km from the origin.

const EQUATOR_M = 6378137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const MEAN_RADIUS_M = 6371009;
const DEGREE = Math.PI / 180;

const dotProduct = (one, other) => one[0] * other[0] + one[1] * other[1] + one[2] * other[2];

function inSpace(lon, lat) {
  const [sin, cos] = [Math.sin(lat * DEGREE), Math.cos(lat * DEGREE)];
  const radius = EQUATOR_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin ** 2);
  return [radius * cos * Math.cos(lon * DEGREE), radius * cos * Math.sin(lon * DEGREE), radius * (1 - ECCENTRICITY_SQUARED) * sin];
}

// Points are dropped onto the plane that touches the origin, then moved out to their distance along the ground.
export function earthAround({ lon, lat }) {
  const centre = inSpace(lon, lat);
  const [sinLon, cosLon, sinLat, cosLat] = [lon, lat].flatMap((angle) => [Math.sin(angle * DEGREE), Math.cos(angle * DEGREE)]);
  const east = [-sinLon, cosLon, 0];
  const north = [-sinLat * cosLon, -sinLat * sinLon, cosLat];
  const up = [cosLat * cosLon, cosLat * sinLon, sinLat];
  return {
    toMetres(place) {
      const offset = inSpace(...place).map((value, axis) => value - centre[axis]);
      const flat = [dotProduct(offset, east), dotProduct(offset, north)];
      const sine = Math.hypot(...flat) / MEAN_RADIUS_M;
      return flat.map((metres) => (sine ? (metres * Math.asin(sine)) / sine : 0));
    },
    toDegrees([across, along]) {
      const arc = Math.hypot(across, along) / MEAN_RADIUS_M;
      const [shrink, drop] = [arc ? Math.sin(arc) / arc : 1, MEAN_RADIUS_M * (1 - Math.cos(arc))];
      const [x, y, z] = centre.map((value, axis) => value + shrink * (across * east[axis] + along * north[axis]) - drop * up[axis]);
      // Counted on from the origin, so that a farm on the date line is not torn in two.
      const turn = Math.atan2(y * cosLon - x * sinLon, x * cosLon + y * sinLon);
      return [lon + turn / DEGREE, Math.atan2(z, (1 - ECCENTRICITY_SQUARED) * Math.hypot(x, y)) / DEGREE];
    },
  };
}

export const tileAt = ([lon, lat], z) =>
  [0.5 + lon / 360, 0.5 - Math.asinh(Math.tan(lat * DEGREE)) / (2 * Math.PI)].map((share) => Math.floor(share * 2 ** z));

export const tileCorner = (x, y, z) => [(x / 2 ** z - 0.5) * 360, Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / 2 ** z))) / DEGREE];

export const zoomFor = (tileMetres, lat) => Math.round(Math.log2((2 * Math.PI * EQUATOR_M * Math.cos(lat * DEGREE)) / tileMetres));
