// Numbers as a person would write them.

export const figure = (value, digits = 0) => value.toLocaleString("en-GB", { maximumFractionDigits: digits });
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// The user's label and factor for each metric unit. They come with the scene.
export const UNITS = {};

const inUnit = (metric, unit, digits) => `${figure(metric * UNITS[unit].factor, digits)} ${UNITS[unit].label}`.replace(/^(1 \w+e)s$/, "$1");
const isLong = (metres) => (metres / 1000) * UNITS.km.factor >= 0.9999;

export const lengthText = (metres) => (isLong(metres) ? inUnit(metres / 1000, "km", 2) : inUnit(metres, "m", 0));

export function areaText(hectares) {
  const shown = hectares * UNITS.ha.factor;
  return shown < 0.1 ? inUnit(hectares * 10000, "m²", 0) : inUnit(hectares, "ha", shown < 10 ? 2 : 1);
}

// The longest distance within this one that is a round number in the user's unit.
export function roundedDown(metres) {
  const factor = isLong(metres) ? UNITS.km.factor / 1000 : UNITS.m.factor;
  const power = 10 ** Math.floor(Math.log10(metres * factor));
  return (power * ([5, 2].find((multiple) => multiple * power <= metres * factor) ?? 1)) / factor;
}
