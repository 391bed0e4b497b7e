// Numbers as a person would write them.

export const figure = (value, digits = 0) => value.toLocaleString("en-GB", { maximumFractionDigits: digits });
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
export const lengthText = (metres) => (metres < 1000 ? `${figure(metres)} m` : `${figure(metres / 1000, 2)} km`);

export function areaText(hectares) {
  if (hectares < 0.1) return `${figure(hectares * 10000)} m²`;
  return `${figure(hectares, hectares < 10 ? 2 : 1)} ha`;
}
