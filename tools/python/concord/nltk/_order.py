"""The order in which one of NLTK's chart strategies gives a sentence's trees.

That is the order in which its agenda happens to meet edges, and no rule about trees describes it.
So the agenda is played over just the edges that the trees are made of, which takes no search and no
unification. Where a strategy predicts, an edge that leads nowhere can bring a useful one forward,
and the order is then only near to NLTK's.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from concord import _core
from concord.nltk._strategies import Strategy
from concord.nltk._translation import Translation, name_of

_Goal = tuple[str, int]
"""A category's name and a position. NLTK predicts without regard to features."""

_Phrase = tuple[str, int, int]
"""A label, which is empty for a word, with its start and end."""


class _Edge:
    """Those of a sentence are made once, and so compare by identity."""

    __slots__ = ("after", "end", "goal", "phrase", "start", "wants", "ways")

    def __init__(self, start: int, end: int) -> None:
        self.start, self.end = start, end
        # Of a complete edge: what it has found, and the goal that this meets.
        self.phrase: _Phrase | None = None
        self.goal: _Goal = "", start
        # Of an incomplete one: what it becomes with each next daughter, and their goals.
        self.after: dict[_Phrase | None, _Edge] = {}
        self.wants: dict[_Goal, None] = {}
        # Its lists of daughters so far, numbered as the agenda meets them.
        self.ways: dict[tuple[_Edge, ...], int] = {}


class _Edges:
    """Those of some trees. Each distinct subtree has a number, greater than its daughters'."""

    def __init__(self, translation: Translation, trees: Sequence[_core.Tree], length: int) -> None:
        self._translation = translation
        self.words = [_Edge(at, at + 1) for at in range(length)]
        for word in self.words:
            word.phrase = "", word.start, word.end
        self.subtrees: list[tuple[_Edge, tuple[int, ...]]] = [(word, ()) for word in self.words]
        self.beginnings: dict[tuple[Any, ...], _Edge] = {}
        """The edges that have found nothing, by their rule's place in the grammar."""
        self.outcomes: dict[_Edge, set[_Goal]] = defaultdict(set)
        """The goals that each beginning can meet."""
        self._numbers: dict[tuple[Any, ...], int] = {}
        self._begun: dict[tuple[Any, ...], _Edge] = {}
        self.roots = list(map(self._add_tree, trees))

    def _add_tree(self, tree: _core.Tree) -> int:
        numbers: list[int] = []
        position = 0
        for node in tree.derivation():
            if node is None:
                numbers.append(position)
                position += 1
                continue
            label, size, line = node
            first = len(numbers) - size
            daughters = tuple(numbers[first:])
            number = self._numbers.setdefault((node, position, daughters), len(self.subtrees))
            if number == len(self.subtrees):
                parts = [self.subtrees[each][0] for each in daughters]
                self.subtrees.append((self._complete_edge(label, line, parts, position), daughters))
            numbers[first:] = (number,)
        return numbers[0]

    def _complete_edge(self, label: str, line: int, parts: list[_Edge], end: int) -> _Edge:
        start = parts[0].start if parts else end
        names = tuple([part.goal[0] for part in parts])
        place = line, self._translation.place_in_line(line, names), names, start
        edge = beginning = self.beginnings[place] = self.beginnings.get(place) or _Edge(
            start, start
        )
        found: tuple[Any, ...] = (beginning,)
        for part in parts:
            # The labels found so far stand for the bindings that tell NLTK's edges apart.
            found += (part.phrase and part.phrase[0],)
            if part.phrase not in edge.after:
                key = found, part.end
                self._begun[key] = self._begun.get(key) or _Edge(start, part.end)
                edge.after[part.phrase], edge.wants[part.goal] = self._begun[key], None
            edge = edge.after[part.phrase]
        if not edge.phrase:
            edge.phrase, edge.goal = (label, start, end), (name_of(label), start)
            self.outcomes[beginning].add(edge.goal)
        return edge


class _Replay:
    def __init__(self, edges: _Edges, strategy: Strategy) -> None:
        self._edges, self._strategy = edges, strategy
        self.arrivals: dict[_Edge, int] = {}
        self._agenda: list[_Edge] = []
        self._complete_from: dict[int, list[_Edge]] = defaultdict(list)
        self._incomplete_to: dict[int, list[_Edge]] = defaultdict(list)
        self._beginnings = [edges.beginnings[place] for place in sorted(edges.beginnings)]
        self._predicted: dict[_Goal, list[_Edge]] = defaultdict(list)
        is_top_down = strategy.is_top_down
        for edge in self._beginnings:
            for goal in edges.outcomes[edge] if is_top_down else edge.wants:
                self._predicted[goal].append(edge)

    def run(self) -> None:
        edges = self._edges
        if self._strategy.is_top_down:
            goals = {edges.subtrees[root][0].goal for root in edges.roots}
            axioms = [edge for edge in self._beginnings if edges.outcomes[edge] & goals]
        else:
            axioms = [edge for edge in self._beginnings if edge.phrase]
        for edge in edges.words + axioms:
            self._insert(edge, [()])
        if not self._strategy.is_incremental:
            self._agenda.reverse()
            self._work_off(None)
            return
        for end in range(len(edges.words) + 1):
            self._agenda = [edge for edge in self.arrivals if edge.end == end]
            self._work_off(end)

    def _work_off(self, end: int | None) -> None:
        """An incremental strategy takes only the edges with that end."""
        first, second = {
            "EARLEY": (self._combine, self._predict_down),
            "TD": (self._predict_down, self._combine),
            "BU": (self._predict_up, self._combine),
        }.get(self._strategy.family, (self._predict_past, self._combine))
        while self._agenda:
            edge = self._agenda.pop()
            if end is None or edge.end == end:
                first(edge)
                second(edge)

    def _predict_down(self, edge: _Edge) -> None:
        for goal in edge.wants:
            for new in self._predicted.pop(goal, ()):
                self._insert(new, [()])

    def _predict_up(self, edge: _Edge) -> None:
        for new in self._predicted.pop(edge.goal, ()) if edge.phrase else ():
            self._insert(new, [()])

    def _predict_past(self, edge: _Edge) -> None:
        """The edge becomes the first daughter at once."""
        for new in self._predicted[edge.goal] if edge.phrase else ():
            if edge.phrase in new.after:
                self._insert(new.after[edge.phrase], [(edge,)])

    def _combine(self, edge: _Edge) -> None:
        if edge.phrase:
            for left in self._incomplete_to[edge.start]:
                if edge.phrase in left.after:
                    self._advance(left, edge)
            return
        may_look_ahead = not self._strategy.is_incremental
        for right in self._complete_from[edge.end]:
            if right.phrase in edge.after and (may_look_ahead or right.end == edge.end):
                self._advance(edge, right)

    def _advance(self, left: _Edge, right: _Edge) -> None:
        self._insert(left.after[right.phrase], [(*way, right) for way in left.ways])

    def _insert(self, edge: _Edge, ways: list[tuple[_Edge, ...]]) -> None:
        """An edge goes on the agenda whenever it gains a way."""
        before = len(edge.ways)
        if not before:
            self.arrivals[edge] = len(self.arrivals)
            if edge.phrase:
                self._complete_from[edge.start].append(edge)
            else:
                self._incomplete_to[edge.end].append(edge)
        for way in ways:
            edge.ways.setdefault(way, len(edge.ways))
        if len(edge.ways) > before:
            self._agenda.append(edge)


def in_order_of(
    strategy: Strategy, translation: Translation, trees: Sequence[_core.Tree], length: int
) -> list[_core.Tree]:
    """`trees` are all those of a sentence of that length."""
    edges = _Edges(translation, trees, length)
    replay = _Replay(edges, strategy)
    replay.run()
    choices: list[list[int]] = []  # For each subtree, the way of each node, mothers first.
    for edge, daughters in edges.subtrees:
        choices.append([edge.ways[tuple([edges.subtrees[each][0] for each in daughters])]])
        for each in daughters:
            choices[-1] += choices[each]
    places = [(replay.arrivals[edges.subtrees[root][0]], choices[root]) for root in edges.roots]
    return [trees[index] for index in sorted(range(len(trees)), key=places.__getitem__)]
