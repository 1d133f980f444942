"""Claims, advice, differences, sweeps and load-span tables, each put into words once.

A chapter is a list of plain blocks, which the terminal, the report and the web pages all draw.
"""
