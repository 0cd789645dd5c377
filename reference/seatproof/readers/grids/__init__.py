"""Stage 2: text or a workbook as rows of cells."""
