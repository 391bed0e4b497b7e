// Streamlit calls this whenever the data changes. The editor outlives the page, so a visit to another loses nothing.
import { listenToControls } from "./controls.js";
import { Editor } from "./editor.js";
import { listenToKeys, listenToPointers } from "./gestures.js";
import { painterOf } from "./painting.js";
import { panelOf } from "./panel.js";
import { TileLayer } from "./tiles.js";

const RETRY_MS = 5000;

function build(template, data) {
  const root = template.content.firstElementChild.cloneNode(true);
  const [map, editor] = [root.querySelector(".map"), new Editor(data)];
  const [paint, fillPanel] = [painterOf(map, editor), panelOf(root, editor)];
  let frame = null;

  // The panel is filled at once, so that what is typed next goes to the thing just chosen.
  function redraw() {
    queueMicrotask(fillPanel);
    frame ??= requestAnimationFrame(() => {
      frame = null;
      const { trouble } = editor.aerialView;
      if (editor.view.width && root.isConnected) paint();
      if (editor.aerialView.trouble !== trouble) fillPanel();
    });
  }

  editor.tiles = new TileLayer(root.querySelector(".tiles"), redraw);
  window.ononline = () => {
    editor.tiles.forget();
    redraw();
  };

  new ResizeObserver(([{ contentRect: { width, height } }]) => {
    if (!width || !height) return;
    const isFirstSight = !editor.view.width;
    Object.assign(editor.view, { width, height });
    if (isFirstSight) editor.fit();
    redraw();
  }).observe(map.parentElement);
  listenToPointers(map, editor, redraw);
  listenToKeys(root, editor, redraw);
  listenToControls(root, editor, redraw);
  window.onbeforeunload = () => (editor.outbox.waiting.length ? true : null);
  return { root, editor, redraw };
}

export default function ({ parentElement, data, setStateValue }) {
  const template = parentElement.querySelector("template");
  const earlier = window.lrpMap?.editor;
  const isNewHistory = earlier?.history !== data.history;
  if (isNewHistory && data.is_first && earlier?.saved.farm === data.farm) earlier.resume(data);
  else if (isNewHistory) {
    window.lrpMap?.root.remove();
    window.lrpMap = build(template, data);
  }
  const { root, editor, redraw } = window.lrpMap;
  const isArriving = root.parentNode !== template.parentNode;
  if (isArriving) template.after(root);
  editor.deliver = (post) => {
    setStateValue("post", post);
    // Streamlit drops what is sent while it is reconnecting.
    clearTimeout(window.lrpMap.retry);
    window.lrpMap.retry = setTimeout(() => root.isConnected && editor.outbox.waiting.length && editor.post(), RETRY_MS);
  };
  editor.receive(data);
  if ((isArriving || isNewHistory) && editor.outbox.waiting.length) editor.post();
  redraw();
}
