"""The assembly drawing: pulled apart with balloons and the parts list, then together with a section."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ...assemblies.design import Design
from ...assemblies.joined import gathered
from ...core.dimensions import MASS, TORQUE
from ...geometry import poses
from ...geometry.bezier import Points
from ...geometry.projection import project
from ...parts.callouts import Datum
from ..scene import Placed, layers, pulled_apart, stacking, thinned, turned
from . import figures
from .dimensioning import Span, untangled
from .sheets import LIMITS, Block, Drawing, papers
from .sketch import Box, Sketch, ring, spaced
from .views import FACE, SIDE, arrange, drawn, outside_view, section_view

_BALLOON = 4.5  # its radius
_PITCH = 2 * _BALLOON + 2
_MOST_LAYERS = 12  # on one sheet
_CREASE = math.radians(35)  # more than a rope's facets
_OBLIQUE = poses.turn_x(math.radians(-62)) @ poses.place(angle=math.radians(-28))
_ACROSS = poses.place(angle=math.radians(-48)) @ _OBLIQUE  # the axis runs up the sheet to the right


def _balloons(sheet: Sketch, seen: Mapping[int, Points], body: Box, room: Box) -> None:
    """A row above the view and a row below it. Each item's leader goes to an edge of its own that can be seen."""
    rows: dict[int, list[tuple[complex, int]]] = {1: [], -1: []}
    by_height = sorted(seen, key=lambda item: seen[item].imag.max() + seen[item].imag.min())
    for rank, item in enumerate(by_height):
        side = 1 if 2 * rank + 1 >= len(by_height) else -1
        rows[side].append((complex(seen[item][(side * seen[item].imag).argmax()]), item))
    for side, row in rows.items():
        row.sort(key=lambda entry: entry[0].real)
        if not row:
            continue
        edges = room.left + _BALLOON + _PITCH * np.arange(len(row))
        places = np.array(spaced((tip.real + 5 * side for tip, _ in row), [_PITCH] * len(row)))
        places = np.clip(places, edges, edges + room.right - _BALLOON - edges[-1])
        knees = places + 1j * (body.top + 8 if side > 0 else body.bottom - 8)
        for knee, k in zip(knees, untangled(knees.tolist(), [tip for tip, _ in row]), strict=True):
            tip, item = row[k]
            center = knee + 1j * side * _BALLOON
            sheet.draw("thin", [tip, knee])
            sheet.draw("outline", ring(center, _BALLOON, 36))
            sheet.arrow(tip, tip - knee)
            sheet.write(str(item), center - 1.5j, 4.2, anchor=0.5, bold=True)


def _pictorial(design: Design, bodies: Sequence[Placed], room: Box, is_apart: bool) -> Sketch:
    """An oblique view. Pulled apart, every part gets a balloon; together, those of which most can be seen."""
    fits = []
    for eye in (_OBLIQUE, _ACROSS) if is_apart else (_OBLIQUE,):
        points = np.concatenate([poses.apply(eye @ one.pose, one.mesh.vertices)[:, :2] @ [1, 1j] for one in bodies])
        box = Box.around(points)
        scale = min((room.size.real - 8) / box.size.real, (room.size.imag - 54) / box.size.imag)
        fits.append((scale * (1.15 if eye is _OBLIQUE else 1), scale, box, eye))
    _, scale, box, eye = max(fits, key=lambda fit: fit[0])
    view = project([(one.mesh, eye @ one.pose) for one in bodies], 0.05 / scale, crease=_CREASE)
    shift = room.middle - scale * box.middle
    sheet = Sketch()
    sheet.draw("fine", *(line * scale + shift for line in view.visible))
    seen = {}
    sizes = {}
    for item, name in enumerate(design.parts, 1):
        if own := [k for k, one in enumerate(bodies) if one.instance.part == name]:
            points = max((view.seen[k] for k in own), key=len)
            middle = poses.apply(eye, bodies[own[0]].bounds.mean(axis=0))
            seen[item] = (points if len(points) else np.array([complex(*middle[:2])])) * scale + shift
            sizes[item] = abs(Box.around(seen[item]).size)
    if not is_apart:
        seen = {item: seen[item] for item in sorted(seen, key=lambda item: -sizes[item])[:_MOST_LAYERS] if sizes[item]}
    _balloons(sheet, seen, Box.around(np.array(box.ring) * scale + shift), room)
    return sheet


def _groups(bodies: Sequence[Placed]) -> Iterator[tuple[str, list[Placed]]]:
    """What each sheet shows pulled apart, with its caption. A member of many parts is kept to itself."""
    names = Counter(name.partition(".")[0] for name in {one.instance.part for one in bodies} if "." in name)
    members: dict[str, list[Placed]] = {}
    for one in bodies:
        member = one.instance.part.partition(".")[0]
        members.setdefault(member if names[member] > _MOST_LAYERS / 2 else "", []).append(one)
    for member, own in sorted(members.items()):
        own = thinned(own)
        levels = layers(own)
        shares = np.array_split(np.arange(len(levels)), math.ceil(len(levels) / _MOST_LAYERS))
        for number, share in enumerate(shares, 1):
            caption = f"{member} PULLED APART".strip() + (f", {number} OF {len(shares)}" if len(shares) > 1 else "")
            chosen = pulled_apart([own[k] for level in share for k in levels[level]])
            yield caption if len(bodies) > 1 else "", turned(chosen, stacking(chosen))


def _parts_list(design: Design) -> Block:
    """Its items are those of bom.csv."""
    rows = []
    for item, (name, part) in enumerate(design.parts.items(), 1):
        source = f"{part.material.base}, {part.process.base}" if part.process else f"Buy: {part.stock.catalog}"
        rows.append((str(item), name, str(design.quantity(name)), source))
    return Block("PARTS LIST", (10, 40, 9, 53), rows, ("Item", "Part", "Qty", "Material and process"))


def _center_distances(design: Design) -> Block:
    results = (one for name, one in design.results.items() if name.endswith(("center_distance", "mounting_distance")))
    return Block.of_data("CENTER DISTANCES", (Datum(one.name, one.value, one.dimension) for one in results))


def _instructions(design: Design) -> Iterator[Block]:
    """Each joint, with its tightening torque and its lubricant or adhesive."""
    rows = []
    for joint in (joint for joint in gathered(design.joints) if joint.instruction):
        torque = TORQUE.text(joint.torque, 2) if joint.torque else ""
        rows.append((joint.name, joint.instruction, ", ".join(filter(None, (torque, joint.supply)))))
    yield Block("JOINTS", (24, 66, 22), rows, ("Joint", "Instruction", "Torque, supply"))


def _together(drawing: Drawing, bodies: Sequence[Placed]) -> None:
    boxes = np.array([one.bounds for one in bodies])
    low = boxes[:, 0].min(axis=0)
    high = boxes[:, 1].max(axis=0)
    meshes = [(one.mesh, one.pose) for one in bodies]
    slack = float((high - low).max()) / 4000
    face = outside_view(meshes, FACE, slack, False, _CREASE)
    side = (
        section_view(meshes, 0.0, slack, _CREASE)
        if low[1] < 0 < high[1]
        else outside_view(meshes, SIDE, slack, False, _CREASE)
    )
    for view, start, end in ((face, 0, 1), (face, 0, 3), (side, 0, 3)):
        start = view.box.ring[start]
        end = view.box.ring[end]
        view.marks.spans.append(Span(start, end, f"({figures.roughly(abs(end - start))})"))
    options = [(arrange([face, side], room, (1, 1j)), room) for room in (drawing.room, drawing.wide_room)]
    layout, room = max(options, key=lambda option: option[0].scale if option[0] else 0)
    if layout:
        drawing.sheet(figures.scale_text(layout.scale)).add(drawn([face, side], layout, room))


def assembly_drawing(
    design: Design, bodies: Sequence[Placed], checksum: str, limits: Sequence[Datum] = (), steps: Sequence[str] = ()
) -> bytes:
    """`limits` are the sizes to which the design gives tolerances, and `steps` the order of assembly.

    Call it in the design's unit system.
    """
    drawing = Drawing(design, checksum, "assembly", papers()[0])
    groups = list(_groups(bodies))
    for caption, shown in ([("ASSEMBLED", bodies)] if len(groups) > 1 else []) + groups:
        sheet = drawing.sheet()
        sheet.add(_pictorial(design, shown, drawing.room, shown is not bodies))
        sheet.write(caption[-60:], complex(drawing.room.left, drawing.room.top - 3), 4.0, bold=True)
    notes = ["Items are numbered as in bom.csv."]
    if sum(len(own) for _, own in groups) < len(bodies):
        notes.append("Not every repeated part is shown pulled apart.")
    notes += [f"{' and '.join(sorted(pair))}: {fit}." for pair, fit in design.fits.items()]
    blocks = [_parts_list(design), Block.of_data(LIMITS, limits), _center_distances(design)]
    blocks.append(Block.of_notes(steps, "ORDER OF ASSEMBLY"))
    drawing.tabulate([*blocks, *_instructions(design), Block.of_notes(notes)])
    _together(drawing, bodies)
    mass = MASS.text(math.fsum(design.parts[one.part].mass for one in design.instances), 3)
    see = "see the parts list"
    return drawing.pdf({"Material": see, "Process": "assemble", "Quantity": "1", "Mass": mass, "Tolerance": "none"})
