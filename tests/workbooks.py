"""Small workbooks for tests, some in the shapes that TRICEL and Servel publish. Names are labels."""

import io

import openpyxl
import xlwt
from odf import opendocument, table, text


def xlsx(sheets, hidden=(), merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(list(row))
        for cells in merged:
            sheet.merge_cells(cells)
    return _saved(book)


def xls(sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                sheet.write(i, j, cell)
    return _saved(book)


def ods(sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for row in rows:
            sheet.addElement(line := table.TableRow())
            for value in row:
                line.addElement(
                    cell := table.TableCell(valuetype="string")
                    if isinstance(value, str)
                    else table.TableCell(valuetype="float", value=value)
                )
                cell.addElement(text.P(text=str(value)))
    return _saved(book)


def _saved(book):
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def shifted(rows, by):
    return [[]] * by + [[""] * by + list(row) for row in rows]


def tricel(valid=1200, by=0, edit=lambda rows: rows, labels=None):
    candidates = [
        ["", "", "DISTRITO 9"],
        ["", "CANDIDATOS", "", "", "SEXO", "TOTALES", "", "stray"],
        [1, "", "PACTO"],
        [1, "", "A  UNO", "X", "V", 300, "", 77],
        [2, "", "A DOS", "IND-X", "M", 100],
        [3, "", "A TRES", "Y", "M", 150],
        ["", "", "TOTAL PACTO", "", "", 550],
        [2, "", "LISTA LIBRE"],
        [1, "", "B UNO", "INDEPENDIENTE", "V", 310],
        [2, "", "B DOS", "", "M", 40],
        ["", "", "TOTAL LISTA LIBRE", "", "", 350],
        ["", "", "INDEPENDIENTES"],
        [1, "", "C UNO", "IND", "V", 200],
        [2, "", "C DOS", "IND", "", 100],
        ["", "", "TOTAL VOTOS NULOS", "", "", 7],
        ["", "", "TOTAL VOTOS BLANCOS", "", "", 3],
        ["", "", "VOTACIÓN VÁLIDAMENTE EMITIDA", "", "", valid],
        ["", "", "TOTAL VOTACIÓN DISTRITO 9", "", "", 1210],
        ["", "", "INSCRITOS", "", "", 5000],
    ]
    sheets = {
        "DETERMINACION": labels or [["", "", "DISTRITO", 9], ["Candidatos a elegir", "", 2]],
        "CANDIDATOS": edit(candidates),
        "ELECTOS": [["", "CANDIDATOS ELECTOS", "TOTALES"], [1, "A DOS", 100], [2, "B  UNO", 310]],
        "BASE": [["party", "votes"], ["unrelated", 1]],
    }
    return xlsx({name: shifted(rows, by) for name, rows in sheets.items()}, hidden=["BASE"])


def servel(marks=(" ✓", " "), second=200, by=0):
    rows = [
        ["RESULTADOS PRELIMINARES"],
        ["Total Votación del Distrito - DISTRITO 4"],
        ["2 diputados a elegir"],
        ["Lista/Pacto", "", "Partido", "Votos", "Porcentaje", "Candidatos", "Electos"],
        ["", "", "", "", "", 4, 2],
        ["B - PACTO", "", "", 300 + second, "50%", 2, 1],
        ["", "51 A  UNO", "IND - X", 300, "30%", "", marks[0]],
        ["", "52 A DOS", "X", second, "20%", "", marks[1]],
        ["CANDIDATURA INDEPENDIENTE", "", "", 400, "40%", 1, 1],
        ["", "53 C UNO", "IND", 400, "40%", "", " ✓"],
        ["CANDIDATURA INDEPENDIENTE", "", "", 100, "10%", 1, 0],
        ["", "54 C DOS", "IND", 100, "10%", "", " "],
        ["Válidamente Emitidos", "", "", 800 + second],
        ["Votos Nulos", "", "", 5],
        ["Votos en Blanco", "", "", 5],
        ["Total votación", "", "", 810 + second],
        ["✓ electo, ** empate"],
    ]
    return xlsx({"Hoja1": shifted(rows, by)})
