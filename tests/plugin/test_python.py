"""The Python module, over the command that PHIMOD names."""
import math
import re
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import phimod

SVG = "{http://www.w3.org/2000/svg}"


def catalan(n):
    return math.comb(2 * n, n) // (n + 1)


def cells(svg):
    """The value of each cell of a picture, by row and column."""
    found = {}
    for path in ElementTree.fromstring(svg).iter(SVG + "path"):
        for x, y, run in re.findall(r"M(\d+) (\d+)h(\d+)", path.get("d")):
            found.update({(int(y), int(x) + i): int(path.get("data-value")) for i in range(int(run))})
    return found


class Module(unittest.TestCase):
    def setUp(self):
        self.s = phimod.Sequence("catalan")

    def test_terms_are_python_numbers(self):
        self.assertEqual(self.s.terms(30), [catalan(n) for n in range(30)])
        self.assertEqual(self.s.term(2**70 - 1, mod=8), 5)
        self.assertEqual(self.s.term(2**20000 - 1, mod=2), 1)
        self.assertTrue(phimod.Sequence("7^n").term(6000) == 7**6000)
        self.assertEqual(phimod.Sequence("1/(n+1)").term(2), Fraction(1, 3))
        self.assertEqual(self.s.terms(3, mod=1000, index="2*n+1"), [1, 5, 42])

    def test_init_offset_and_data(self):
        self.assertEqual(phimod.Sequence("(1-4*z)*F^2-1", init=[-1]).terms(3), [-1, -2, -6])
        self.assertEqual(phimod.Sequence("a(n) = 2*a(n-1)", offset=1, data=[3, 6]).terms(3), [3, 6, 12])

    def test_a_fraction_that_offers_an_index_is_taken_by_its_text(self):
        class Half(Fraction):
            def __index__(self):
                raise TypeError("no integer")

        self.assertEqual(phimod.Sequence("F^2 - 1/4 - z", init=[Half(1, 2)]).terms(2), [Fraction(1, 2), 1])

    def test_a_verdict_has_three_values(self):
        self.assertIs(self.s.prove("a(n) is odd iff n = 2^k - 1").holds, True)
        refuted = self.s.prove("a(n) != 45", mod=64)
        self.assertEqual((refuted.holds, refuted.counterexample), (False, 7))
        searched = phimod.Sequence("apery", limits={"evidence": 10**5}).prove("a(p) = 5 (mod p^3) for all primes p > 3")
        self.assertIsNone(searched.holds)
        self.assertFalse(searched)
        self.assertEqual(self.s.prove("a(p) = 1 (mod p) for all primes p").assignment, {"p": 2})

    def test_exit_codes_are_exceptions(self):
        self.assertRaisesRegex(phimod.InputError, "catalan", phimod.Sequence, "catalon")
        self.assertRaises(phimod.NotApplicable, phimod.Sequence("binomial(2*n,n)").certificate, 4)
        self.assertRaises(phimod.LimitError, phimod.Sequence("motzkin", limits={"states": 2}).automaton, 8)
        self.assertRaisesRegex(phimod.InputError, "False", self.s.certificate, 4, "a(n) = 1")
        self.assertRaisesRegex(phimod.InputError, "float", self.s.term, 1e30)

    def test_a_value_of_the_wrong_kind_is_refused(self):
        for init in ({0: 2, 1: 1}, {2, 1}, [True, 1]):
            self.assertRaises(phimod.InputError, phimod.Sequence, "a(n) = a(n-1) + a(n-2)", init=init)
        self.assertRaisesRegex(phimod.InputError, "bool", self.s.term, 5, mod=True)
        self.assertRaises(phimod.InputError, phimod.Sequence, "\ud800")
        self.assertEqual(self.s.terms(4, mod=4, valuation=True), [0, 0, 1, 0])

    def test_an_expression_keeps_its_meaning(self):
        def node(kind, text, names, **parts):
            return type(kind, (), {"__str__": lambda _: text, "free_symbols": set(names), "args": (), **parts})()

        slope = node("Derivative", "Derivative(F(z), z)", "z", expr="F(z)", variable_count=[("z", 1)])
        equation = node("Equality", "", "z", args=(slope, "F(z)**2"))
        self.assertEqual(phimod.Sequence(equation, init=[2]).terms(3), [2, 4, 8])
        self.assertEqual(phimod.Sequence(node("Add", "E - 1/(1 - z)", "Ez")).terms(2), [1, 1])
        for text in ("E - 1/(1 - z)", "I - z", "tribonacci(n)"):
            self.assertRaisesRegex(phimod.InputError, "something else", phimod.Sequence, node("Add", text, "zn"))

    def test_text_stays_text(self):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "made"
            for text in (f"catalan; touch {file}", f"$(touch {file})", "--help", f"@{__file__}"):
                self.assertRaises(phimod.InputError, phimod.Sequence, text)
            self.assertFalse(file.exists())
        self.assertEqual(phimod.Sequence("-1/(1-z)").terms(2), [-1, -1])

    def test_results_show_themselves(self):
        table = self.s.table(mod=4)
        self.assertEqual([entry["residue"] for entry in table.data["classes"]], ["1", "2"])
        self.assertIn("n = 2^i - 1", repr(table))
        for result in (table, self.s.solve(8), self.s.recurrences(9), self.s.survey()):
            self.assertIn("\\equiv", result._repr_latex_())
            self.assertNotRegex(result._repr_latex_(), r"itemize|\\item|section|document|\\par\b")
        self.assertIn("never occur: 3", self.s.residues(4).text)
        self.assertIsNone(self.s.automaton(4)._repr_latex_())
        self.assertIn("\ndefinition = ", self.s.certificate(4))

    def test_a_picture_has_the_residues_in_rows_of_a_power_or_of_the_period(self):
        self.assertEqual(cells(self.s.plot(9, count=729)._repr_svg_()),
                         {divmod(n, 27): catalan(n) % 9 for n in range(729)})
        rows = cells(phimod.Sequence("fibonacci").plot(10).svg)
        self.assertEqual([rows[1, i] for i in range(8)], [0, 1, 1, 2, 3, 5, 8, 3])
        self.assertEqual(max(column for _, column in rows), 59)
        late = phimod.Sequence("n^2", offset=3).plot(1000, count=2)
        self.assertEqual(cells(late.svg), {(0, 1): 9, (1, 0): 16})


if __name__ == "__main__":
    unittest.main()
