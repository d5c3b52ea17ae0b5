"""Tables as people save them."""

import datetime
import io
import math
import zipfile

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import opendocument, table, text

import pfleet_gui as pf

ROWS = [
    ["Id", "Name", "Latitude", "Longitude", "Demand", "From", "To", "Driver's tip"],
    ["D", "Dépôt", 5.3, -4.0, 0, "06:00", "18:00", ""],
    ["007", "Café Été", 5.35, -4.01, 1200.5, "08:30", "12:00", "back door"],
    ["007", "Crèmerie", 5.36, -4.02, 0.1, "09:00", "10:15", ""],
]
CLEAN = "".join(",".join(map(str, row)) + "\n" for row in ROWS)
FRENCH = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def read(tmp_path):
    def read(content, encoding="utf-8", name="day.csv", **options):
        (path := tmp_path / name).write_bytes(
            content if isinstance(content, bytes) else content.encode(encoding)
        )
        return pf.read(path, **options)

    return read


def test_a_clean_table(read):
    instance = read(CLEAN)
    assert (instance.depot.name, instance.depot.earliest, instance.depot.latest) == ("Dépôt", 360, 1080)
    assert instance.customers[0] == pf.Place(
        "007", -4.01, 5.35, 1200.5, 0, 510, 720, "Café Été", extras=(("Driver's tip", "back door"),)
    )
    assert (instance.customers[1].id, instance.total_demand, instance.warnings) == ("007", 1200.6, ())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252", "mac_roman"])
@pytest.mark.parametrize(
    "content",
    [
        CLEAN.replace(",", "\t").replace("\n", "\r\n"),
        FRENCH,
        "sep=;\n" + FRENCH.replace("1200,5", "1.200,5"),
        FRENCH.replace("1200,5", "1 200,5").replace("08:30", "8h30"),
        CLEAN.replace("1200.5", '"1,200.5"').replace("08:30", "8:30 AM").replace("12:00", "720"),
        "Orders for Monday\n\n" + CLEAN.replace("\n", "\n,,,\n") + "Total,,,,1200.6,,,\n",
        "".join(f",{line},\n" for line in CLEAN.splitlines()),
        CLEAN.replace(",0,06", ",,06").replace("007", '"=""007"""'),
        CLEAN.replace(
            "Id,Name,Latitude,Longitude,Demand,From,To", "N°,NOM,Lat.,Long.,Quantité (kg),Début,Fin"
        ),
        CLEAN.replace(
            "Id,Name,Latitude,Longitude,Demand,From,To",
            "Kundennummer,Kunde,Breitengrad,Längengrad,Menge,von,bis",
        ),
        CLEAN.replace(
            "Id,Name,Latitude,Longitude,Demand,From,To",
            "Código,Nome,Latitude,Longitude,Quantidade,Início,Fim",
        ),
    ],
)
def test_however_it_was_saved_it_reads_the_same(read, content, encoding):
    assert read(content, encoding).places == read(CLEAN).places


def xlsx():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes for the team"])
    sheet = book.create_sheet("Orders")
    for row in ROWS:
        sheet.append([datetime.time.fromisoformat(cell) if ":" in str(cell) else cell for cell in row])
    book.save(content)
    return content.getvalue()


def xls():
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Orders")
    for at, row in enumerate(ROWS):
        for column, cell in enumerate(row):
            sheet.write(at + 2, column + 1, cell)
    book.save(content)
    return content.getvalue()


def ods():
    book, sheet, content = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Orders"), io.BytesIO()
    for row in ROWS:
        sheet.addElement(line := table.TableRow())
        for value in row:
            kind = (
                {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
            )
            line.addElement(cell := table.TableCell(**kind))
            cell.addElement(text.P(text=str(value)))
    book.spreadsheet.addElement(sheet)
    book.write(content)
    return content.getvalue()


@pytest.mark.parametrize("make", [xlsx, xls, ods])
def test_a_workbook_reads_the_same(read, make):
    assert read(make(), name=f"day.{make.__name__}").places == read(CLEAN).places


def test_a_sheet_can_be_named(read):
    assert "“Orders” was read" in read(xlsx(), name="day.xlsx").warnings[0]
    with pytest.raises(pf.InputError, match=r"no sheet “Monday”.*Orders"):
        read(xlsx(), name="day.xlsx", sheet="Monday")


def test_every_problem_is_listed_at_once(read):
    with pytest.raises(pf.InputError) as raised:
        read(CLEAN.replace("1200.5", "many").replace("5.36", "north").replace("10:15", "08:00"))
    for words in ("row 3, column “Demand”: “many”", "row 4, column “Latitude”: “north”", "closes at “08:00”"):
        assert words in str(raised.value)


@pytest.mark.parametrize(
    ("content", "option", "settled"),
    [
        ("id,x,y,demand\n1,0,0,2\n2,1,1,3\n", "--depot", {"depot": "1"}),
        ("id,x,y,demand\n1,0,0,2\n2,1,1,3\n", "--depot X,Y", {"depot": (5, -5)}),
        ("id,x,y,a,b\ndepot,0,0,0,1\n2,1,1,3,1\n", "--column demand=", {"columns": {"demand": "a"}}),
        ("id;x;y;demand\ndepot;0;0;0\n2;1;1;1,250\n", "--decimal", {"decimal": "comma"}),
        ("id,lat,lon,demand\ndepot,500,0,0\n2,1,1,1\n", "--coordinates xy", {"coordinates": "xy"}),
    ],
)
def test_a_refusal_names_the_option_that_settles_it(read, content, option, settled):
    with pytest.raises(pf.InputError, match=option):
        read(content)
    assert read(content, **settled).customers


def test_odd_positions_and_a_depot_with_a_demand_are_warned_of(read):
    rows = [f"{n},{48.85 + n / 1000},{2.35 + n / 1000},1" for n in range(30)]
    warnings = " ".join(
        read(
            "\n".join(["id,lat,lon,demand", "depot,48.8,2.3,4", *rows, "far,55,9,1", "turned,2.35,48.85,1"])
        ).warnings
    )
    for words in (
        "has a demand of 4",
        "far is far from all",
        "turned may have latitude and longitude swapped",
    ):
        assert words in warnings


@pytest.mark.parametrize(
    ("headers", "cells", "window", "warning"),
    [
        ("From,To", "0800,1200", (480, 720), "clock times"),
        ("From,To", "830,1130", (510, 690), "1130 is 11:30"),
        ("From,To", "8.30,11.00", (510, 660), "8.3 is 08:30"),
        ("From (h),To (h)", "8.5,11", (510, 660), "8.5 is 08:30"),
        ("From,To", "600,900", (600, 900), "900 is 15:00"),
        ("From (min),To (min)", "800,1200", (800, 1200), ""),
        ("Anlieferung von,Anlieferung bis", "14:00,16:00", (840, 960), ""),
        ("Livraison de,Livraison à", "14h,16h30", (840, 990), "going by the cells"),
        ("Horario,Other", "de 9 a 13,x", (540, 780), "hours"),
        ("Ordered at,Other", "14:00,x", (0, math.inf), "has no role"),
    ],
)
def test_a_time_window_is_never_misread_or_ignored_silently(read, headers, cells, window, warning):
    instance = read(f"id,lat,lon,demand,{headers}\ndepot,5,5,0,,\na,5.1,5,1,{cells}\n")
    assert (instance.customers[0].earliest, instance.customers[0].latest) == window
    assert warning in "".join(instance.warnings) and bool(warning) == bool(instance.warnings)


def test_hours_of_service_and_temperatures_in_words(read):
    instance = read(
        "Kunde;x;y;Kilos;Standzeit (Std.);Température\nDepot;0;0;0;;\nA;1;1;2;0,5;Surgelé\nB;2;2;1;1;Ambiant\n"
    )
    assert [(place.service, place.vehicle) for place in instance.customers] == [
        (30, "refrigerated"),
        (60, None),
    ]


def test_must_be_refrigerated_overrides_the_circle(read):
    instance = read("name,x,y,demand,Must be refrigerated\ndepot,0,0,0,\nA,1,0,1,yes\nB,2,0,1,no\n")
    plan = pf.solve(instance, pf.Settings.for_instance(instance, capacity=5, radius=9)).plan
    assert [(route.vehicle, route.stops) for route in plan.routes] == [
        ("ordinary", ("3",)),
        ("refrigerated", ("2",)),
    ]


@pytest.mark.parametrize(
    "matrix",
    [
        "0,1,2\n3,0,4\n5,6,0\n",
        "Km,,,\n,,,\n,D,A,B\nD,0,1,2\nA,3,0,4\nB,5,6,0\n",
        "A,id,B,D\n0,A,4,3\n6,B,0,5\n1,D,2,0\n",
        "D,A,B\n0,1,2\n3,0,4\n5,6,0\n",
        "D,A,B\nD,0,1,2\nA,3,0,4\nB,5,6,0\n",
        "id;B;D;A\nA;4,0;3;0\nD;2;0;1\nB;0;5;6\n",
    ],
)
def test_a_matrix_goes_by_id_or_by_row_and_gives_travel_only(read, tmp_path, matrix):
    (path := tmp_path / "matrix.csv").write_text(matrix)
    instance = read("id,x,y,demand\nD,0,0,0\nA,10,0,1\nB,20,0,1\n", distances=path)
    assert instance.distances.tolist() == [[0, 1, 2], [3, 0, 4], [5, 6, 0]]
    result = pf.solve(instance, pf.Settings.for_instance(instance, capacity=5, radius=15))
    assert [route.distance for route in result.plan.routes] == [4, 7]


def test_numbers_as_ids_are_not_taken_for_distances(read, tmp_path):
    path, customers = tmp_path / "matrix.csv", "id,x,y,demand\n0,0,0,0\n1,10,0,1\n2,20,0,1\n"
    for matrix in (
        "0,1,2\n1,0,4\n2,6,0\n",
        ",0,1,2\n0,0,1,2\n1,1,0,4\n2,2,6,0\n",
        "0,1,2\n0,1,2\n1,0,4\n2,6,0\n",
    ):
        path.write_text(matrix)
        assert read(customers, distances=path).distances.tolist() == [[0, 1, 2], [1, 0, 4], [2, 6, 0]]


def test_a_stray_byte_spoils_nothing_and_another_script_is_a_stated_guess(read):
    assert (
        read(CLEAN.encode().replace("Crème".encode(), "Crème".encode("cp1252"))).places == read(CLEAN).places
    )
    russian = read(
        "name,x,y,demand\ndepot,0,0,0\nМолочный магазин на углу,1,1,1\nБулочная и кондитерская,2,2,1\n",
        "cp1251",
    )
    assert russian.customers[0].name.startswith("Молочный") and "a guess" in russian.warnings[0]


def test_a_matrix_with_a_gap_is_refused(read, tmp_path):
    (path := tmp_path / "matrix.csv").write_text(",D,A\nD,0,\nA,1,0\n")
    with pytest.raises(pf.InputError, match=r"matrix.csv: row 2, column “A”.*empty"):
        read("id,x,y,demand\nD,0,0,0\nA,10,0,1\n", durations=path)


def test_the_limits(read):
    header = "id,x,y,demand\ndepot,0,0,0\n"
    assert len(read(header + "a,1,1,1\n" * 10_000).customers) == 10_000
    for rows in (10_001, 500_000):
        with pytest.raises(pf.InputError, match="limit of 10,000"):
            read(header + "a,1,1,1\n" * rows)
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(201 * 2**20))
    with pytest.raises(pf.InputError, match="unpacks to more"):
        read(content.getvalue(), name="day.xlsx")
    with pytest.raises(pf.InputError, match="larger than the limit"):
        read(bytes(65 * 2**20))


JUNK = st.sampled_from(
    [
        "",
        '"',
        ",",
        ";",
        "\n",
        "\t",
        "-",
        "1e999",
        "nan",
        "inf",
        "9" * 30,
        "25:61",
        "31/02/2026 8:00",
        "total",
        "depot",
        "½",
        "٣",
        "\0",
        "°",
        "1.2.3",
    ]
)


@settings(max_examples=500)
@given(
    st.sampled_from([CLEAN, FRENCH]),
    st.lists(
        st.tuples(st.integers(0, len(CLEAN)), st.integers(0, 8), JUNK | st.text(max_size=3)), max_size=4
    ),
)
def test_a_damaged_table_is_read_or_refused_with_our_error(tmp_path_factory, content, changes):
    for at, length, junk in changes:
        content = content[:at] + junk + content[at + length :]
    read_or_refuse(tmp_path_factory.getbasetemp() / "damaged.csv", content.encode())


@settings(max_examples=120)
@given(st.sampled_from([xlsx, ods]), st.floats(0, 1), st.binary(max_size=4), st.booleans())
def test_a_damaged_workbook_is_read_or_refused_with_our_error(tmp_path_factory, make, where, junk, is_cut):
    content = make()
    at = int(where * len(content))
    read_or_refuse(
        tmp_path_factory.getbasetemp() / "damaged.xlsx",
        content[:at] + junk + content[at + len(junk) :] * (not is_cut),
    )


def read_or_refuse(path, content):
    path.write_bytes(content)
    try:
        instance = pf.read(path)
    except pf.InputError as error:
        assert path.name in str(error)  # noqa: PT017
    else:
        assert math.isfinite(instance.total_demand)
