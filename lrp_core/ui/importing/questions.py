"""The widgets for what the user may say about a file."""

from dataclasses import fields

import streamlit as st

from lrp_core.formats.choices import UNIT_NAMES, AmbiguousFile, Choices, Imported
from lrp_core.formats.tables.kinds import KINDS
from lrp_core.formats.tables.text import ENCODINGS
from lrp_core.formats.vocabulary.stock import SPECIES
from lrp_core.ui.text import plain

_SYSTEMS = {
    "EPSG:27700": "British National Grid",
    "EPSG:2157": "Irish Transverse Mercator",
    "EPSG:29903": "Irish Grid",
    "EPSG:28992": "Dutch RD New",
    "EPSG:2154": "French Lambert-93",
    "EPSG:25832": "UTM 32N, as in Germany",
    "EPSG:2193": "New Zealand Transverse Mercator",
    "EPSG:3857": "Web Mercator",
    "EPSG:4326": "Longitude and latitude",
}
# For each choice: its label, and its options with their names.
_WIDGETS: dict[str, tuple[str, dict[str, str]]] = {
    "table": ("What the table lists", {name: kind.label for name, kind in KINDS.items()}),
    "species": ("Kind of animal", {species: species.capitalize() for species in SPECIES}),
    "sheet": ("Sheet or layer", {}),
    "name_column": ("Column with the names", {}),
    "area_unit": ("Unit of the areas", {unit: name.capitalize() for unit, name in UNIT_NAMES.items()}),
    "crs": ("Coordinate system", {code: f"{name} ({code})" for code, name in _SYSTEMS.items()}),
    "decimal": ("Decimal mark", {"point": "Point: 1,250.5", "comma": "Comma: 1.250,5"}),
    "dates": ("Order of dates", {"day-first": "Day first: 31/12/2027", "month-first": "Month first: 12/31/2027"}),
    "covers": ("What the covers count", {"total": "All the grass", "above-residual": "Grass above the residual"}),
    "growth": ("Plan for", {"years": "Each measured year", "curve": "The mean of the years"}),
    "encoding": ("Text encoding", ENCODINGS),
}


class Answers:
    """One file's choices. They are kept apart from the widgets, which come and go as questions are settled."""

    def __init__(self, file_id: str) -> None:
        if st.session_state.get("_import_answers", (None,))[0] != file_id:
            st.session_state["_import_answers"] = (file_id, {})
        self.file_id, self.given = st.session_state["_import_answers"]

    def choices(self) -> Choices:
        return Choices(**self.given)

    def ask(self, choice: str, found: Imported | None = None, placeholder: str = "Automatic") -> None:
        label, names = _WIDGETS[choice]
        current = self.given.get(choice) or (found.used.get(choice) if found else None)
        options = list(names) or (list(found.options.get(choice, [])) if found else [])
        options += [current] if current and current not in options else []
        key = f"import-{choice}-{self.file_id}-{current}"
        st.selectbox(
            label,
            options,
            index=options.index(current) if current else None,
            format_func=lambda option: names.get(option, option),
            placeholder=placeholder,
            accept_new_options=choice == "crs",
            help="If yours is not listed, type its EPSG code, such as EPSG:32610." if choice == "crs" else None,
            key=key,
            on_change=lambda: self._answer(choice, st.session_state[key]),
            width=340 if choice == "crs" else 280,
        )

    def put(self, question: AmbiguousFile) -> None:
        asked = question.mistakes[0]
        st.warning(f"**{plain(asked.place)}**: {plain(asked.what)} {plain(asked.cure)}", icon=":material/help:")
        self.ask(question.choice, placeholder="Choose")

    def _answer(self, choice: str, answer: object) -> None:
        # Corrections are of one table's columns and stock, which these change.
        outdated = {"sheet": ("table", "columns", "classes"), "table": ("classes",), "columns": ("classes",)}
        for other in outdated.get(choice, ()):
            self.given.pop(other, None)
        self.given[choice] = answer

    def correct(self, choice: str, name: str, key: str) -> None:
        """Keep what the box with this key says of one column or one class."""
        if answer := st.session_state[key]:
            self._answer(choice, tuple((dict(self.given.get(choice, ())) | {name: answer}).items()))

    def offer(self, found: Imported) -> None:
        """The choices that matter for this file."""
        matter = {
            "sheet": len(found.options.get("sheet", ())) > 1,
            "name_column": "name_column" in found.options,
            "area_unit": "area_unit" in found.used,
            "covers": "covers" in found.used,
            "growth": "growth" in found.used,
            "encoding": any("encoding" in note for note in found.notes),
        }
        with st.container(horizontal=True):
            for choice in (field.name for field in fields(Choices) if field.name in _WIDGETS):
                is_asked_elsewhere = choice == "table" or (choice == "species" and found.unknown_stock)
                if (matter.get(choice) or self.given.get(choice)) and not is_asked_elsewhere:
                    self.ask(choice, found)

    def offer_to_forget(self) -> None:
        if any(self.given.values()):
            st.button("Undo my choices", on_click=self.given.clear)
