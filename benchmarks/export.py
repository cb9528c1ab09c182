"""A made-up ETABS workbook: 20 rows a member, as ten records' Max and Min."""

import random
from pathlib import Path

import openpyxl

from benchmarks.members import Spec, as_yaml

_HEADER = "Story,Frame/Wall,Unique Name,Output Case,Case Type,Step Type,Hinge,Generated Hinge"
_HEADER += ",Rel Dist,Abs Dist,P,V2,V3,T,M2,M3,U1 Plastic,U2 Plastic,U3 Plastic"
_HEADER += ",R1 Plastic,R2 Plastic,R3 Plastic,Hinge State,Hinge Status"
_UNITS = ",,,,,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,mm,mm,mm,rad,rad,rad,,"


def write(folder: str, specs: list[Spec], loads_differ: bool) -> tuple[str, str]:
    """If `loads_differ`, every row of a column or wall has a P of its own."""
    count = len(specs)
    rng, book = random.Random(count), openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Hinge States")
    # Without its size, openpyxl reads a sheet twice, which would flatter the comparison.
    sheet.calculate_dimension = lambda: f"A1:X{20 * count + 3}"
    for row in (["TABLE:  Hinge States"], _HEADER.split(","), _UNITS.split(",")):
        sheet.append(row)
    for index, spec in enumerate(specs):
        storey, label = f"L{index // 100}", f"E{index % 100}"
        spec["name"], load = f"{storey}-{label}", spec["axial_load"]
        greatest = spec.pop("demand")["plastic_rotation"]
        for record in range(10):
            for step, sign in (("Max", 1), ("Min", -1)):
                swing = rng.uniform(0.1, 0.5) if loads_differ else 0.4
                forces = round(-load * (1 - sign * swing), 2), 0, 0, 0, 0, sign * 500
                turns = 0, 0, 0, 0, 0, round(sign * rng.uniform(0.25, 1) * greatest, 6)
                case = f"TH{record:02}", "NonDirHist", step, "H", f"{label}H1", 0.05, 0.3
                sheet.append([storey, label, index, *case, *forces, *turns, "B to C", "IO to LS"])
    paths = Path(folder, f"{count}.yaml"), Path(folder, f"{count}.xlsx")
    paths[0].write_text(as_yaml(specs))
    book.save(paths[1])
    return str(paths[0]), str(paths[1])
