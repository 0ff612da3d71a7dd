from datetime import date, datetime

import openpyxl
import pytest
from cases import SAMPLES, STUDIES, WORKSHEETS

import fmeakit
from fmeakit.worksheet.forms import shipped_forms

SOURCES = [
    *(
        STUDIES / f"{name}.yaml"
        for name in ("landing", "cost", "custom-formula", "millivolt-amplifier", "cooling-fans")
    ),
    *(WORKSHEETS / name for name in ("planted-faults.xlsx", "likelihood-consequence-shifted-sheets.xlsx")),
    *(SAMPLES / "layouts" / name for name in ("fmeda-61508-ready-split-subtotals.xlsx", "fmeda-26262-annex-e.xlsx")),
]
EDITS = {"S": 4, "O": 3, "Coverage": 0.5, "λp (FPMH)": 7, "Probability": 0.25}


def formula_values(formulas, values):
    """The stored value of each formula cell, on the form and the summary."""
    cells = (
        cell for page in formulas.worksheets[:2] for row in page.iter_rows() for cell in row if cell.data_type == "f"
    )
    return {(cell.parent.title, cell.coordinate): values[cell.parent.title][cell.coordinate].value for cell in cells}


def test_libreoffice_recalculates_every_form_to_our_values_also_after_an_edit(libreoffice, tmp_path):
    expected = {}
    for source in SOURCES:
        for form in set(shipped_forms()) - {"actions", "fmmd", "mil-101", "fmeca"}:
            for is_edited in (False, True):
                path = tmp_path / f"{source.stem}-{form}-{is_edited}.xlsx"
                fmeakit.save(fmeakit.load(source), path, form)
                book = openpyxl.load_workbook(path)
                header = next(
                    row for row in book["FMEA"].iter_rows() if any(cell.value == "fmeakit id" for cell in row)
                )
                for heading, value in EDITS.items() if is_edited and "millivolt" not in source.name else ():
                    if cell := next((cell.offset(1) for cell in header if cell.value == heading), None):
                        cell.value = (
                            value
                            if cell.value is not None and (heading != "S" or "landing" not in source.name)
                            else cell.value
                        )
                book.save(path)  # without stored values, so that they must be worked out
                fmeakit.save(fmeakit.load(path), tmp_path / "ours.xlsx", form)
                expected[path.name] = formula_values(
                    book, openpyxl.load_workbook(tmp_path / "ours.xlsx", data_only=True)
                )
    libreoffice([tmp_path / name for name in expected], "xlsx", tmp_path / "out")
    for name, ours in expected.items():
        book = openpyxl.load_workbook(tmp_path / "out" / name, data_only=True)
        assert {(page, cell): book[page][cell].value for page, cell in ours} == pytest.approx(ours), name
    assert sum(value is not None for ours in expected.values() for value in ours.values()) > 500


def test_workbook_is_set_up_for_work_and_for_print(tmp_path):
    fmeakit.save(fmeakit.load(WORKSHEETS / "aiag-vda-dfmea-step-bands.xlsx"), tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    page = book["FMEA"]
    assert [p.title for p in book if p.sheet_state == "visible"] == [
        "FMEA",
        "Summary",
        "Actions",
        "Findings",
        "Scales",
        "AP table",
    ]
    assert all(
        (
            page.freeze_panes,
            page.print_title_rows,
            page.merged_cells.ranges,
            page.conditional_formatting,
            book["Summary"]._charts,
        )
    )
    assert '"1,2,3,4,5,6,7,8,9,10"' in [rule.formula1 for rule in page.data_validations.dataValidation]


def test_blank_form_is_empty_until_it_is_filled_in(run, tmp_path):
    path = tmp_path / "form.xlsx"
    assert run("new", path).status == 0
    assert "form is empty" in run("analyze", path).err
    book = openpyxl.load_workbook(path)
    header = next(row for row in book["FMEA"].iter_rows() if any(cell.value == "Failure mode" for cell in row))
    for heading, value in {"Item": "Pump", "Failure mode": "Leaks", "S": 8, "Cause": "Seal", "O": 2, "D": 3}.items():
        next(cell for cell in header if cell.value == heading).offset(1).value = value
    book.save(path)
    result = run("analyze", path, "--json").json
    assert (result["summary"]["total_rpn"], result["doubts"]) == (48, [])


def test_study_defines_its_own_form(run, write, tmp_path):
    path = write(
        "a.yaml",
        """
        fmeakit: 1
        forms: [{name: ours, columns: [{key: mode, heading: Fehler}, rpn, extra.Line]}]
        items: [{modes: [{name: Leck, effects: [{severity: 2}], causes: [{occurrence: 3, detection: 4, extra: {Line: B}}]}]}]
    """,
    )
    assert run("convert", path, tmp_path / "a.csv", "--form", "ours", "--plain").status == 0
    assert (tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines() == ["Fehler,RPN,Line", "Leck,24,B"]
    assert "did you mean ours?" in run("convert", path, tmp_path / "a.csv", "--form", "our").err
    assert "did you mean rpn?" in run("analyze", write("b.yaml", path.read_text().replace("rpn", "rnp"))).err


def test_another_reader_finds_each_kind_of_value_and_each_merge(tmp_path):
    texts = [" a & <b> ", "<r>x</r>", "泵 😀", "bell\x07", "_x0041_"]
    action = fmeakit.Action(text="Fix", due=date(2030, 2, 28))
    causes = [fmeakit.Cause(text=text, occurrence=2.5, detection=3, actions=[action]) for text in texts]
    mode = fmeakit.Mode(name="Leaks", effects=[fmeakit.Effect(severity=8)], causes=causes)
    fmeakit.save(fmeakit.Study(items=[fmeakit.Item(name="Pump", modes=[mode])]), tmp_path / "a.xlsx", plain=True)
    page = openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=True)["FMEA"]
    *_, header = page.iter_rows(max_row=page.max_row - len(texts))
    columns = {cell.value: page[cell.column_letter][cell.row :] for cell in reversed(header)}
    assert [cell.value for cell in columns["Cause"]] == [*texts[:3], "bell_x0007_", "_x0041_"]  # it leaves the escape
    assert [columns[name][0].value for name in ("O", "RPN", "Due")] == [2.5, 8 * 2.5 * 3, datetime(2030, 2, 28)]
    modes = columns["Failure mode"]
    assert f"{modes[0].coordinate}:{modes[-1].coordinate}" in map(str, page.merged_cells.ranges)
