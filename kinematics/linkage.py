"""A planar mechanism, described by one assembled pose."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import isfinite
from typing import Any, Literal, TypeAlias, cast

from .errors import DesignError
from .plane import heading

FRAME = "frame"
Rotation = Literal["ccw", "cw"]


@dataclass(frozen=True)
class Slide:
    """`link` slides on `on` without turning; its `joint` runs along a line at `angle` degrees."""

    link: str
    on: str
    joint: str
    angle: float

    @property
    def direction(self) -> complex:
        return heading(self.angle)


# What joins two links: the name of a pin, or a slide.
Pair: TypeAlias = str | Slide


@dataclass(frozen=True)
class Linkage:
    """Joints at (x, y) in mm, and the links that hold them. The link `frame` is fixed.

    The pose picks each loop's assembly. A joint in one link only is a traced point; in three or
    more, a shared pin. `rotation` is the crank's, seen from +z.

    With a `travel`, the link `crank` goes that far and returns: degrees counter-clockwise if it is
    pivoted on the frame, or else mm along its slide. `phase_deg` tells where in that cycle the pose
    is: 0 at the start of the travel, and 180 at its end.
    """

    joints: Mapping[str, tuple[float, float]]
    links: Mapping[str, tuple[str, ...]]
    slides: tuple[Slide, ...] = ()
    crank: str = "crank"
    output: str = "slide"
    rotation: Rotation = "ccw"
    travel: float | None = None
    phase_deg: float = 0.0

    def __post_init__(self) -> None:
        self._check_links()
        self._check_slides()
        self._check_ends()
        self._check_drive()

    def at(self, joint: str) -> complex:
        return complex(*self.joints[joint])

    def distance(self, first: str, second: str) -> float:
        return abs(self.at(first) - self.at(second))

    def links_at(self, joint: str) -> tuple[str, ...]:
        return tuple(link for link, joints in self.links.items() if joint in joints)

    def pivot(self, link: str) -> str | None:
        """The frame joint that this moving link turns about, if there is one."""
        return next((joint for joint in self.links[link] if joint in self.links[FRAME]), None)

    @cached_property
    def pins(self) -> tuple[str, ...]:
        """The joints that connect links: all but the traced points."""
        return tuple(joint for joint in self.joints if len(self.links_at(joint)) > 1)

    @cached_property
    def output_slide(self) -> Slide | None:
        """The output's guide on the frame; None when the output rocks."""
        return next((s for s in self.slides if (s.link, s.on) == (self.output, FRAME)), None)

    @cached_property
    def drive_slide(self) -> Slide | None:
        """The guide of a crosshead or a piston that drives; None when the drive is pivoted."""
        if self.pivot(self.crank):
            return None
        slides = [slide for slide in self.slides if slide.link == self.crank]
        return min(slides, key=lambda slide: slide.on != FRAME, default=None)

    @property
    def datum(self) -> str:
        """The joint that sizes count from: the pivot of the crank or of the barrel.

        For a crosshead it is the frame's first joint, or the crosshead's own if there is none.
        """
        slide = self.drive_slide
        if slide is None:
            return cast(str, self.pivot(self.crank))
        return self.pivot(slide.on) or next(iter(self.links[FRAME]), slide.joint)

    @property
    def sense(self) -> int:
        """+1 when the drive leaves the pose counter-clockwise or along its slide, else -1."""
        if self.travel is not None:
            return 1 if (self.travel > 0) == (self.phase_deg % 360 < 180) else -1
        return 1 if self.rotation == "ccw" else -1

    def turned(self, angle_deg: float) -> "Linkage":
        """The whole mechanism, turned counter-clockwise about the origin."""
        turn = heading(angle_deg)
        return replace(
            self,
            joints=coordinates({joint: self.at(joint) * turn for joint in self.joints}),
            slides=tuple(replace(s, angle=(s.angle + angle_deg) % 360) for s in self.slides),
        )

    def mirrored(self) -> "Linkage":
        """The mirror image in the y axis, with the crank running the other way."""
        image = replace(
            self,
            joints={joint: (0.0 - x, y) for joint, (x, y) in self.joints.items()},
            slides=tuple(replace(s, angle=(180 - s.angle) % 360) for s in self.slides),
        )
        if self.travel is None:
            return replace(image, rotation="cw" if self.rotation == "ccw" else "ccw")
        return image if self.drive_slide else replace(image, travel=-self.travel)

    def at_start(self) -> "Linkage":
        """The linkage posed at the start of its drive's travel, as a spec describes it."""
        if not self.phase_deg:
            return self
        from .solver import Solver  # it builds on this module

        return Solver(self).state(-self.phase_deg).posed()

    def as_spec(self) -> dict[str, Any]:
        """The `[mechanism]` section that describes this pose, or the start of a travel."""
        if self.phase_deg:
            return self.at_start().as_spec()
        return {
            "type": "linkage",
            "crank": self.crank,
            "output": self.output,
            "joints": {joint: [float(x), float(y)] for joint, (x, y) in self.joints.items()},
            "links": {link: list(joints) for link, joints in self.links.items()},
            "slides": [
                {"link": s.link, "on": s.on, "joint": s.joint, "angle": float(s.angle)}
                for s in self.slides
            ],
        }

    def _check_links(self) -> None:
        if FRAME not in self.links:
            raise DesignError(f"one link must be named '{FRAME}'", "mechanism.links")
        for link, joints in self.links.items():
            key = f"mechanism.links.{link}"
            if not joints and link != FRAME:  # the frame may hold guides alone
                raise DesignError("a link needs at least one joint", key)
            for joint in joints:
                if joint not in self.joints:
                    raise DesignError(_unknown("joint", joint, self.joints), key)
                if joints.count(joint) > 1:
                    raise DesignError(f"joint {joint} is listed twice", key)
        for joint, point in self.joints.items():
            key = f"mechanism.joints.{joint}"
            if len(point) != 2 or not all(map(isfinite, point)):
                raise DesignError("a joint needs two finite coordinates", key)
            if not self.links_at(joint):
                raise DesignError("no link holds this joint", key)

    def _check_slides(self) -> None:
        key = "mechanism.slides"
        for slide in self.slides:
            for link in (slide.link, slide.on):
                if link not in self.links:
                    raise DesignError(_unknown("link", link, self.links), key)
            if slide.link == slide.on:
                raise DesignError(f"{slide.link} cannot slide on itself", key)
            if slide.joint not in self.links[slide.link]:
                raise DesignError(f"{slide.joint} is not a joint of {slide.link}", key)
            if not isfinite(slide.angle):
                raise DesignError(f"the angle of {slide.link} is not finite", key)

    def _check_ends(self) -> None:
        if self.rotation not in ("ccw", "cw"):
            raise DesignError(f"is {self.rotation!r}, not 'ccw' or 'cw'", "drive.rotation")
        for role, link in (("crank", self.crank), ("output", self.output)):
            if link not in self.links:
                raise DesignError(_unknown("link", link, self.links), f"mechanism.{role}")
            if link == FRAME:
                raise DesignError(
                    f"the frame is fixed and cannot be the {role}", f"mechanism.{role}"
                )
        if self.crank == self.output:
            raise DesignError("the crank cannot be the output too", "mechanism.output")
        if self.output_slide is None and self.pivot(self.output) is None:
            raise DesignError(
                f"{self.output} must slide on the frame or rock about a frame joint",
                "mechanism.output",
            )

    def _check_drive(self) -> None:
        pivots = sum(joint in self.links[FRAME] for joint in self.links[self.crank])
        if pivots != 1 and self.drive_slide is None:
            raise DesignError(
                f"{self.crank} must share exactly one joint with the frame, or be the link that "
                "slides in one of mechanism.slides",
                "mechanism.crank",
            )
        if self.travel is None:
            if self.drive_slide:
                raise DesignError(
                    f"is missing: {self.crank} slides, so it cannot turn as a crank does; give "
                    "the mm that it travels from the given pose",
                    "drive.travel",
                )
        elif not isfinite(self.travel) or self.travel == 0:
            raise DesignError(f"is {self.travel:g}, so {self.crank} would not move", "drive.travel")
        elif self.rotation != "ccw":
            raise DesignError(
                "is for a crank that turns fully; the sign of drive.travel gives the direction",
                "drive.rotation",
            )


def coordinates(points: Mapping[str, complex]) -> dict[str, tuple[float, float]]:
    """Complex points as the `joints` of a linkage. Adding zero clears a negative zero."""
    return {name: (float(z.real) + 0.0, float(z.imag) + 0.0) for name, z in points.items()}


def _unknown(kind: str, name: str, known: Mapping[str, object]) -> str:
    return f"there is no {kind} '{name}'; the {kind}s are {', '.join(known)}"
