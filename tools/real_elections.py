"""The real elections whose shapes `--like` is measured on. They are read from SEATPROOF_DATA."""

import os
from pathlib import Path

DATA = Path(os.environ.get("SEATPROOF_DATA", Path(__file__).parents[2] / "shared" / "data"))
_COUNCIL = "official-files/netherlands/{}_GR2022_{}.eml.xml"
# Each has its rule, and its files.
REAL_ELECTIONS = {
    "Norway 2017": ("norway-storting", ["national/norway-2017.csv"]),
    "Spain 2019": ("spain-congress", ["national/spain-2019-11.csv"]),
    "Rhenen 2022": (
        "netherlands-council",
        [_COUNCIL.format(kind, "Rhenen") for kind in ("Telling", "Resultaat")],
    ),
    "West Maas en Waal 2022": (
        "netherlands-council",
        [_COUNCIL.format(kind, "WestMaasenWaal") for kind in ("Telling", "Resultaat", "Kandidatenlijsten")],
    ),
}


def real_files(name):
    return [DATA / path for path in REAL_ELECTIONS[name][1]]
