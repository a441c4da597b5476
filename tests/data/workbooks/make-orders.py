"""Writes orders.* and uncalculated.* in this folder: python3 make-orders.py

XlsxWriter and xlwt write the sources. LibreOffice (soffice) calculates the orders and saves them in each format.
"""
import os
import subprocess
import tempfile
from datetime import date, datetime, time

import xlsxwriter
import xlwt

ALWAYS_RECALCULATE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item>
</oor:items>"""


def orders(path):
    """One case a sheet."""
    book = xlsxwriter.Workbook(path)
    book.set_properties({"created": datetime(2026, 1, 1)})

    def sheet(name, *rows):
        """A pair is a value and its number format."""
        made = book.add_worksheet(name)
        for column in range(4):
            made.set_column(column, column, 24)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                value, pattern = cell if isinstance(cell, tuple) else (cell, "General")
                made.write(row, column, value, book.add_format({"num_format": pattern}))
        return made

    sheet("Old", ["lot", "line"], ["M1", "East"]).hide()
    sheet("Monday", ["lot", "line"], ["M2", "East"])
    sheet("Tuesday", ["lot", "line"], ["T3", "West"]).activate()

    merged = sheet("Merged", [], [], ["", "", "net", "gross"], ["K1", "", 1, 2], ["K2", "", 3, 4], ["K3", "", 5, 6])
    for cells, text in [("A1:F1", "Packing list"), ("A2:A3", "lot"), ("B2:B3", "note"), ("C2:D2", "Weights")]:
        merged.merge_range(cells, text)
    merged.merge_range("B4:B5", "Keep cool")
    merged.write("B5", "Left over")
    merged.merge_range("A7:B7", "Second shift")

    day = date(2031, 5, 17)
    shown = ["dd.mm.yyyy", "mm/yyyy", "mmm-yy", 'yyyy"-"mm', "d-mmm", "yyyy"]
    sheet("Dates", ["expiry"], *[[(day, pattern)] for pattern in shown])
    sheet("Halves", ["expiry"], ["25/06/2031"], [(date(2031, 7, 2), "mm/dd/yyyy")])
    sound = ["0077", (77, "0000"), 20310517, (day, "yymmdd"), "Käse  Ω\nzwei", "5-May"]
    converted = [(day, "d-mmm"), (day, "dd/mm/yyyy"), (time(10, 15), "h:mm"), (0.25, "0%"), (7654321, "#,##0")]
    converted += [(77, "0.00"), (77.4, "0"), 77.1, (0.75, "# ?/?")]
    sheet("Lots", ["lot"], *[[cell] for cell in sound + converted]).write_comment("A2", "Ask planning")
    sheet("Weights", ["weight"], [(1234.5, "#,##0.00")], [(2.5, '0.0" kg"')], [(2.46, "0.0")])

    filtered = sheet("Filtered", ["lot", "serial"], ["F1", "S1"], ["F2", "S2"], ["F3", "S3"])
    filtered.autofilter("A1:B4")
    filtered.filter_column("A", "x == F2")
    for row in (1, 3):
        filtered.set_row(row, options={"hidden": True})
    filtered.set_column("B:B", 24, None, {"hidden": True})

    sheet("Sums", ["lot", "qty", "running"], ["P1", 4, "=SUM(B$2:B2)"], ["P2", 5, "=SUM(B$2:B3)"], ["All", "=SUBTOTAL(9,B2:B3)"])
    sheet("Formulas", ["lot", "note"], ['="R"&7', '=IF(1=1,"","x")'], ["=1-1"], ["=1/0"])
    book.close()


def uncalculated():
    book = xlsxwriter.Workbook("uncalculated.xlsx")
    book.set_properties({"created": datetime(2026, 1, 1)})
    sheet = book.add_worksheet()
    sheet.write_column("A1", ["lot", '="R"&7'])
    sheet.write_formula("A3", '="R"&8', None, "")
    sheet.write_array_formula("A4:A5", '{="R"&ROW(A4:A5)}')
    book.close()

    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for row, cell in enumerate(["lot", xlwt.Formula('"R"&7'), "Süß"]):
        sheet.write(row, 0, cell)
    book.save("uncalculated.xls")


with tempfile.TemporaryDirectory() as folder:
    source = os.path.join(folder, "orders.xlsx")
    orders(source)
    os.makedirs(f"{folder}/profile/user")
    with open(f"{folder}/profile/user/registrymodifications.xcu", "w") as settings:
        settings.write(ALWAYS_RECALCULATE)
    for ending in ["xlsx", "xls", "ods"]:
        profile = f"-env:UserInstallation=file://{folder}/profile"
        subprocess.run(["soffice", profile, "--headless", "--convert-to", ending, "--outdir", ".", source], check=True)
uncalculated()
