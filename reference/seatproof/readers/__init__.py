"""From a file to a table, in stages. files.py leads through them.

content/ has the bytes and their text, grids/ the cells, layouts/ what the cells mean, and table/ the numbers,
totals and names. The authorities' own formats are apart, in official/.
"""
