// What the buttons and boxes do.
import { aerialForm, turnOff, turnOn } from "./aerial.js";
import { distance } from "./geometry.js";
import { pictureCorners, pointsOf } from "./scene.js";
import { UNITS } from "./words.js";

const LARGEST_PICTURE_MB = 25;

export function listenToControls(root, editor, redraw) {
  const box = (name) => root.querySelector(`[name="${name}"]`);
  const actions = {
    tool: ({ tool, name }) => {
      editor.use(tool, name);
      editor.message = null;
    },
    choose: ({ name }) => {
      editor.use("select");
      editor.select({ name });
      const points = pointsOf(editor.chosen.location);
      if (!points.every((point) => editor.view.shows(point))) editor.view.fit(points);
    },
    deselect: () => editor.select(null),
    outline: () => editor.use("field", editor.chosen.location.name),
    undo: () => editor.undo(),
    redo: () => editor.redo(),
    finish: () => editor.finish(),
    cancel: () => editor.cancel(),
    snap: () => (editor.snapping = !editor.snapping),
    dismiss: () => (editor.message = null),
    zoom: ({ by }) => editor.view.zoom(Number(by)),
    fit: () => editor.fit(),
    delete: () => editor.deleteChosen(),
    remove_corner: () => editor.removeCorner(),
    split: () => split(editor, box("paddocks").valueAsNumber),
    choose_picture: () => box("picture").click(),
    scale_picture: () => scalePicture(editor, box("metres").valueAsNumber / UNITS.m.factor),
    remove_picture: () => editor.send({ do: "remove_picture" }),
    aerial_on: () => turnOn(editor, aerialForm(root)),
    aerial_off: () => turnOff(editor),
  };
  const changes = {
    name: ({ value }) => editor.rename(value),
    capacity: (input) => setCapacity(editor, input),
    passage: ({ value }) => editor.changeLink({ passage: value }),
    picture: (input) => addPicture(editor, input).then(redraw),
  };

  root.onclick = ({ target, detail: clicks }) => {
    const button = target.closest("button");
    if (!button) return;
    actions[button.dataset.do](button.dataset);
    // The button may now be hidden, and the keys should go on working.
    if (clicks) root.querySelector(".map").focus({ preventScroll: true, focusVisible: false });
    redraw();
  };
  root.onchange = ({ target }) => {
    changes[target.name]?.(target);
    redraw();
  };
  root.addEventListener("focusout", redraw);
  for (const [name, action] of [["metres", actions.scale_picture], ["paddocks", actions.split]]) {
    box(name).onkeydown = ({ key }) => {
      if (key === "Enter") action();
      redraw();
    };
  }
}

function setCapacity(editor, { value, valueAsNumber, validity }) {
  const { location } = editor.chosen;
  if (!location) return;
  if (!validity.valid) return editor.refuse(`${location.name}: type its capacity as a number, 0 or more.`);
  editor.send({ do: "capacity", name: location.name, capacity: value === "" ? null : valueAsNumber });
}

function split(editor, paddocks) {
  if (!Number.isInteger(paddocks)) return editor.refuse("Type a whole number of paddocks.");
  editor.send({ do: "split", name: editor.chosen.location.name, paddocks });
}

async function addPicture(editor, input) {
  const [file] = input.files;
  input.value = "";
  if (!file) return;
  if (file.size > LARGEST_PICTURE_MB * 1e6) {
    return editor.refuse(`${file.name} is over ${LARGEST_PICTURE_MB} MB. Crop it, or use a screenshot of it.`);
  }
  const address = await new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(reader.result ?? "");
    reader.readAsDataURL(file);
  });
  const { centre, width, scale } = editor.view;
  const content = address.split(",")[1] ?? "";
  editor.send({ do: "add_picture", source: file.name, content, centre, span_m: width / scale }, ({ refused }) => {
    if (!refused) showPicture(editor, "scale_picture");
  });
}

function scalePicture(editor, metres) {
  const [one, other] = editor.draft;
  if (!other || !distance(one, other)) return editor.refuse("First tap two different points on the picture.");
  if (!(metres > 0)) return editor.refuse(`Type the distance between the two points, in ${UNITS.metres.label}.`);
  editor.send({ do: "scale_picture", one, other, metres }, ({ refused }) => {
    if (!refused) showPicture(editor, "field");
  });
}

function showPicture(editor, tool) {
  editor.use(tool);
  if (editor.scene.picture) editor.view.fit(pictureCorners(editor.scene.picture));
}
