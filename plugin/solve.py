"""From a checked spec to everything that is known about its design."""

from collections.abc import Mapping

from ..export.bulk import bulk_figures
from ..export.parts.design import Loading, NoLayout, lay_out_parts
from ..export.parts.model import Machine
from ..export.parts.model.masses import link_masses
from ..export.result import Result
from ..kinematics import Cycle, DesignError
from ..kinematics.forces import (
    Load,
    Mass,
    Reactions,
    StatedMass,
    press_loads,
    press_masses,
    sizing_loads,
)
from ..kinematics.forces.figures.estimates import estimated, stand_ins
from ..kinematics.forces.figures.work import work_figures
from ..kinematics.forces.sizing import in_a_row
from ..kinematics.motion import motion_figures
from ..kinematics.timing import timing_figures, timing_tables
from .spec.curve import CurveReading
from .spec.root import Spec


def solve(spec: Spec) -> Result:
    synthesis = spec.mechanism.synthesize(spec.drive.rotation, spec.drive.speed)
    cycle, speed = synthesis.cycle, synthesis.speed or spec.drive.speed
    if speed is None:
        raise DesignError("is missing: give the strokes a minute", "drive.speed")
    table_options = spec.tables.options()
    handoff_options = spec.handoff.options(cycle)
    timing = timing_tables(cycle, speed, spec.tables.heights)
    study = spec.tolerances.study(synthesis) if spec.tolerances else None
    load = spec.load.load(cycle) if spec.load else Load()
    reading = spec.load.reading(cycle) if spec.load else CurveReading()
    given = {link: mass.mass(cycle, link) for link, mass in spec.masses.items()}
    machine, no_machine = _parts(spec, cycle, speed, load, given)
    of_parts = link_masses(machine.placed) if machine else {}
    loads = press_loads(
        cycle,
        speed,
        load,
        press_masses(cycle, load, of_parts, given),
        machine.journals if machine else {},
        table_options.crank_deg,
    )
    return Result(
        name=spec.name,
        spec=spec.model_dump(mode="json", exclude_none=True),
        cycle=cycle,
        speed=speed,
        dimensions=synthesis.dimensions,
        figures={
            **motion_figures(cycle, speed),
            **work_figures(cycle, speed, load),
            **timing_figures(cycle, speed),
            **synthesis.figures,
            **(spec.optimise.figures(cycle) if spec.optimise else {}),
            **loads.figures,
            **(bulk_figures(machine) if machine else {}),
            **(study.figures if study else {}),
        },
        warnings=(
            *synthesis.warnings,
            *reading.warnings,
            *loads.warnings,
            *(machine.warnings if machine else (str(no_machine),)),
            *(study.warnings if study else ()),
        ),
        requirements=synthesis.requirements,
        spans=synthesis.spans,
        tables={**timing, **synthesis.tables, **loads.tables, **(study.tables if study else {})},
        loads=loads,
        machine=machine,
        no_machine=no_machine,
        tolerances=study,
        table_options=table_options,
        handoff_options=handoff_options,
        drawing_options=spec.drawing.options(),
        estimated=() if machine else estimated(loads.figures, stand_ins(cycle, load, given)),
        curve_notes=reading.notes,
    )


def _parts(
    spec: Spec, cycle: Cycle, speed: float, load: Load, given: Mapping[str, StatedMass]
) -> tuple[Machine, None] | tuple[None, DesignError]:
    """The machine, or why there is none: motion and forces are worth having without it."""

    def reactions(of_parts: Mapping[str, Mass]) -> Reactions:
        masses = press_masses(cycle, load, of_parts, given)
        return in_a_row(sizing_loads(cycle, speed, load, masses))

    options = spec.parts.options(cycle.linkage)
    loading = Loading(reactions, load.friction, load.stated)
    try:
        return lay_out_parts(cycle, loading, options, spec.mechanism.roomier), None
    except NoLayout as refusal:
        return None, refusal
