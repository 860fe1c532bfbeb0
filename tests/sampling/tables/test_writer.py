from sampling.tables.writer import write_csv


def test_text_never_becomes_a_formula_and_numbers_stay_numbers(tmp_path):
    write_csv(tmp_path / "out.csv", [{"series": "=1+1", "residual": -0.5}])
    assert (tmp_path / "out.csv").read_text("utf-8-sig").splitlines() == ["series,residual", "'=1+1,-0.5"]
