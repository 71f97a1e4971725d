"""Reading a printed formula for all values of its symbols."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy

from symconfig.proof import calculus
from symconfig.proof._formula import READER, Formula, Scope
from symconfig.proof._notation import Relation
from symconfig.proof._verdict import UndecidedError

if TYPE_CHECKING:
    from symconfig.proof._claim import Claim

_CONTINUOUS = "tuxXz"
_SETTING = "setting"


class Indexed(NamedTuple):
    """The meaning of a family such as g_i. A scope holds it under the name "g[]"."""

    member: Callable[[sympy.Expr], sympy.Expr]
    low: Any = None
    high: Any = None


@dataclass(frozen=True, eq=False)
class Setting:
    """What a claim is about. `bind` gives the names that this fixes their meanings."""

    subject: str = ""
    bind: Callable[[Scope], Scope] = lambda _: {}
    is_general: bool = False
    """Whether what is proved here may be cited in any other setting."""

    def entered(self, scope: Scope) -> Scope:
        return {**scope, **self.bind(scope), _SETTING: self}


def reader_of(scope: Scope) -> "Reader":
    reader: Reader = scope[READER]
    return reader


class Reader:
    """Turns formulas into terms of the calculus, and notes each definition and claim it uses."""

    def __init__(self, claims: Mapping[str, "Claim"], using: tuple[str, ...]) -> None:
        self._claims, self._using = claims, using
        self.work, self.facts = calculus.Working(), calculus.Facts()
        self.symbols: dict[str, sympy.Symbol] = {}
        """The free symbols met so far; that of a family is under a name such as "g[]"."""

    def scope(self, setting: Setting, given: Mapping[str, int]) -> Scope:
        numbers = {name: sympy.Integer(value) for name, value in given.items()}
        return setting.entered({READER: self, **numbers})

    def symbol(
        self, scope: Scope, name: str, *, is_whole: bool = False, shown: str = ""
    ) -> sympy.Expr:
        """Its value in `scope`; or else any whole number ≥ 0, or a variable of a series."""
        if name in scope:
            return scope[name]
        kind = (
            {"positive": True}
            if name in _CONTINUOUS and not is_whole
            else {"integer": True, "nonnegative": True}
        )
        return self.symbols.setdefault(name, sympy.Symbol(shown or name, **kind))

    def family(self, scope: Scope, name: str) -> Indexed:
        if (key := f"{name}[]") in scope:
            found: Indexed = scope[key]
            return found
        symbol = sympy.Symbol(name)
        return Indexed(lambda j: calculus.Member(self.symbols.setdefault(key, symbol), j))

    def read(self, node: Formula, scope: Scope) -> sympy.Expr:
        if node.kind == "variable":
            return self.symbol(scope, node.label, shown=node.latex)
        for id in self._using if node.kind == "operator" and node.label else ():
            if (value := self._rewritten(node, scope, id)) is not None:
                return value
        if node.meaning is None:
            raise UndecidedError(f"{node.latex} has a value only for given numbers")
        return sympy.S(node.meaning(node, scope))

    def conditions(self, relation: Relation, scope: Scope) -> list[sympy.Expr]:
        """What `relation` says is not negative."""
        sides, found = [side.value(scope) for side in relation.sides], []
        for left, sign, right in zip(sides, relation.signs, sides[1:], strict=False):
            gap = calculus.polynomial(right - left, self.facts)
            found += {"=": [gap, -gap], "<": [gap - 1], r"\le": [gap]}[sign]
        return found

    def closed(self, term: sympy.Expr) -> sympy.Expr:
        return calculus.closed(term, self.facts, self.work)

    def instance(self, id: str, scope: Scope, side: int = -1) -> sympy.Expr:
        """One side of the claim `id`, with its symbols as `scope` has them."""
        claim = self._claims[id]
        if not self._applies(claim, scope):
            raise UndecidedError(f"the assumptions of {calculus.named(id)} are not met")
        self.cite(id)
        return claim.held[0].sides[side].value(scope)

    def cite(self, id: str, relation: Relation | None = None) -> None:
        claim = self._claims[id]
        reason = (
            "@" + ", as corrected" * bool(claim.correction) if claim.proof else "the definition @"
        )
        self.work.note((relation or claim.held[0]).latex, reason, id)

    def _applies(self, claim: "Claim", scope: Scope) -> bool:
        if claim.proof is None:
            return True
        proof = claim.proofs[0]
        is_same = proof.setting.is_general or proof.setting is scope[_SETTING]
        conditions = (each for relation in proof.where for each in self.conditions(relation, scope))
        return is_same and not proof.given and all(map(self.facts.implies, conditions))

    def _rewritten(self, node: Formula, scope: Scope, id: str) -> sympy.Expr | None:
        """`node` as the claim `id` gives it, if its left side is the same notation."""
        head = self._claims[id].held[0].sides[0]
        if head.label != node.label:
            return None
        bound, is_definition = {}, self._claims[id].proof is None
        for pattern, part in zip(head.parts, node.parts, strict=True):
            (name,), unknown = pattern.names, calculus.index_named("n")
            shape = pattern.value({**scope, name: unknown})
            value = (part.value(scope) - shape.xreplace({unknown: sympy.S.Zero})) / shape.diff(
                unknown
            )
            if not (value.is_integer and (is_definition or self.facts.implies(value))):
                return None
            bound[name] = value
        if not self._applies(self._claims[id], {**scope, **bound}):
            return None
        self.cite(id)
        return self._claims[id].held[0].sides[-1].value({**scope, **bound})
