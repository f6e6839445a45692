"""Give each feature of a part to an operation that can make it, and put the operations in order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ...core.dimensions import System, unit_system
from ...core.errors import GeometryError
from ...core.processes import Process
from ...parts.part import Part
from .anatomy import features_of
from .body import GEAR_CUTTING, Body
from .hardening import is_spoiled_by_quench, treatment_of, treatment_text
from .operations import METHODS, finishing_step, has_spare, holds_band, objection
from .route import Feature, Operation, Route
from .stock import stock_for


class _UnmadeError(Exception):
    """No operation can make a feature. It holds the reasons."""


class _Planner:
    def __init__(self, body: Body) -> None:
        self.body = body
        self.material = body.part.material
        self.own = body.process
        self.treatment = treatment_of(body)
        self.hardness = 0.0 if self.treatment else self.material.hardness or 0.0  # of the stock
        self.main = self._main()
        self.to_be_left_full: list[Feature] = []
        self.sent_out: list[tuple[Feature, str]] = []
        # A wire cuts what is hard right through as easily as what is soft, but would cut a case away.
        self.cuts_hard = self.material.treatment == "harden"

    def _main(self) -> str:
        """The operation of the part's own process."""
        if self.own.prints:
            return "print"
        by_process = {method.process: name for name, method in reversed(METHODS.items())}
        return by_process.get(self.own.base, "cut")

    def process(self, name: str) -> Process | None:
        if name == self.main or METHODS[name].process == self.own.base:
            return self.own
        return Process.named(base) if (base := METHODS[name].process) else None

    def _candidates(self, feature: Feature) -> Sequence[str]:
        """The operations that might begin a feature, the likeliest first."""
        kind = feature.kind
        is_cutter = self.main in ("cut", "wire")
        if self.main == "print" or (kind == "teeth" and self.main != "turn"):
            return [self.main]
        if kind == "faces":
            return ["face"]
        if kind == "thread":
            return ["mill" if self.main == "mill" and not feature.thread else "thread"]
        if is_cutter and self.body.part.is_flat and not (kind == "tapped" and self.main == "wire" and self.cuts_hard):
            return [self.main]
        on_lathe = ["turn"] if self.body.is_round and feature.is_central else []
        if kind == "turned":
            return ["turn"]
        if kind in ("seat", "groove"):
            return on_lathe or ["mill"]
        if kind in ("hole", "tapped", "countersink"):
            is_recess = kind == "hole" and not feature.is_through and 0 < feature.depth < feature.size
            return [*on_lathe, *(("mill", "drill") if is_recess else ("drill", "mill"))]
        can_broach = self.main in ("turn", *GEAR_CUTTING) and (feature.is_central or kind == "width")
        can_wire = kind == "opening"
        if is_cutter and can_wire:
            return [self.main, "mill"]
        return [*(["broach"] if can_broach else []), "mill", *(["wire"] if can_wire else [])]

    def _first_able(self, feature: Feature, names: Sequence[str], to_limits: bool = False) -> tuple[str, list[str]]:
        """The first of some operations that can make a feature, and why those before it cannot."""
        reasons = []
        for name in names:
            process = self.process(name)
            reason = objection(name, process, feature, self.material, self.hardness)
            if not reason and to_limits and not holds_band(name, process, feature):
                reason = f"its limits are too close to {name}"
            if not reason:
                return name, reasons
            reasons.append(reason)
        raise _UnmadeError(*reasons)

    def _finishers(self, feature: Feature, begun: str) -> Sequence[str]:
        """The operations that might bring a feature to its limits."""
        if begun == "wire" and not has_spare(feature):
            return ["skim"]
        if feature.kind == "hole" and not self.material.is_quenched:
            return list(dict.fromkeys([finishing_step(self.material, feature.size), "bore", "grind"]))
        if begun in ("print", "cut") and feature.kind != "hole":
            return ["face"] if feature.kind == "faces" else ["mill", "grind"]
        return ["grind"]

    def steps(self, feature: Feature) -> list[str]:
        """The operations that make a feature, in order."""
        begun, reasons = self._first_able(feature, self._candidates(feature))
        if begun == "wire" != self.main:
            self.sent_out.append((feature, reasons[-1]))
        if feature.kind == "tapped":
            return [begun, self._first_able(feature, ["tap"])[0]]
        if feature.is_ground and self.material.is_metal:
            return [begun, self._first_able(feature, ["grind"], to_limits=True)[0]]
        is_made_soft = self.material.is_quenched and not (begun == "wire" and self.cuts_hard)
        if is_made_soft and is_spoiled_by_quench(feature, self.body):
            finishers = ["skim"] if begun == "wire" and not has_spare(feature) else ["grind"]
        elif holds_band(begun, self.process(begun), feature):
            return [begun]
        else:
            finishers = self._finishers(feature, begun)
        if not has_spare(feature):
            self.to_be_left_full.append(feature)
        return [begun, self._first_able(feature, finishers, to_limits=True)[0]]

    def order(self) -> list[str]:
        names = list(METHODS)
        if self.cuts_hard:
            names.remove("wire")
            names.insert(names.index("skim"), "wire")
        return names

    def operation(self, name: str, features: Sequence[Feature], has_threads: bool) -> Operation:
        verb = METHODS[name].verb
        if self.treatment and name == self.treatment.name:
            masked = " Keep the threads soft." if has_threads and self.treatment.case_depth is not None else ""
            return Operation(name, f"{verb}{treatment_text(self.treatment)}.{masked}")
        if name == "print":
            text = f"{verb} it with its {self.body.part.stock.build_direction.upper()} axis up."
        else:
            verb = f"{self.own.base.capitalize()}-cut" if name == "cut" else verb
            text = f"{verb}: {_listed(features, pilots=name != 'tap')}."
        if name in ("print", "cut") and (bare := [one for one in features if one in self.to_be_left_full]):
            text += f" The files leave no stock for finishing, so leave some on: {_listed(bare)}."
        return Operation(name, text, tuple(features), self.process(name))


def counted(feature: Feature) -> str:
    return (f"{feature.count} × " if feature.count > 1 else "") + feature.name


def _listed(features: Sequence[Feature], pilots: bool = False) -> str:
    words = (counted(one) + (" (its pilot)" if pilots and one.kind == "tapped" else "") for one in features)
    return "; ".join(words)


def route_of(part: Part, units: System | None = None) -> Route:
    """How a made part is made. `units` picks the series of its stock, and the units of its words.

    It raises `GeometryError` if the part cannot be drawn.
    """
    with unit_system(units or "metric"):
        body = Body(part)
        stock = stock_for(body, units or "metric")
        planner = _Planner(body)
        made = defaultdict(list)
        unmade = []
        shaping: list[Process | None] = [body.process]
        for feature in features_of(body, stock):
            try:
                steps = planner.steps(feature)
                shaping.append(planner.process(steps[0]))
                for name in steps:
                    made[name].append(feature)
            except _UnmadeError as error:
                unmade.append((feature, "; ".join(dict.fromkeys(error.args))))
        done = {*made, *([planner.treatment.name] if planner.treatment else [])}
        operations = [planner.operation(name, made[name], "tap" in done) for name in planner.order() if name in done]
    processes = {one.base: one for one in shaping if one}
    return Route(
        stock, tuple(operations), planner.treatment, tuple(processes.values()), tuple(unmade), tuple(planner.sent_out)
    )


def supplier_of(part: Part, units: System | None) -> str:
    """The part's own process; but all those of its route, where a wire or a beam makes only some of it."""
    assert part.process
    try:
        route = route_of(part, units)
    except GeometryError:
        return part.process.base
    is_cut_whole = part.is_flat and part.process.cuts_through
    is_shared = any(process.cuts_through for process in route.processes) and not is_cut_whole
    return route.process_names if is_shared else part.process.base
