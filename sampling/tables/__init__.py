"""Reads CSV files and workbooks as people save them. No Django."""

from sampling.tables.layout import Column, Kind, Layout, fold
from sampling.tables.options import ReadOptions
from sampling.tables.problems import BadInput, Problem
from sampling.tables.reader import read_table
from sampling.tables.table import Table

__all__ = ["BadInput", "Column", "Kind", "Layout", "Problem", "ReadOptions", "Table", "fold", "read_table"]
