"""Which figures rest on stand-ins, because no parts could be laid out."""

from collections.abc import Collection, Iterable, Mapping
from enum import Enum, auto

from ...cycle import Cycle
from ...linkage import FRAME
from ..load import Load
from ..masses import StatedMass


class StandIn(Enum):
    """Something that comes from the parts, and is guessed when there are none."""

    MASSES = auto()  # a link weighs nothing, or its stated mass is spread like a thin bar
    BEARINGS = auto()  # friction acts in the smallest bushes that carry the forces
    STIFFNESS = auto()  # the press is taken as rigid


_MASSES, _BEARINGS, _STIFFNESS = StandIn
# What a figure depends on, by the start of its name. Any other figure depends on all three.
_DEPENDS_ON: dict[tuple[str, ...], set[StandIn]] = {
    ("rated_deg", "rated_torque_ideal", "rated_drive_force_ideal", "zone_"): set(),
    ("rated_drive_travel", "process_energy", "lever_check", "servo_steady_strokes"): set(),
    ("rated_",): {_BEARINGS},
    ("capacity_used", "energy_kJ", "motor_power", "mechanism_efficiency"): {_BEARINGS, _STIFFNESS},
    ("max_shaking",): {_MASSES},
    ("pin_peaks", "guide_peaks"): {_MASSES, _STIFFNESS},
    ("stiffness", "stretch", "contact_deg", "release_deg", "snap_", "shut_height"): {_STIFFNESS},
}


def stand_ins(cycle: Cycle, load: Load, given: Mapping[str, StatedMass]) -> set[StandIn]:
    """What has to be guessed for a design with no parts. `given` are the spec's own masses."""
    complete = {
        link
        for link, mass in given.items()
        if mass.centre is not None and mass.inertia_kg_m2 is not None
    }
    guessed = {
        _MASSES: not set(cycle.linkage.links) <= {FRAME, *complete},
        _BEARINGS: load.friction > 0,
        _STIFFNESS: bool(load.process) and load.stiffness is None,
    }
    return {stand_in for stand_in, is_guessed in guessed.items() if is_guessed}


def estimated(names: Iterable[str], guessed: Collection[StandIn]) -> tuple[str, ...]:
    """Those of these figures of force and drive that rest on one of the stand-ins."""

    def depends_on(name: str) -> set[StandIn]:
        listed = (needs for starts, needs in _DEPENDS_ON.items() if name.startswith(starts))
        return next(listed, set(StandIn))

    return tuple(name for name in names if not depends_on(name).isdisjoint(guessed))
