import pytest

from fmeakit.methods.formula import Formula

RATINGS = {"severity": 9.0, "occurrence": 4.0, "detection": 2.0}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1000 if S > 8 else S * O * D", 1000),
        ("S ** 2 * O + D", 326),
        ("max(S, O) - sqrt(occurrence) / 4", 8.5),
        ("S × O", 36),
        ("100 if 3 < O <= 4 and not D == 1 else 0", 100),
    ],
)
def test_formula_does_arithmetic(text, value):
    assert Formula(text)(RATINGS) == value


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "S.real",
        "[S]",
        "'a' * S",
        "S if True else typo",
        "S ^ 2",
        "(lambda: S)()",
        "open(S)",
        "min(S)",
        "S +",
        "7",
        "-" * 600 + "S",
    ],
)
def test_anything_else_is_refused_when_loaded(text):
    with pytest.raises(ValueError, match=r"\w"):
        Formula(text)


def test_overflow_and_division_by_zero_have_no_value():
    assert Formula("S ** 999999 ** 999999")(RATINGS) is None
    assert Formula("S / (D - 2)")(RATINGS) is None
