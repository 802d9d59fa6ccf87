"""The plain sliding joint: a bronze block that turns on a pin and runs in a slot."""

from dataclasses import replace

from ..arrangement.construction import SlidingPair
from ..links.link import Link
from ..links.plate import Plate
from ..model.common_parts import flats
from ..model.parts_list import PartsList
from ..standards import SHORTEST_BUSH, bush_diameter, rounded_up
from .slots import SlidingJoint, Slot

_OVER_BUSH = 2.0  # mm by which a block is at least wider than a bush on its pin


class BlockInSlot(SlidingJoint):
    """A bronze block that turns on a pin and runs in a slot.

    The block is as thick as the slotted link, and lies at the same level.
    """

    least_length = 1.25
    slot_fit, block_fit = "H8", "f7"

    @classmethod
    def suits(cls, pair: SlidingPair) -> bool:
        return pair.is_block

    def least_thickness(self) -> float:
        pin = self.slider.joints[0]
        by_proportion = SHORTEST_BUSH * pin.diameter / self.guide.plate_count
        return max(pin.pressure_in(self.slider).needed, by_proportion)

    def _width_and_centre(self) -> tuple[float, complex]:
        pin = self.slider.joints[0]
        as_an_eye = self.layout.proportions.eye_ratio * pin.diameter
        return rounded_up(max(as_an_eye, bush_diameter(pin.diameter) + _OVER_BUSH)), pin.centre


class Block(Link):
    """The block itself, which is a link of the linkage."""

    is_bronze = True
    sized_by_others = (
        "is a block, which takes its sizes from its pin and from the link that it runs in"
    )

    @property
    def _sliding(self) -> SlidingJoint:
        return self.layout.sliding_joints[self.member.slides_in[0]]

    @property
    def _slot(self) -> Slot:
        return self._sliding.slot

    def size(self) -> None:
        slot, thickness = self._slot, self._sliding.guide.thickness
        checks = slot.pressure, self.joints[0].pressure_in(self).at(thickness)
        self.plate = Plate(slot.centre, slot.way, slot.block, thickness, checks)

    def build(self, parts: PartsList) -> None:
        block = replace(
            self.plate_part(f"{self.name}-body"),
            kind="block",
            material=self.options.bush_material,
            flats=(flats(0j, 1, self._slot.width, self._sliding.block_fit),),
        )
        self.add_plates(parts, block, f"block/{self.name}")
