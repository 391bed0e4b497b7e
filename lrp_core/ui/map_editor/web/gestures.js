// Turn mouse, touch and keys into taps, drags, pans and pinches.
import { dragFrom } from "./dragging.js";
import { distance, midpoint } from "./geometry.js";
import { TOOLS } from "./tools.js";

const STEADY_PX = { mouse: 4, touch: 9 };
const ARROWS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

export function listenToPointers(map, editor, redraw) {
  const { view } = editor;
  const pointers = new Map();
  let press = null;

  function pixelOf(event) {
    const box = map.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  function abandon() {
    press = editor.preview = null;
  }

  map.onpointerdown = (event) => {
    if (event.button > 1) return;
    // Taking the focus saves a name that is being typed, before the selection changes.
    map.focus({ preventScroll: true, focusVisible: false });
    map.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    abandon();
    if (pointers.size === 1 && event.button === 0) press = { pixel: pixelOf(event), moved: false };
  };

  map.onpointermove = (event) => {
    const [pixel, before] = [pixelOf(event), pointers.get(event.pointerId)];
    if (!before) {
      if (editor.tool === "select") return;
      editor.hover = TOOLS[editor.tool].tap && editor.snapped(view.toGround(pixel), event);
      return redraw();
    }
    if (press && !press.moved) {
      if (distance(pixel, press.pixel) < (STEADY_PX[event.pointerType] ?? STEADY_PX.touch)) return;
      press = { moved: true, drag: dragFrom(editor, view.toGround(press.pixel), event) };
    }
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      view.pan((pixel[0] - before[0]) / 2, (pixel[1] - before[1]) / 2);
      view.zoom((distance(pixel, other) || 1) / (distance(before, other) || 1), midpoint(pixel, other));
    } else if (press?.drag) editor.preview = press.drag(view.toGround(pixel), event);
    else view.pan(pixel[0] - before[0], pixel[1] - before[1]);
    pointers.set(event.pointerId, pixel);
    redraw();
  };

  map.onpointerup = map.onpointercancel = (event) => {
    const [ended, command] = [event.type === "pointerup" && press, editor.preview];
    pointers.delete(event.pointerId);
    abandon();
    if (ended && command) editor.send(command);
    else if (ended && !ended.moved) TOOLS[editor.tool].tap?.(editor, view.toGround(ended.pixel), event);
    redraw();
  };

  map.onpointerleave = () => {
    editor.hover = null;
    redraw();
  };

  map.onwheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    view.zoom(Math.exp(-Math.max(-200, Math.min(200, pixels)) / 500), pixelOf(event));
    redraw();
  };
}

export function listenToKeys(root, editor, redraw) {
  // Streamlit cannot see that the user is typing here, and would take letters as its own shortcuts.
  root.onkeyup = root.onkeypress = (event) => event.stopPropagation();
  root.onkeydown = (event) => {
    event.stopPropagation();
    const action = event.target.matches("input, select") ? null : actionOf(event, editor);
    if (!action) return;
    event.preventDefault();
    action();
    redraw();
  };
}

function actionOf({ key, ctrlKey, metaKey, shiftKey, target }, editor) {
  if (ctrlKey || metaKey) {
    return { z: () => (shiftKey ? editor.redo() : editor.undo()), y: () => editor.redo() }[key.toLowerCase()];
  }
  if (key === "Escape") return () => editor.cancel();
  if (key === "Delete" || key === "Backspace") {
    if (editor.draft.length) return () => editor.undo();
    if (editor.tool !== "select") return null;
    return () => (editor.corner ? editor.removeCorner() : editor.deleteChosen());
  }
  if (!target.matches(".map")) return null;
  if (key in ARROWS) return () => editor.view.pan(...ARROWS[key]);
  return { Enter: () => editor.finish(), "+": () => editor.view.zoom(1.5), "-": () => editor.view.zoom(1 / 1.5) }[key];
}
