"""The quick reader either gives what the full parser gives, lines included, or leaves the text to it."""

import random

import pytest
import yaml
from cases import STUDIES

import fmeakit
from fmeakit import data
from fmeakit.formats.studyfile import parsing, study_bytes
from fmeakit.simple_yaml import NotSimple, read_simple

WORDS = ["a", "b", "c d", "1", "1.10", "true", "null", "NULL", "full", "~", "NaN", "é", "_x"]
SIGNS = [
    *"-:#,[]{}\"'\\?!|>%@= \xa0\u3000\t\r\n\x85🙂",
    *("- ", ": ", " #", ", ", '""', "''", "\\n", "? ", "&x ", "*x", "!!str ", "---", "...", "<<", "\n  ", "-1", ".5"),
]


def random_yaml(chance):
    """Most of it is well formed, and the rest nearly so."""
    pick = chance.choice

    def junk():
        return "".join(chance.choices(WORDS + SIGNS, k=chance.randint(1, 3)))

    def scalar():
        return pick(WORDS) if chance.random() < 0.8 else pick(["a%s", "a%sb", '"%s"', "'%s'", "%s"]) % junk()

    def flow(depth):
        if not depth or chance.random() < 0.5:
            return scalar()
        entries, space = [flow(depth - 1) for _ in range(chance.randint(0, 3))], pick(["", "", " "])
        if chance.random() < 0.5:
            return f"[{space}{pick([', ', ',', ' , ']).join(entries)}{space}]"
        return f"{{{space}{', '.join(scalar() + pick([': '] * 8 + [':', ' : ']) + e for e in entries)}{space}}}"

    def value():
        return flow(2) + pick([""] * 6 + [" ", " # c: d"])

    def entry(depth):
        if chance.random() < 0.5:
            return [f"- {value()}"]
        return [f"{' ' if n else '-'} {line}" for n, line in enumerate(mapping(depth))]

    def mapping(depth):
        lines = []
        for key in chance.sample([*"klmnop", scalar()], chance.randint(1, 3)):
            if not depth or chance.random() < 0.5:
                lines += [f"{key}: {value()}", *pick([[]] * 9 + [[""], ["   # c"], ["z:"]])]
            else:
                indent, inner = " " * chance.randint(0, 3), pick([mapping, lambda d: entry(d) + entry(d)])(depth - 1)
                lines += [f"{key}:", *(indent + line for line in inner)]
        return lines

    text = pick(["", "", "---\n"]) + pick(["\n", "\r\n"]).join(mapping(chance.randint(0, 2)))
    at = chance.randint(0, len(text))
    return text[:at] + pick(["", junk()]) + text[at + pick([0, 0, 1]) :]


def with_lines(tree, line=0):
    if isinstance(tree, dict):
        line, lines = getattr(tree, "line", line), getattr(tree, "lines", {})
        return line, [(key, at := lines.get(key, line), with_lines(value, at)) for key, value in tree.items()]
    return [with_lines(entry, line) for entry in tree] if isinstance(tree, list) else tree


def assert_agrees(text):
    quick, problems = read_simple(text, parsing.value_alone), []
    assert (with_lines(quick), problems) == (with_lines(parsing.parse_in_full(text, "", problems)), []), text


def test_agrees_with_the_full_parser_on_random_text():
    chance, taken = random.Random(1), 0
    for _ in range(10_000):
        try:
            assert_agrees(random_yaml(chance))
        except NotSimple:
            continue
        taken += 1
    assert 2_000 < taken < 8_000


@pytest.mark.parametrize("path", sorted(STUDIES.glob("*.yaml")), ids=lambda path: path.name)
def test_takes_what_fmeakit_saves(path):
    assert_agrees(study_bytes(fmeakit.load(path), path).decode())


@pytest.mark.parametrize("path", sorted(data.FOLDER.glob("*.yaml")), ids=lambda path: path.name)
def test_reads_the_shipped_tables_as_the_full_parser_does(path):
    assert data.table(path.stem) == yaml.load(path.read_bytes(), yaml.BaseLoader)


@pytest.mark.parametrize(
    "text",
    [
        "a:\n- [[b: c]]",
        "a: |\n  # text",
        "a: b\n  c",
        "a: [b,\n  c]",
        "a: 1\na: 2",
        "a: {b: 1, b: 2}",
        "a: [&x b, *x]",
        "a: b: c",
    ],
)
def test_leaves_long_values_aliases_and_mistakes_to_the_full_parser(text):
    with pytest.raises(NotSimple):
        read_simple(text, parsing.value_alone)
