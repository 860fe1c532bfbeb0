"""The time to import 200,000 specimens, and the memory to import a Comex Stat file of 1.5 million rows.

python benchmarks/scale/imports.py [SPECIMENS]

It works in a folder that it throws away. With DATABASE_URL it uses that database, which must be empty.
"""

import json
import random
import sys
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

from harness import MANZUA, measure, set_up_django, use_home

LOBSTERS_A_LANDING, EXPORT_ROWS = 20, 1_500_000


def write_specimens(path: Path, count: int) -> None:
    """Made-up rows, as Excel saves them in Brazil."""
    rng = random.Random(1)
    with path.open("w", encoding="cp1252") as file:
        file.write("Data;Porto;Embarcação;Petrecho;Espécie;Sexo;Comprimento do cefalotórax (mm);Estado reprodutivo\n")
        for landing in range(count // LOBSTERS_A_LANDING):
            day = date(2000, 1, 1) + timedelta(landing // 250)
            trip = f"{day:%d/%m/%Y};{('Acaraú', 'Icapuí')[landing % 2]};Barco {landing % 250};manzuá;lagosta-vermelha"
            for _ in range(LOBSTERS_A_LANDING):
                sex, state = rng.choice((("M", ""), ("F", "sem sinais"), ("F", "ovada")))
                file.write(f"{trip};{sex};{rng.uniform(60, 130):.1f};{state}\n".replace(".", ","))


def write_exports(path: Path) -> None:
    """Made-up rows in the yearly file's layout, one in two thousand of them lobster."""
    rng = random.Random(1)
    codes = [f"{rng.randrange(4_000_000, 97_000_000):08d}" for _ in range(9000)]
    names = "CO_ANO CO_MES CO_NCM CO_UNID CO_PAIS SG_UF_NCM CO_VIA CO_URF QT_ESTAT KG_LIQUIDO VL_FOB"
    with path.open("w", newline="\r\n") as file:
        file.write(";".join(f'"{name}"' for name in names.split()) + "\n")
        for row in range(EXPORT_ROWS):
            code, kg = rng.choice(codes) if row % 2000 else "03061190", rng.randrange(10**7)
            file.write(
                f'"2024";"{rng.randint(1, 12):02d}";"{code}";"10";"249";"CE";"01";"0317900";{kg};{kg};{9 * kg}\n'
            )


def manzua(*arguments: object) -> tuple[str, float, float]:
    """A whole command in a new process: its output, its seconds, and its peak memory in MB."""
    output, cost = measure(*MANZUA, *arguments)
    return output, cost.wall_s, cost.peak_mb


def bare_bulk_create() -> float:
    """The seconds to insert the imported specimens again, from objects that are already built."""
    set_up_django()
    from sampling.models import Specimen

    rows = [Specimen(**values | {"id": None}) for values in Specimen.objects.values()]
    started = time.perf_counter()
    Specimen.objects.bulk_create(rows, batch_size=5000)
    return time.perf_counter() - started


def main(count: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        use_home(folder / "home")
        write_specimens(folder / "specimens.csv", count)
        write_exports(folder / "EXP_2024.csv")
        manzua("init")

        output, seconds, megabytes = manzua("import", "exports", folder / "EXP_2024.csv", "--json")
        size = (folder / "EXP_2024.csv").stat().st_size / 1e6
        print(f"Comex Stat, {json.loads(output)['read']:,} rows in {size:.0f} MB: {seconds:.1f} s, {megabytes:.0f} MB")
        _, checked, _ = manzua("import", "specimens", folder / "specimens.csv", "--dry-run")
        output, seconds, megabytes = manzua("import", "specimens", folder / "specimens.csv", "--json")
        _, repeated, _ = manzua("import", "specimens", folder / "specimens.csv")
        bare = bare_bulk_create()
        print(f"{json.loads(output)['created']:,} specimens: {seconds:.1f} s, {megabytes:.0f} MB")
        print(f"  a bare bulk_create: {bare:.1f} s, so {seconds / bare:.1f} times")
        print(f"  a dry run: {checked:.1f} s; the same file again: {repeated:.1f} s")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200_000)
