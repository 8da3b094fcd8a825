"""Congruences for sequences modulo prime powers, from Python, SageMath or a notebook.

Each call runs the command `phimod`. The library is not linked in, since SageMath has a GiNaC of its own.

>>> Sequence("catalan").prove("a(n) is odd iff n = 2^k - 1").holds
True
"""
from __future__ import annotations

import contextlib
import json
import operator
import os
import re
import shutil
import subprocess
import warnings
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import AbstractSet, Any, Iterable, Mapping, SupportsIndex, Union, cast

__all__ = ["Sequence", "Result", "Verdict", "Picture", "Error", "InputError", "NotApplicable", "LimitError"]

Number = Union[SupportsIndex, str]
_FLAGS = ("valuation", "density")


class Error(Exception):
    """The command has failed."""


class InputError(Error, ValueError):
    """The input is wrong, or has more than one reading."""


class NotApplicable(Error):
    """No method answers this question."""


class LimitError(Error):
    """The work is past a limit, which `limits` can raise."""


def _command() -> str:
    """The one that PHIMOD names, or that was installed with this module, or that is on the path."""
    installed = (folder / "bin" / "phimod" for folder in list(Path(__file__).resolve().parents)[4:5])
    found = os.environ.get("PHIMOD") or next((str(path) for path in installed if path.is_file()), None)
    found = found or shutil.which("phimod")
    if not found:
        raise Error("the command phimod is not on the path. Set PHIMOD to it")
    return found


def _text(value: object) -> str:
    """Integers go through Decimal, which has no limit on their digits."""
    if isinstance(value, (bool, Mapping, AbstractSet)):
        raise InputError(f"a {type(value).__name__} is no number, text or list of terms")
    if isinstance(value, SupportsIndex):
        with contextlib.suppress(TypeError):  # Sage's fractions and expressions offer an index, and then refuse.
            return format(Decimal(operator.index(value)), "f")
    if type(value).__name__ == "Equality":  # SymPy prints it as Eq(a, b).
        return " = ".join(_text(side) for side in getattr(value, "args"))
    if isinstance(value, float):
        raise InputError(f"{value} is a float. Give an exact number")
    text = value if isinstance(value, str) else _formula(value)
    if re.search(r"^@|[\0\ud800-\udfff]", text):
        raise InputError("a text has no NUL or surrogate, and does not start with @. Read a file in Python")
    return text


def _formula(expression: Any) -> str:
    """The text of SymPy or SageMath, unless the command would take a name in it for something else."""
    text = str(expression)
    own = expression.free_symbols if hasattr(expression, "free_symbols") else getattr(expression, "variables", set)()
    for name in re.findall(r"\b(?:[EIe]\b(?![(^])|(?:tribonacci|motzkin)(?=\())", text):
        if name not in map(str, own):
            raise InputError(f"{name} in {text} means something else to phimod")
    nodes = [expression]
    for node in nodes:  # From the outside in.
        if type(node).__name__ == "Derivative" and len(node.variable_count) == 1:
            text = text.replace(str(node), "diff({}, {}, {})".format(node.expr, *node.variable_count[0]))
        nodes += node.args if hasattr(node, "free_symbols") else []
    return text


def _list(values: object) -> str:
    is_list = isinstance(values, Iterable) and not isinstance(values, (str, Mapping, AbstractSet))
    return ",".join(map(_text, cast("Iterable[object]", values))) if is_list else _text(values)


def _number(text: str) -> Any:
    """An integer, or a Fraction for an exact term that is none."""
    top, _, bottom = text.partition("/")
    return Fraction(int(Decimal(top)), int(Decimal(bottom))) if bottom else int(Decimal(top))


class _Call:
    """One command line, which can be run for several formats."""

    def __init__(self, name: str, options: list[str], operands: list[str]):
        self.name, self.options, self.operands = name, options, operands

    def output(self, form: str = "") -> str:
        chosen = [f"--format={form}"] if form else []
        try:
            done = subprocess.run([_command(), self.name, *self.options, *chosen, "--", *self.operands],
                                  stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace",
                                  check=False)
        except OSError as error:
            raise Error(f"cannot run phimod: {error}") from error
        notes = re.findall(r"^phimod: note: (.*)$", done.stderr, re.M)
        for note in notes:
            warnings.warn(note, stacklevel=4)
        # A claim that is false or open, and residues that are not decided, are results too.
        if done.returncode == 0 or (done.returncode in (3, 5) and done.stdout and self.name in ("prove", "residues")):
            return done.stdout.rstrip("\n")
        message = re.sub(r"^phimod: (note: .*\n)?", "", done.stderr, flags=re.M).strip() or done.stdout.strip()
        kind = {2: InputError, 3: NotApplicable, 4: LimitError, 5: InputError}.get(done.returncode, Error)
        if "column" in message and self.name == "show":
            message += f". The text is {self.operands[0]}"
        raise kind(message or f"phimod ended with the status {done.returncode}")


class Result:
    """An answer, with its `text`, its `latex` and the command's JSON as `data`, where it has those."""

    def __init__(self, call: _Call, formats: tuple[str, ...]):
        self._call, self._formats = call, formats
        self.data: Any = json.loads(call.output("json")) if "json" in formats else None
        if self.data is None:
            self.text = call.output("text" if formats else "")

    @cached_property
    def text(self) -> str:
        return self._call.output("text")

    @cached_property
    def latex(self) -> str | None:
        return self._call.output("latex") if "latex" in self._formats else None

    def __repr__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str | None:
        """A notebook sets formulas, and none of the structure of a document."""
        if self.latex is None:
            return None
        body = re.sub(r"(?s)^.*\\begin\{document\}|\\end\{document\}", "", self.latex)
        body = re.sub(r"\\(?:sub)?section\*\{(.*)\}", lambda m: "\\[ \\textbf{" + m[1] + "} \\]", body)
        for latex, plain in (('\\"u', "\u00fc"), ('\\"o', "\u00f6"), ("\\'e", "\u00e9"), ("~", " "), ("r@{}l", "rl")):
            body = body.replace(latex, plain)
        body = re.sub(r"\\texttt\{\\char(\d+)\}", lambda m: chr(int(m[1])), body).replace(", \\dots\n", ", ...\n")
        return re.sub(r"\\(?:begin|end)\{itemize\}|\\(?:raggedright|smallskip|par)\b", "",
                      body.replace("\\item ", "\\[\\]")).replace("\\[\\]", "", 1).strip()


class Verdict(Result):
    """`holds` is True for a proof, False for a refutation, and None for a claim that was only searched."""

    def __init__(self, call: _Call):
        super().__init__(call, ("text", "json"))
        self.holds: bool | None = self.data["holds"]
        found = self.data.get("counterexample")
        self.counterexample: int | None = None if found is None else _number(found)
        self.assignment = {name: _number(value) for name, value in self.data.get("assignment", {}).items()}

    def __bool__(self) -> bool:
        return self.holds is True


class Picture:
    def __init__(self, svg: str):
        self.svg = svg

    def _repr_svg_(self) -> str:
        return self.svg


class Sequence:
    """A name of the catalogue, a text as for the command, or an expression of SymPy or SageMath.

    The methods take the command's other options by name, as in `index="2*n+1"` or `valuation=True`.
    """

    def __init__(self, definition: object, init: Iterable[object] | None = None, offset: Number | None = None,
                 data: Iterable[object] | None = None, limits: Mapping[str, Number] | None = None):
        self._definition = _text(definition)
        self._options = [f"--{name}={_list(values)}"
                         for name, values in (("init", init), ("data", data)) if values is not None]
        self._options += [] if offset is None else [f"--offset={_text(offset)}"]
        self._options += [f"--limit={name}={_text(value)}" for name, value in (limits or {}).items()]
        self._reading = self._call("show", {}).output()

    def __repr__(self) -> str:
        return self._reading

    def _call(self, name: str, options: Mapping[str, object], *operands: object) -> _Call:
        given = [f"--{key}" if key in _FLAGS else f"--{key}={_text(value)}"
                 for key, value in options.items() if (value if key in _FLAGS else value is not None)]
        return _Call(name, self._options + given, [self._definition, *map(_text, operands)])

    def terms(self, count: Number, mod: Number | None = None, **options: object) -> list[int]:
        lines = self._call("terms", {"mod": mod, **options}, count).output().splitlines()
        return [_number(line.split()[1]) for line in lines]

    def term(self, n: Number, mod: Number | None = None, **options: object) -> int:
        value: int = _number(self._call("term", {"mod": mod, **options}, n).output())
        return value

    def prove(self, claim: str, mod: Number | None = None, **options: object) -> Verdict:
        return Verdict(self._call("prove", {"mod": mod, **options}, claim))

    def solve(self, mod: Number, **options: object) -> Result:
        return Result(self._call("solve", {"mod": mod, **options}), ("text", "latex", "json"))

    def table(self, mod: Number | None = None, **options: object) -> Result:
        return Result(self._call("table", {"mod": mod, **options}), ("text", "latex", "json"))

    def recurrences(self, mod: Number, **options: object) -> Result:
        return Result(self._call("recurrences", {"mod": mod, **options}), ("text", "latex", "json"))

    def residues(self, mod: Number, **options: object) -> Result:
        return Result(self._call("residues", {"mod": mod, **options}), ("text", "json"))

    def automaton(self, mod: Number, **options: object) -> Result:
        return Result(self._call("automaton", {"mod": mod, **options}), ("text", "json"))

    def survey(self, **options: object) -> Result:
        return Result(self._call("survey", options), ("text", "latex"))

    def plot(self, mod: Number, count: Number | None = None, **options: object) -> Picture:
        return Picture(self._call("plot", {"mod": mod, "count": count, **options}).output())

    def certificate(self, mod: Number, claim: str | None = None, **options: object) -> str:
        """A script for PARI/GP. A false claim raises InputError."""
        claims = [] if claim is None else [claim]
        return self._call("certificate", {"mod": mod, **options}, *claims).output() + "\n"
