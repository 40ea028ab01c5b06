"""The Spejd actions that build and change groups."""

from collections.abc import Callable, Sequence

from .actions import Action, Match
from .conditions import Item

#: Picks the groups of a match that a new group replaces. It is given the match and the new group's head.
Absorbed = Callable[[Match, Item], Sequence[Item]]

ABSORBED: dict[str, Absorbed] = {
    "group": lambda match, head: (),
    "attach": lambda match, head: [head] if head.type else (),
    "join": lambda match, head: [item for item in match.matched if item.type],
}


def grouping(label: str | None, syntactic: int, semantic: int, absorbed: Absorbed) -> Action:
    """Without a `label`, the new group has the type of its head, which must be a group."""

    def act(match: Match) -> bool:
        first, second = match.element(syntactic), match.element(semantic)
        if not (first and second and (kind := label or first[0].type)):
            return False
        heads = (first[0].heads[0], second[0].heads[1])
        match.built.append(Item(match.matched[0].start, match.matched[-1].end, heads, kind))
        match.dissolved += absorbed(match, first[0])
        return True

    return act


def renaming(number: int, label: str) -> Action:
    def act(match: Match) -> bool:
        groups = [item for item in match.element(number) if item.type]
        match.renamed += [(group, label) for group in groups]
        return bool(groups)

    return act
