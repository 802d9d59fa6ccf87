"""Searches the ways to stack a bay's links so that nothing meets during the turn."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations, islice, product
from math import inf

from .conflict import Conflict, Unbuildable
from .footprints import Footprints, bending
from .geometry.sweep import Region, Sweep
from .holders import holders
from .rig import Member, Rig, Runner
from .stack import Bay, Post, Reach, capped_rod, is_forged

Levels = Mapping[Member, int]
Span = tuple[float, float]
MOST_STEPS = 10_000  # partial stacks looked at in one bay
MOST_FOUND = 1200  # stacks compared, times the members in each


class Stacker:
    """The stacks of one bay. `obstacles` counts what stood in the way."""

    def __init__(
        self, rig: Rig, bay: int, symmetric: bool, prints: Footprints, sweep: Sweep
    ) -> None:
        self.rig, self.index, self.symmetric = rig, bay, symmetric
        self.prints, self.sweep = prints, sweep
        self.obstacles: Counter[Conflict] = Counter()
        self.members = rig.in_bay(bay)
        joints = dict.fromkeys(joint for member in self.members for joint in member.pins)
        self.on: dict[Post, list[Member]] = {
            joint: [m for m in self.members if joint in m.pins] for joint in joints
        }
        self.on |= {r: [m, rig.host(r)] for m in self.members for r in m.tongues}
        self.fixed = [joint for joint in joints if rig.in_walls(joint)]
        # A post passes inside a block or an eccentric where it crosses the link round that.
        for member in self.members:
            if member.form == "block":
                self.on[member.pins[0]].append(rig.host(member.rides[0]))
        for member in (member for member in self.members if member.form == "eccentric"):
            self.on[member.pins[0]] += self.on[member.pins[1]]
        self._plates = cache(self._plates_meet)
        self._blocks = cache(self._post_meets_plate)
        self._posts = cache(self._posts_meet)

    def best(self) -> list[Bay]:
        """The stacks, those that bend their pins least first."""
        free = [m for m in self.members if m.levelled]
        found: list[Bay] = []
        self._steps = 0
        most = MOST_FOUND // max(len(free), 1)
        for depth in range(1, len(free) + 1) if free else (0,):
            had = bool(found)
            found += islice(self._bays(free, {}, depth), most)
            if had:  # one level more than the least may shorten the pins; two will not
                break
        return sorted(found, key=lambda bay: bending(self.members, bay, self.prints))

    def complete(self, levels: Levels, kept: Mapping[str, Reach] | None = None) -> Bay:
        """The bay with these levels, and with the reaches that are `kept`; or `Unbuildable`."""
        if kept is not None:  # the search has checked its own
            self._check_levels(levels, list(levels))
        reach = {joint: self._reach(joint, levels, kept) for joint in self.fixed}
        spans = {
            post: self._span(post, levels, reach.get(post) if isinstance(post, str) else None)
            for post in self.on
        }
        self._check_posts(levels, reach, spans)
        own, prints = self.members, self.prints
        cheeks = {
            m: self._beyond((r,), m, levels, spans) for m, r in prints.cheeks.items() if m in own
        }
        rails = {
            m: self._beyond(g, None, levels, spans) for m, g in prints.guides.items() if m in own
        }
        held = holders(self.rig, own, self.symmetric, levels, reach)
        return Bay(self.symmetric, levels, reach, held, cheeks, rails)

    def _note(self, failure: Unbuildable) -> None:
        if isinstance(failure.reason, Conflict):
            self.obstacles[failure.reason] += 1

    def _bays(self, free: list[Member], levels: Levels, depth: int) -> Iterator[Bay]:
        """Every way to fill exactly `depth` levels; blocks go with the link that they run in."""
        self._steps += 1
        if len(free) < depth - len(set(levels.values())) or self._steps > MOST_STEPS:
            return
        if not free:
            try:
                yield self.complete(levels)
            except Unbuildable as failure:
                self._note(failure)
            return
        blocks = [self.rig.rider(runner) for runner in free[0].slots if runner.plain]
        for level in range(depth):
            tried = {**levels, **dict.fromkeys([free[0], *blocks], level)}
            try:
                self._check_levels(tried, [free[0], *blocks])
            except Unbuildable as failure:
                self._note(failure)
            else:
                yield from self._bays(free[1:], tried, depth)

    def _check_levels(self, levels: Levels, added: list[Member]) -> None:
        """What the added members bring that can be judged before every member has its level."""
        for first, second in product(levels, added):
            beside = first is not second and levels[first] == levels[second]
            if beside and (conflict := self._plates(first, second)):
                raise Unbuildable(conflict)
        for post, members in self.on.items():
            moved = self.rig.plies > 1 or any(member in members for member in added)
            if not moved and not any(self._blocks(post, member) for member in added):
                continue
            reach: Reach | None = "stubs" if post in self.fixed and self.symmetric else None
            if conflict := self._crossed(post, self._span(post, levels, reach), levels):
                raise Unbuildable(conflict)

    def _span(self, post: Post, levels: Levels, reach: Reach | None) -> Span:
        """The levels that a post crosses; a wall is infinitely far."""
        if any(member.form == "slide" for member in self.on[post]):
            return -inf, inf
        own = [levels[member] for member in self.on[post] if member in levels]
        low, high = min(own, default=inf), max(own, default=-inf)
        if any(m.form == "eccentric" and post == m.pins[1] for m in self.on[post]):
            return low, high  # a pair of rods gets a pair of eccentrics
        if self.rig.plies > 1 and own:  # on its way to the next ply it crosses every level
            high = max(levels.values())
        inward = reach in ("through", "back") or (self.symmetric and reach is None and own)
        return -inf if inward else low, inf if reach in ("through", "stubs", "front") else high

    def _crossed(self, post: Post, span: Span, levels: Levels) -> Conflict | None:
        inside = (member for member, level in levels.items() if span[0] <= level <= span[1])
        return next(filter(None, (self._blocks(post, member) for member in inside)), None)

    def _reach(self, joint: str, levels: Levels, kept: Mapping[str, Reach] | None) -> Reach:
        """Right across where nothing sweeps over it; else the sides that are free and needed."""
        ways: list[Reach] = ["through", "stubs"] if self.symmetric else ["through", "back", "front"]
        link, linkage = self.rig.shafts.get(joint), self.rig.linkage
        if link:
            bays = [arm.bay for arm in self.rig.arms(link)]
            last = self.index == self.rig.bays - 1
            if self.index < bays[-1] or (link == linkage.output and last):
                ways = [way for way in ways if way != "back"]
            if self.index > bays[0] or link == linkage.crank:
                ways = [way for way in ways if way != "front"]
        # Stubs cannot carry a link on the mid-plane, nor one between their own arm's plates.
        innermost = min(self.on[joint], key=lambda member: levels.get(member, 0))
        if self.symmetric and (not levels.get(innermost) or link not in (None, innermost.link)):
            ways = ["through"]
        ways = [kept[joint]] if kept else ways
        for way in ways:
            span = self._span(joint, levels, way)
            conflict = self._crossed(joint, span, levels)
            if way == "through" and len(ways) > 1:
                moving = (post for post in self.on if post not in self.fixed)
                conflict = conflict or next(
                    filter(None, (self._posts(joint, p) for p in moving)), None
                )
            if not conflict:
                return way
        raise Unbuildable(conflict or "")

    def _check_posts(
        self, levels: Levels, reach: Mapping[str, Reach], spans: Mapping[Post, Span]
    ) -> None:
        def one_piece(arm: Member) -> bool:
            """Only then may a crank pin overlap its shaft."""
            forged = arm.form == "web" and is_forged(self.rig, arm, levels, reach)
            whole = forged and (not self.symmetric or capped_rod(self.rig, arm, levels))
            return bool(whole) or arm.form == "eccentric"

        forged = [set(arm.pins) for arm in self.members if one_piece(arm)]
        for first, second in combinations(self.on, 2):
            share = max(spans[first][0], spans[second][0]) <= min(spans[first][1], spans[second][1])
            if share and {first, second} not in forged and (found := self._posts(first, second)):
                raise Unbuildable(found)

    def _beyond(
        self,
        regions: tuple[Region, ...],
        slide: Member | None,
        levels: Levels,
        spans: Mapping[Post, Span],
    ) -> int:
        """The first level from which a slide's cheeks, or else guides, are free out to the wall."""
        name = slide.link if slide else "a guide"
        own = slide.pins if slide else ()
        reached = [0 if self.symmetric else max(levels.values(), default=0)]
        for region in regions:
            for member, level in levels.items():
                if level > max(reached) and self.sweep.clash(region, self.prints.plates[member]):
                    reached.append(level)
            for post, (low, high) in spans.items():
                if post not in own and self.sweep.clash(
                    region, flange := self.prints.flanges[post]
                ):
                    if high == inf or (low == -inf and not self.symmetric):
                        raise Unbuildable(Conflict(name, _named(post), (region, flange)))
                    reached.append(int(high))
        return max(reached) + 1

    def _plates_meet(self, first: Member, second: Member) -> Conflict | None:
        for block, host in ((first, second), (second, first)):
            if block.form == "block" and block.rides[0] in host.slots:
                return None
        regions = self.prints.plates[first], self.prints.plates[second]
        return Conflict(first.link, second.link, regions) if self.sweep.clash(*regions) else None

    def _post_meets_plate(self, post: Post, member: Member) -> Conflict | None:
        regions = self.prints.plates[member], self.prints.posts[post]
        if member in self.on[post] or not self.sweep.clash(*regions):
            return None
        return Conflict(member.link, _named(post), regions)

    def _posts_meet(self, first: Post, second: Post) -> Conflict | None:
        regions = self.prints.flanges[first], self.prints.flanges[second]
        if any(m.form == "eccentric" and set(m.pins) == {first, second} for m in self.members):
            return None
        return (
            Conflict(_named(first), _named(second), regions) if self.sweep.clash(*regions) else None
        )


def _named(post: Post) -> str:
    return f"the tongue of {post.rider}" if isinstance(post, Runner) else f"the pin at {post}"
