"""Draws a linkage as a designer would in FreeCAD's Sketcher, in the form that the worker reads."""

from cmath import rect
from math import radians
from string import ascii_uppercase


def sketch_of(linkage):
    """Gives the drawing of a linkage, and the choices that its panel would need."""
    linkage, lines, owners = linkage.at_start(), [], []
    for link, joints in linkage.links.items():
        points = [linkage.at(joint) for joint in joints]
        own = [(a, b) for number, b in enumerate(points) for a in points[: min(number, 2)]]
        if len(points) == 1:  # a barrel or a slotted lever is a line with a free end
            riders = [linkage.at(s.joint) for s in linkage.slides if s.on == link]
            own = [(points[0], points[0] + 1.3 * (at - points[0])) for at in riders]
        if link != "frame":
            lines += own
            owners += [link] * len(own)
    ends = [point for line in lines for point in line]
    letter = dict(zip(dict.fromkeys(ends), ascii_uppercase, strict=False))

    def name(link):
        own = (line for line, owner in zip(lines, owners, strict=True) if owner == link)
        return "".join(sorted({letter[point] for line in own for point in line}))

    chosen = {link: name(link) for link in owners}
    construction, on_lines, guides = [], [], {}
    for slide in linkage.slides:
        at, way = linkage.at(slide.joint), rect(150, radians(slide.angle))
        if slide.on == "frame":
            construction.append((at - way, at + way))
            guides[slide.link] = {"joint": letter[at], "angle": slide.angle}
            if slide.link in chosen:
                guides[slide.link]["link"] = chosen[slide.link]
        else:
            on_lines.append([*divmod(ends.index(at), 2), owners.index(slide.on)])
            chosen[slide.link] = f"block{letter[at]}"
    chosen |= guides
    drawing = {"lines": _plain(lines), "construction": _plain(construction), "on_lines": on_lines}
    return drawing, {
        "frame": sorted(letter[linkage.at(joint)] for joint in linkage.links["frame"]),
        "crank": chosen[linkage.crank],
        "output": chosen[linkage.output],
        "guides": [g for link, g in guides.items() if link not in (linkage.crank, linkage.output)],
    }


def _plain(lines):
    return [[[float(at.real), float(at.imag)] for at in line] for line in lines]
