"""CSV files as spreadsheets write them."""
import pytest

from harness import config, refusal, run, scenario, snapshot, write

CLEAN = "town,año,people\nÅs,-1.5,1200\nB,1234.25,35\nC,7,2500000\n"
SAME = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    **{code: CLEAN.encode(code) for code in ("utf-16", "utf-16-le", "cp1252")},
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "german": "town;año;people\nÅs;-1,5;1.200\nB;1.234,25;35\nC;7;2.500.000\n",
    "french": "town;año;people\nÅs;-1,5;1 200\nB;1\u202f234,25;35\nC;7;2\u00a0500\u00a0000\n",
    "swiss": "town;año;people\nÅs;-1.5;1'200\nB;1’234.25;35\nC;7;2'500'000\n",
    "english": 'town,año,people\nÅs,-1.5,"1,200"\nB,"1,234.25",35\nC,7,"2,500,000"\n',
    "quoted": '"town","año","people"\n"Ås, ""old""\ntown","-1,5","1200"\n'
    'B,"1234,25",35\nC,7,2.5E+06\n',
    "title": "Towns, by año\nSource: nobody\n\n" + CLEAN,
    "padded title": "Towns;;\n;;\n" + CLEAN.replace(",", ";"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "header case and padding": CLEAN.replace("town,año,people", " Town , Año ,PEOPLE\u00a0"),
    "empty rows": CLEAN.replace("\n", " \n,,\n\n"),
    "trailing delimiters": CLEAN.replace("\n", ",,\n"),
    "unicode minus": CLEAN.replace("-", "\u2212"),
    "other order": "people,año\n1200,-1.5\n35,1234.25\n2500000,+7.0\n",
}


def using(content, weight="people", **keys):
    write("my data.csv", content)
    data = {"distribution": "empirical", "file": "my data.csv", "column": "año", **keys}
    return config(
        samples=20,
        scenarios=[scenario(sites=2, positions={**data, "weight": weight} if weight else data)],
    )


def numbers_read(out):
    return list(snapshot(out, "inputs/*").values())[0].decode()


@pytest.mark.parametrize("name", SAME)
def test_same_result_as_the_clean_file(name):
    out = run(using(SAME[name]))
    assert numbers_read(out) == "position,weight\n-1.5,1200\n1234.25,35\n7,2500000\n"
    assert snapshot(out) == snapshot(run(using(CLEAN), out="clean"))


@pytest.mark.parametrize(
    "content, keys, wanted",
    [
        ("año\n1,5\n2,25\n", {}, "1.5\n2.25"),
        (",2020\nA,1\nB,2020\nC,3\n", {"column": 2020}, "1\n2020\n3"),
        ("año\n1.234\n2.345\n", {}, "1.234\n2.345"),
        ("año\n0,123\n1,234\n", {}, "0.123\n1.234"),
        ("año\n1,234\n2,345\n", {"decimal": "comma"}, "1.234\n2.345"),
        ("año\n1,234\n2,345\n", {"decimal": "point"}, "1234\n2345"),
        ("año, in short\naño\n1\n2\n", {}, "1\n2"),
    ],
)
def test_a_single_column(content, keys, wanted):
    assert numbers_read(run(using(content, None, **keys))) == f"position\n{wanted}\n"


@pytest.mark.parametrize(
    "content, place, message",
    [
        ('año,people\n"1,234",1\n"2,345",1\n', "2:1", "'decimal: point' or 'decimal: comma'"),
        ("año;people\n1.234;1\n2.345;1\n", "2:1", "ambiguous"),
        ("año;people\n1.5;1\n2,5;1\n", "3:1", "on line 2 has a decimal point"),
        ("año,people\n1,5,10\n2,5,10\n", "2:5", "3 cells but the header has 2"),
        (CLEAN.replace("1234.25", ""), "3:3", "is empty"),
        (CLEAN.replace(",35", ""), "3:3", "is empty"),
        (CLEAN.replace("1234.25", "n/a"), "3:3", "'n/a' in column 'año' is not a number"),
        (CLEAN.replace("1234.25", "NaN"), "3:3", "not a number"),
        (CLEAN.replace("1234.25", "12 km"), "3:3", "not a number"),
        (CLEAN.replace("1234.25", "1e999"), "3:3", "overflow"),
        (CLEAN.replace("35", "-35"), "3:11", "negative"),
        ("Title\n" + CLEAN.replace("año", "km"), "2:1", "town, km, people"),
        ("año,AÑO,people,people\n1,2,3,4\n", "1:1", "more than one column"),
        (CLEAN.replace("B,", '"B,'), "3:1", "never closed"),
        (CLEAN + "Total,1239.75,2501235\n", "5:1", "row of totals"),
        (CLEAN + "Total Norway,1,2\n", "5:1", "row of totals"),
        (CLEAN + "\ntown,año,people,note\nD,1,2,x\n", "6:17", "4 cells"),
        (CLEAN.replace("Ås", '"Ås').replace("C,", '"C",'), "2:1", "never closed"),
        ("año,people,\n1,5,10\n", "2:5", "3 cells but the header has 2"),
        ("año,people\n", "2:1", "no rows"),
        ("", "1:1", "empty"),
        (b"PK\3\4\0\0", "1:1", "workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "1:1", "workbook"),
    ],
)
def test_a_bad_file_gets_place_cause_and_mend(content, place, message):
    text = refusal("check", using(content))
    assert text.startswith(f"my data.csv:{place}: ") and message in text


def test_weights_that_leave_too_little():
    assert "weights are zero" in refusal("check", using("año,people\n1,0\n2,0\n"))
    assert "only 1" in refusal("check", using("año,people\n1,0\n2,1\n2,1\n"))
