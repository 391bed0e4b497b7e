// The aerial view's part of the panel, and its credit.
import { isOnMap } from "./scene.js";

export function aerialForm(root) {
  const [place, provider, address, credit] = ["place", "provider", "address", "credit"].map((name) =>
    root.querySelector(`[name="${name}"]`),
  );
  return { place, provider, address, credit };
}

export function turnOn(editor, { place, provider, address, credit }) {
  const text = place.value.trim();
  if (!text && !editor.scene.aerial.origin) return editor.refuse("First say where the farm is.");
  const choice = { on: true, provider: provider.value, address: address.value, credit: credit.value };
  const show = () =>
    editor.send({ do: "aerial", ...choice }, ({ refused }) => {
      if (refused) return;
      editor.tiles.forget();
      if (editor.tool === "aerial" && !editor.scene.locations.some(isOnMap)) editor.use("field");
    });
  if (!text) return show();
  // One after the other, so that no provider is asked about a place that the user is leaving.
  editor.send({ do: "locate", text }, ({ refused }) => {
    if (refused) return;
    const { message } = editor;
    place.value = "";
    editor.fit();
    show();
    editor.message = message;
  });
}

export const turnOff = (editor) => editor.send({ do: "aerial", ...editor.scene.aerial.choice, on: false });

export function aerialPanelOf(root, editor) {
  const form = aerialForm(root);
  const [ownBoxes, terms] = [".own-tiles", ".credit a"].map((selector) => root.querySelector(selector));
  let filled = null;
  return () => {
    const { choice, providers, tiles } = editor.scene.aerial;
    if (filled === null) form.provider.append(...providers.map(([name, label]) => new Option(label, name)));
    if (filled !== JSON.stringify(choice)) for (const name of ["provider", "address", "credit"]) form[name].value = choice[name];
    filled = JSON.stringify(choice);
    ownBoxes.hidden = form.provider.value !== "own";
    if (tiles?.terms) terms.href = tiles.terms;
    else terms.removeAttribute("href");
  };
}
