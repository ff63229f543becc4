import io

import openpyxl
import pytest

from core import InputError
from core.base import Remark
from core.formats.readers.sequences import parse_sequence
from core.formats.writers.tables import to_csv


def as_workbook(text):
    workbook, content = openpyxl.Workbook(), io.BytesIO()
    for line in text.splitlines():
        workbook.active.append([int(cell) if cell.isdigit() else cell for cell in line.split(",")])
    workbook.save(content)
    return content.getvalue()


SAVED_AS = {
    "download": str.encode,
    "Excel CSV UTF-8": lambda text: text.encode("utf-8-sig"),
    "German Excel": lambda text: (text.replace(",", ";").replace(".", ",") + ";;;;;\r\n").encode("cp1252"),
    "Excel Unicode text": lambda text: text.replace(",", "\t").encode("utf-16"),
    "titled": lambda text: f"My plan, second draft\n\n{text}".encode(),
    "workbook": as_workbook,
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_our_own_download_loads(default_plan, form):
    content = SAVED_AS[form](to_csv(default_plan.table()).decode())
    order, notes = parse_sequence(content, "plan.csv", default_plan.scenario)
    assert (order, {type(each) for each in notes}) == (default_plan.order, {Remark})


@pytest.mark.parametrize(
    "text",
    [
        "G1\nM1+M2\n",
        "G1\nM1, M2\n",
        "norad_ids\n43683\n43002 + 43001\n",
        "Round,Launch\n0,\n1,g1\n2,M2 + M1\n",
        "G1\nM1\nM2\n",
        "satellites\nG1\nM1 and M2\n",
        "date,satellites\n13/11/2027,M1 M2\n05/11/2027,G1\n",
        "date,satellite\nQ1 2028,M1\nQ4 2027,G1\nQ1 2028,M2\n",
        "date,satellites\nTBD,M1 + M2\n2027-11,G1\n",
        "round,satellite\n1,G1\n2,M1\n,M2\n",
        "date,name\n2027-01-01,BDS-3 G1\n2027-03-01,M1\n2027-03-01,BeiDou-3 M2\n",
    ],
)
def test_a_planners_own_short_list_loads(bds3, text):
    order, _ = parse_sequence(text.encode(), "mine.csv", bds3)
    assert [bds3.names(launch) for launch in order] == ["G1", "M1 + M2"]


def test_round_numbers_outrank_row_order_with_a_note(bds3):
    order, notes = parse_sequence(b"round,satellites\n2,G1\n1,G2\n", "mine.csv", bds3)
    assert [bds3.names(launch) for launch in order] == ["G2", "G1"]
    assert "round numbers were followed" in notes[-1]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2,G1,", "G1 is launched twice"),
        ("2,M1 + M1,", "M1 is launched twice"),
        ("2,IGSO-33,", 'no satellite "IGSO-33". Did you mean "IGSO-3"?'),
        ("2,M1 + M7,", "cannot share a launch (MEO plane B and MEO plane A)"),
        ("2,M1,", "carries 2 satellites, not 1"),
        ("2,G2 + G3,", "carries 1 satellite, not 2"),
        ("2,G2,45807", 'the names say "G2" but the NORAD ids say "G3"'),
        ("1,G2,", "round 1 occurs twice"),
        ("2,BEIDOU-2 G2 (C02),", "no satellite"),
        ("#N/A,G2,", "is not a whole number"),
        ("2,,", "the launch is empty"),
    ],
)
def test_a_faulty_launch_is_refused_by_row(bds3, row, cause):
    with pytest.raises(InputError, match=r"^mine\.csv, row 3: ") as refusal:
        parse_sequence(f"round,satellites,norad_ids\n1,G1,43683\n{row}\n".encode(), "mine.csv", bds3)
    assert cause in str(refusal.value)


def test_dates_whose_order_depends_on_day_and_month_are_refused(bds3):
    with pytest.raises(InputError, match='row 2: the order depends on whether "01/02/2028"'):
        parse_sequence(b"date,satellites\n01/02/2028,G1\n02/01/2028,G2\n", "mine.csv", bds3)
