"""Every printed line of the working can be redone as printed."""

import math
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

from checker.working import given, greatest, step
from checker.working.units import CM2_PER_M, CM3, KN, KNM, MM, MPA, M
from checker.working.writing import working

FUNCTIONS = {"min": min, "max": max, "abs": abs, "sqrt": math.sqrt, "ln": math.log, "exp": math.exp}


def calculator(line):
    for printed, typed in (("·", "*"), ("−", "-"), ("^", "**"), (";", ","), ("√", "sqrt")):
        line = line.replace(printed, typed)
    return eval(line, {"__builtins__": {}}, FUNCTIONS)


A, B, C = given("a", 7.0), given("b", -2.0), given("c", 3.0)


@pytest.mark.parametrize(
    ("term", "formula", "substituted"),
    [
        (A - (B + C), "a − (b + c)", "7 − ((−2) + 3)"),
        (A / (B * C), "a/(b·c)", "7/((−2)·3)"),
        ((A + C) * C / A, "(a + c)·c/a", "(7 + 3)·3/7"),
        (-(A - C), "−(a − c)", "−(7 − 3)"),
        (A * -C, "a·(−c)", "7·(−3)"),
        (B**2, "b^2", "(−2)^2"),
        ((A / C) ** Fraction(2, 3), "(a/c)^(2/3)", "(7/3)^(2/3)"),
        (A / given("p/q", 2.0), "a/(p/q)", "7/2"),
        (greatest(A, 2 * C), "max(a; 2·c)", "max(7; 2·3)"),
    ],
)
def test_brackets_are_kept_where_they_matter(term, formula, substituted):
    (line,) = working((), step("x", term))
    assert (line.formula, line.substituted, line.value) == (formula, substituted, approx(calculator(substituted)))


def test_numbers_are_shown_in_their_own_units_with_the_power_of_ten_that_joins_them():
    moment = step(
        "M", given("P", 50e3, KN) * given("L", 4000.0, M) / 4 - given("F", 2e3, KN) * given("e", 500.0, MM), KNM
    )
    lines = working((), step("σ", moment / given("W", 7e6, CM3), MPA))
    assert [(line.substituted, line.value) for line in lines] == [("50·4/4 − 2·500·10^(−3)", 49), ("49/7000·10^3", 7)]
    (line,) = working((), step("V", given("A_sw/s", 0.5, CM2_PER_M) * given("f", 400.0, MPA) * given("z", 300, MM), KN))
    assert (line.substituted, line.value) == ("5·400·300·10^(−4)", 60)


def test_an_array_is_written_at_the_entry_asked_and_zero_has_no_sign():
    term = step("y", given("k", np.array([[1.0], [-0.0]])) * given("x", np.array([5.0, 6, 7])))
    (first,), (second,) = working((0, 2), term), working((1, 1), term)
    assert (first.substituted, second.substituted, repr(second.value)) == ("1·7", "0·6", "0.0")
    assert working((), step("y", given("a", 2.0) + given("noise", -1e-15)))[0].substituted == "2 + 0"
