"""Refuses an override that the chosen layout has no place for, so that none is ignored."""

from collections.abc import Iterable

from ...kinematics import DesignError
from ...kinematics.linkage import FRAME
from .arrangement.construction import Member
from .layout import Layout


def check_overrides(layout: Layout) -> None:
    """Raises `DesignError` for the first override that has no effect on the parts."""
    options, construction = layout.options, layout.arrangement.construction
    for link in options.width:
        if link != FRAME:
            _require_own_sizes(layout, construction.of_link(link), f"parts.width.{link}")
    for name in options.eye_diameter:
        link, _, joint = name.rpartition("-")
        members = (member for member in construction.at(joint) if link in ("", member.link))
        _require_own_sizes(layout, members, f"parts.eye_diameter.{name}")
    for link in options.shank_width:
        plates = (layout.links[member].plate for member in construction.of_link(link))
        if not any(plate and plate.has_shank for plate in plates):
            raise DesignError(
                f"has no effect: {link} is not a plain two-eye link, or has no room for a shank",
                f"parts.shank_width.{link}",
            )


def _require_own_sizes(layout: Layout, members: Iterable[Member], key: str) -> None:
    links = [layout.links[member] for member in members]
    if all(link.sized_by_others for link in links):
        raise DesignError(f"has no effect: {links[0].name} {links[0].sized_by_others}", key)
