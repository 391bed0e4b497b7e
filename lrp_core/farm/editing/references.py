"""Keep policies pointing at the right things when locations or groups are renamed, split or deleted."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from lrp_core.basics.words import counted, listed
from lrp_core.holding.group import Group
from lrp_core.holding.holding import Holding
from lrp_core.holding.location import Location
from lrp_core.policies import Policy

_SELECTION_KEYS = {"location": ("locations",), "group": ("groups", "from_")}
_NAME_KEYS = {"location": (), "group": ("mothers", "young")}


@dataclass(frozen=True)
class NameChanges:
    """What became of a farm's locations, or of its groups."""

    noun: Literal["location", "group"]
    before: Sequence[Location] | Sequence[Group]
    after: Sequence[Location] | Sequence[Group]
    replaced: Mapping[str, Sequence[str]]
    """The new names of each thing that was renamed or split."""

    @cached_property
    def new_names(self) -> dict[str, tuple[str, ...]]:
        """The names that stand for each old name; none if it was deleted."""
        now = {thing.name for thing in self.after}
        untaken = now - {name for names in self.replaced.values() for name in names}
        new_names = {thing.name: (thing.name,) if thing.name in untaken else () for thing in self.before}
        return new_names | {old: tuple(name for name in names if name in now) for old, names in self.replaced.items()}

    @cached_property
    def _lasting_tags(self) -> set[str]:
        before, after = ({tag for thing in things for tag in thing.tags} for things in (self.before, self.after))
        return before & after

    def follow(self, word: str) -> tuple[str, ...]:
        """What a name or tag in a policy becomes."""
        return (*self.new_names.get(word, ()), *([word] if word in self._lasting_tags else []))


def follow_policies(
    policies: Sequence[Policy], name_changes: NameChanges, old: Holding
) -> tuple[list[Policy], list[str]]:
    """The policies after the change, and notes on those that it touched."""
    kept, removed, narrowed, updated = [], [], [], []
    for policy in policies:
        changes, lost = _followed(policy, name_changes)
        if not all(changes.values()):
            removed.append(policy)
            continue
        kept.append(policy.model_copy(update=changes) if changes else policy)
        if lost:
            narrowed.append(f'The policy "{policy.label}" no longer mentions {listed(lost)}.')
        elif changes:
            updated.append(policy)
    notes = [*removal_notes(removed, old, f"its {name_changes.noun}s are gone"), *_at_most_a_few(narrowed)]
    if updated:
        notes.append(f"Updated to match: {name_policies(updated)}.")
    return kept, notes


def removal_notes(removed: Sequence[Policy], old: Holding, reason: str) -> list[str]:
    """Each note quotes the rule, so that it can be made again."""
    return _at_most_a_few(
        [f'The policy "{policy.label}" was removed, as {reason}. It said: {policy.sentence(old)}' for policy in removed]
    )


def name_policies(policies: Sequence[Policy]) -> str:
    labels = listed(dict.fromkeys(f'"{policy.label}"' for policy in policies))
    return f"the policy {labels}" if len(policies) == 1 else f"{len(policies)} policies ({labels})"


def _at_most_a_few(notes: list[str], most: int = 5) -> list[str]:
    if len(notes) <= most + 1:
        return notes
    return [*notes[:most], f"The same goes for {counted(len(notes) - most, 'other rule')}."]


def _followed(policy: Policy, name_changes: NameChanges) -> tuple[dict[str, Any], list[str]]:
    """The keys that change (empty where nothing is left), and the words that were lost."""
    values: dict[str, Any] = {}
    mentioned: list[str] = []
    for key in _SELECTION_KEYS[name_changes.noun]:
        if words := getattr(policy, key, None):
            values[key] = _distinct(new_name for word in words for new_name in name_changes.follow(word))
            mentioned += words
    for key in _NAME_KEYS[name_changes.noun]:
        if name := getattr(policy, key, None):
            values[key] = next(iter(name_changes.new_names[name]), None)
    if terms := getattr(policy, "terms", None):
        names = [getattr(term, name_changes.noun) for term in terms]
        values["terms"] = tuple(
            term.model_copy(update={name_changes.noun: new_name})
            for term, name in zip(terms, names, strict=True)
            for new_name in name_changes.new_names[name]
        )
        mentioned += names
    changes = {key: value for key, value in values.items() if value != getattr(policy, key)}
    return changes, [word for word in _distinct(mentioned) if not name_changes.follow(word)]


def _distinct(words: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(words))
