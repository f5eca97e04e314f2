"""Writes the CSV files of tuning/ and held-out/. It needs numpy, scipy and mpmath.

OMP_NUM_THREADS=1 python3 theorems.py

The two parts share no method. The claims in their case files are model-labelled, each with its
reason. Digits that come from rounding errors can differ between builds of the libraries.
"""

import cheaper
import q_order
import uniform

if __name__ == "__main__":
    for table in [*uniform.tables(), *q_order.tables(), *cheaper.tables()]:
        table.write()
