"""The sizes of a slide's body and of its four guides."""

from dataclasses import dataclass

from ....kinematics.linkage import FRAME
from ..geometry.outline import rectangle
from ..geometry.sweep import Region
from ..links.bridged import Bridge
from ..model import Check
from ..standards import Thread, rounded_up

# A guide is this many times as wide as its dowels, and as the heads of its screws.
_WIDTH_OF_DOWEL, _WIDTH_OF_HEAD = 2, 1.6


@dataclass(frozen=True)
class SlideBody(Bridge):
    """A bridge that runs in guides. Its own x runs along them, from the pin toward the bridge.

    Its guide faces lie beside each side frame, and run from `guided_from` to its far end.
    """

    guided_from: float
    travel: tuple[float, float]  # its least and greatest shift along its own x
    guide_height: float  # along z, from the side frame
    dowel: float  # the diameter of the guides' dowels
    thread: Thread  # of the guides' screws
    checks: tuple[Check, ...]
    guide_check: Check
    dowel_check: Check

    @property
    def guide_size(self) -> complex:
        """A guide's length along x and its width along y."""
        length = self.far - self.guided_from + self.travel[1] - self.travel[0]
        width = max(_WIDTH_OF_DOWEL * self.dowel, _WIDTH_OF_HEAD * self.thread.head)
        return complex(rounded_up(length), rounded_up(width))

    def guide_corner(self, side: int) -> complex:
        """The lower left corner of the guide on the +y or the -y side, in its own coordinates."""
        y = self.width / 2 if side > 0 else -self.width / 2 - self.guide_size.imag
        return complex(self.guided_from + self.travel[0], y)

    @property
    def guide_regions(self) -> tuple[Region, ...]:
        """The space that the guides take in the assembly."""
        corners = (self.guide_corner(side) for side in (1, -1))
        return tuple(Region(FRAME, self.placed(rectangle(c, c + self.guide_size))) for c in corners)
