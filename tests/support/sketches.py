"""Draws a linkage as a designer would in a DXF file."""

from itertools import pairwise

import ezdxf

INSUNITS = {"mm": (4, 1.0), "in": (1, 25.4), "m": (6, 1000.0), None: (0, 1.0)}


def drawing(linkage, unit="mm", version="R2018", polylines=False, labels=True):
    """An ezdxf document. The frame also gets a line, which must not count."""
    code, size = INSUNITS[unit]
    document = ezdxf.new(version, units=code) if version != "R12" else ezdxf.new(version)
    space = document.modelspace()

    def xy(point):
        return point.real / size, point.imag / size

    def on(layer):
        if layer not in document.layers:
            document.layers.add(layer, color=1 + len(document.layers) % 6)
        return {"layer": layer}

    reach = max(linkage.distance(a, b) for a in linkage.joints for b in linkage.joints)
    for link, joints in linkage.links.items():
        points = [xy(linkage.at(joint)) for joint in joints]
        if link == "frame" or len(points) == 1:
            for point in points:
                space.add_circle(point, 0.015 * reach / size, on(link))
        elif polylines:
            add = space.add_polyline2d if version == "R12" else space.add_lwpolyline
            add(points, close=len(points) > 2, dxfattribs=on(link))
        else:
            ring = points + points[:1] * (len(points) > 2)
            for start, end in pairwise(ring):
                space.add_line(start, end, on(link))
    for slide in linkage.slides:
        layer = f"guide-{slide.link}" + f"-on-{slide.on}" * (slide.on != "frame")
        middle, half = linkage.at(slide.joint), 0.1 * reach * slide.direction
        space.add_line(xy(middle - half), xy(middle + half), on(layer))
    for joint in linkage.joints if labels else ():
        text = space.add_text(joint, height=0.025 * reach / size, dxfattribs=on("names"))
        text.set_placement(xy(linkage.at(joint) + 0.02 * reach * (1 + 1j)))
    pivot = linkage.at(next(iter(linkage.joints)))
    space.add_line(
        xy(pivot - 0.03 * reach * (1 + 1j)), xy(pivot + 0.03 * reach * (1 - 1j)), on("frame")
    )
    return document


def saved(document, folder, name="sketch", **options):
    path = folder / f"{name}.dxf"
    document.saveas(path, **options)
    return path
