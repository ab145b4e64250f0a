"""The experiments of Ozdowska and Claveau (2005), for both methods, written into docs/paper.md.

Name parts to run only those: table, curve, transfer, ablations, method.
"""

import sys

from paper_ablations import ablation_tables
from paper_curve import learning_curves
from paper_method import method_tables
from paper_table import table_one
from paper_transfer import transfer_tables

PARTS = {
    "table": table_one,
    "curve": learning_curves,
    "transfer": transfer_tables,
    "ablations": ablation_tables,
    "method": method_tables,
}

if __name__ == "__main__":
    if unknown := [name for name in sys.argv[1:] if name not in PARTS]:
        sys.exit(f"error: there is no part {unknown[0]!r}. Choose among {', '.join(PARTS)}.")
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
