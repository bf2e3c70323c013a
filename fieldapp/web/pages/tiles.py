"""Which kinds of defect a member's survey tab offers at once, and which it folds away."""

from typing import NamedTuple

from fieldapp.survey.kinds import KINDS, Kind, Shown, shown_in
from fieldapp.survey.members import defects
from fieldapp.survey.members.member import Role
from fieldapp.survey.schema.base import Model

_ON_ANY_TIMBER: tuple[type[Model], ...] = (
    defects.Crack,
    defects.SurfaceDecay,
    defects.HeartDecay,
    defects.InsectHoles,
    defects.Knot,
)
_BY_ROLE: dict[Role, type[Model]] = {Role.PURLIN: defects.Rolled, Role.BRACKET_SET: defects.MissingPart}


class Tile(NamedTuple):
    kind: Kind
    model: type[Model]


def all_tiles() -> list[Tile]:
    return [Tile(KINDS[key], model) for key in shown_in(Shown.TILES) for model in KINDS[key].models]


def tiles_for(role: Role) -> tuple[list[Tile], list[Tile]]:
    """Those in plain view, each always in the same place, and the rest."""
    typical = defects.Lean if role.is_upright else _BY_ROLE.get(role, defects.Bow)
    models: list[type[Model]] = [*_ON_ANY_TIMBER, typical, defects.OtherDamage]
    common = [Tile(KINDS["defects"], model) for model in models]
    common += [tile for tile in all_tiles() if tile.kind.key != "defects"]
    return common, [tile for tile in all_tiles() if tile not in common]
