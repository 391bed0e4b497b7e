// The farm as drawn, and how a command will change it. The guess is shown until the saved farm comes back.
import { measure } from "./geometry.js";

export const EMPTY_SCENE = { locations: [], gates: [], tracks: [], picture: null };

export const isOnMap = (location) => Boolean(location.shape || location.position);
export const areaOf = (location) => location.area_ha ?? (location.shape ? measure(location.shape).hectares : null);
export const spotOf = (location) => (location.shape ? measure(location.shape).label.at : location.position);
export const pointsOf = (location) => location.shape?.flat(2) ?? (location.position ? [location.position] : []);
export const sameLink = (one, other) => String(one.at ?? one.points) === String(other.at ?? other.points);

export function pictureCorners({ top_left: [west, north], width_m, height_m }) {
  return [
    [west, north],
    [west + width_m, north - height_m],
  ];
}

export function extentOf({ locations, gates, tracks, picture }) {
  const drawn = [locations.flatMap(pointsOf), gates.map(({ at }) => at), tracks.flatMap(({ points }) => points)];
  return [...drawn.flat(), ...(picture ? pictureCorners(picture) : [])];
}

export function freeName(scene, nameFor) {
  const taken = new Set(scene.locations.map(({ name }) => name));
  let number = 1;
  while (taken.has(nameFor(number))) number += 1;
  return nameFor(number);
}

function swapped(links, { was, now }) {
  if (!was) return [...links, now];
  const index = links.findIndex((link) => sameLink(link, was));
  return links.map((link, each) => (each === index ? now : link)).filter(Boolean);
}

function changed(scene, name, keys) {
  return { ...scene, locations: scene.locations.map((each) => (each.name === name ? { ...each, ...keys } : each)) };
}

export function guessed(scene, command) {
  switch (command.do) {
    case "draw":
      return { ...scene, locations: [...scene.locations, command.location] };
    case "reshape":
      return Object.entries(command.shapes).reduce(
        (sofar, [name, shape]) => changed(sofar, name, { shape, position: null, area_ha: null }),
        scene,
      );
    case "place":
      return changed(scene, command.name, { position: command.position });
    case "rename":
      return changed(scene, command.old, { name: command.new });
    case "capacity":
      return changed(scene, command.name, { capacity: command.capacity });
    case "delete":
      return { ...scene, locations: scene.locations.filter(({ name }) => name !== command.name) };
    case "gate":
      return { ...scene, gates: swapped(scene.gates, command) };
    case "track":
      return { ...scene, tracks: swapped(scene.tracks, command) };
    case "move_picture":
      return { ...scene, picture: scene.picture && { ...scene.picture, top_left: command.top_left } };
    case "slide":
      return { ...scene, slid: command.by.map((metres, axis) => metres + (scene.slid?.[axis] ?? 0)) };
    case "aerial":
      return command.on ? scene : { ...scene, aerial: { ...scene.aerial, tiles: null } };
    default:
      return scene;
  }
}
