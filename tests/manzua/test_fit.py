import json
import pickle
import subprocess
import sys
from inspect import signature

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import manzua
from assessment.methods import METHODS
from tests.assessment.methods.test_every_biological_method import EXAMPLES

LIFE_HISTORY = {"linf": 139.4, "m_k": 1.1, "l50": 90, "l95": 115, "bootstrap": 0}


@pytest.fixture
def lengths():
    mids = np.arange(52.5, 130, 5)
    return pd.DataFrame({"length_mid": mids, "count": np.round(300 * np.exp(-(((mids - 85) / 18) ** 2)))})


@pytest.fixture
def sexes():
    return pd.DataFrame({"year": [2001, 2002], "males": [120, 130], "females": [80, 70]})


@pytest.fixture(scope="module")
def production(green_tables, green_settings):
    return manzua.fit("production", **green_tables, settings=green_settings, simulated=True, language="en")


def refusal(*arguments, **keywords):
    with pytest.raises(manzua.BadInput) as caught:
        manzua.fit(*arguments, **keywords)
    return str(caught.value)


def test_it_loads_neither_django_nor_a_sampler_nor_matplotlib():
    script = (
        "import sys, manzua, pandas as pd; manzua.methods();"
        "manzua.fit('sex-ratio', sexes=pd.DataFrame({'males': [9], 'females': [9]})).summary();"
        "print({'django', 'celery', 'numba', 'matplotlib'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


class TestInput:
    @pytest.mark.filterwarnings("ignore::manzua.InputWarning")
    @pytest.mark.parametrize("name", [name for name in EXAMPLES if not METHODS[name].slow])
    def test_a_frame_and_its_file_give_one_result(self, name, tmp_path):
        (frame, settings), table = EXAMPLES[name], METHODS[name].main_input
        frame = pd.DataFrame(frame)
        frame.to_csv(tmp_path / "table.csv", index=False)
        from_frame = manzua.fit(name, **{table: frame}, **settings)
        from_file = manzua.fit(name, **{table: tmp_path / "table.csv"}, **settings)
        assert len(from_frame.estimates)
        pd.testing.assert_frame_equal(from_frame.estimates, from_file.estimates)

    @pytest.mark.parametrize(
        "reshaped",
        [
            lambda frame: frame.set_axis(["Ponto médio (mm)", "Frequência"], axis="columns"),
            lambda frame: frame.set_index("length_mid"),
            lambda frame: frame.set_index("length_mid")["count"],
            lambda frame: frame.convert_dtypes()[::-1],
            lambda frame: frame.astype("float32"),
            lambda frame: frame.assign(length_mid=pd.cut(frame["length_mid"], range(50, 135, 5))),
            lambda frame: frame.astype("category").set_axis([7] * len(frame)),
            lambda frame: frame.assign(length_mid=[f"{mid - 2.5:g}-{mid + 2.5:g}" for mid in frame["length_mid"]]),
        ],
    )
    def test_a_frame_as_people_keep_it_reads_like_a_clean_one(self, lengths, reshaped):
        clean = manzua.fit("lbspr", lengths=lengths, **LIFE_HISTORY)
        assert manzua.fit("lbspr", lengths=reshaped(lengths), **LIFE_HISTORY).estimates.equals(clean.estimates)

    def test_the_callers_frame_is_left_as_it_was(self, lengths):
        before = lengths.copy()
        manzua.fit("lbspr", lengths=lengths, **LIFE_HISTORY)
        assert lengths.equals(before)

    @pytest.mark.parametrize(
        ("value", "said"),
        [(-5, ", value “-5”: it cannot be less than 0"), (np.nan, ": a value is needed"), (np.inf, ", value “inf”")],
    )
    def test_a_bad_cell_is_named_by_the_row_that_pandas_prints(self, lengths, value, said):
        lengths.loc[6, "count"] = value
        assert refusal("lbspr", lengths=lengths[2:], **LIFE_HISTORY).startswith(f"lengths, row 6, column “count”{said}")

    def test_a_fault_that_the_method_finds_is_placed_too(self, lengths):
        lengths.loc[0, "length_mid"] = 51
        assert refusal("lbspr", lengths=lengths, **LIFE_HISTORY).startswith("lengths, row 0, column “length_mid”")

    def test_a_repeated_row_names_both(self, sexes):
        assert refusal("sex-ratio", sexes=sexes.assign(year=2001)) == "sexes, row 1: 2001 is already on row 0"

    def test_many_faults_make_a_short_message(self):
        sexes = pd.DataFrame({"year": range(1901, 2001), "males": range(-100, 0), "females": 1})
        assert refusal("sex-ratio", sexes=sexes).splitlines()[20:] == ["Further problems, not shown: 80."]

    def test_counts_that_pandas_left_unnamed_are_not_passed_over(self):
        females = pd.DataFrame({"length": [70, 70, 90], "mature": [0, 0, 1]}).groupby(["length", "mature"]).size()
        assert "a column has no name" in refusal("maturity", specimens=females)
        assert "a column has no name" in refusal("maturity", specimens=females.reset_index())

    def test_a_missing_column_is_on_no_row(self, sexes):
        assert refusal("sex-ratio", sexes=sexes.drop(columns="males")).startswith("sexes: there is no column “males”")

    def test_a_column_that_is_not_used_draws_a_warning(self, sexes):
        with pytest.warns(manzua.InputWarning, match="sexes: Columns not used: males 2") as caught:
            manzua.fit("sex-ratio", sexes=sexes.assign(**{"males 2": 1}))
        assert caught[0].filename == __file__

    @pytest.mark.parametrize(
        ("changes", "said"),
        [
            ({"lengths": None}, "lengths: lbspr needs this table"),
            ({"lengths": [1, 2]}, "as a DataFrame or the path of a file"),
            ({"lengths": "nowhere.csv"}, "nowhere.csv: there is no such file"),
            ({"tags": pd.DataFrame()}, "tags: lbspr takes no such table; it takes: lengths"),
            ({"settings": [1]}, "settings: give a dict of settings"),
            ({"linff": 1}, "setting linff: there is no such setting"),
            ({"linf": np.nan}, "setting linf = NaN"),
            ({"linf": object()}, "setting linf: the value does not have the expected form"),
            ({"decimal": "comma"}, "decimal, value “comma”: it must be one of"),
            ({"linf": -1, "language": "pt"}, "não pode ser menor"),
        ],
    )
    def test_a_wrong_argument_is_named(self, lengths, changes, said):
        assert said in refusal("lbspr", **{"lengths": lengths, **LIFE_HISTORY, **changes})

    def test_an_unknown_method_lists_the_known(self):
        assert "production, size-structured, cpue" in refusal("lbsrp")

    def test_keywords_of_numpy_go_over_a_file_of_settings(self, lengths, write):
        path = write(json.dumps(LIFE_HISTORY), "settings.json")
        fit = manzua.fit("lbspr", lengths=lengths, settings=path, l50=np.int64(80), m_k_range=np.array([1, 2]))
        assert (fit.settings["linf"], fit.settings["l50"], fit.settings["m_k_range"]) == (139.4, 80, [1, 2])

    def test_no_name_can_mean_two_things(self):
        for method in METHODS.values():
            names = [*signature(manzua.fit).parameters, *method.inputs, *method.settings.model_fields]
            assert len(names) == len(set(names)), method.name


class TestFit:
    def test_it_has_the_numbers_as_frames(self, production, green_result):
        assert production.estimates.loc["catch_limit", "value"] == green_result.estimates["catch_limit"].value
        assert np.isnan(production.estimates.loc["catch_limit", "lower"])
        assert production.tables["by_year"]["year"].max() == 1979
        assert production.status == "warning"
        assert "peels" in production.checks[~production.checks["passed"]].index

    def test_the_posterior_is_for_arviz(self, production):
        draws = production.posterior.posterior["msy"]
        assert dict(draws.sizes) == {"chain": 4, "draw": 1500}
        assert float(draws.median()) == pytest.approx(production.estimates.loc["msy", "value"])

    def test_simulated_data_says_so_everywhere(self, production):
        assert production.to_dict()["simulated"]
        assert "Simulated data" in production.summary()
        assert "Simulated data" in production._repr_html_()
        assert production.plot("kobe").get_suptitle() == "SIMULATED DATA"
        assert "simulated" in production.posterior.posterior.attrs | production.posterior.attrs

    def test_a_figure_is_matplotlibs_own_and_shows_in_a_notebook(self, sexes):
        fit = manzua.fit("sex-ratio", sexes=sexes, language="pt")
        figure = fit.plot("totals")
        assert isinstance(figure, Figure)
        assert [bar.get_height() for bar in figure.axes[0].patches] == [250, 150]
        assert figure.axes[0].get_xticklabels()[0].get_text() == "Machos"
        assert figure._repr_png_().startswith(b"\x89PNG")
        with pytest.raises(manzua.BadInput, match="ele tem: years, totals"):
            fit.plot("kobe")

    def test_too_little_data_gives_a_reason_and_empty_frames(self, tmp_path):
        fit = manzua.fit("sex-ratio", sexes=pd.DataFrame({"males": [1], "females": [2]}))
        assert fit.status == "not_estimable"
        assert fit.reason in fit.summary()
        assert fit.reason in fit._repr_html_()
        assert list(fit.estimates) == ["value", "lower", "upper"]
        assert (len(fit.estimates), len(fit.checks), fit.figures, fit.posterior) == (0, 0, [], None)

    def test_a_users_text_stays_text_in_a_notebook(self, green_tables, green_settings):
        index = green_tables["index"].assign(series="<img src=x>")
        shown = manzua.fit("production", catch=green_tables["catch"], index=index, **green_settings)._repr_html_()
        assert "&lt;img src=x&gt;" in shown
        assert "<img" not in shown

    def test_it_can_be_sent_between_processes(self, production):
        assert pickle.loads(pickle.dumps(production)).estimates.equals(production.estimates)


class TestSaving:
    def test_an_earlier_fits_files_go_and_the_users_own_stay(self, production, sexes, tmp_path):
        production.save(tmp_path / "both")
        assert (tmp_path / "both" / "posterior.nc").exists()
        (tmp_path / "both" / "mine.csv").write_text("a")
        fit = manzua.fit("sex-ratio", sexes=sexes)
        for folder in ("both", "alone"):
            fit.save(tmp_path / folder)
        both, alone = ({path.name for path in (tmp_path / folder).iterdir()} for folder in ("both", "alone"))
        assert both == alone | {"mine.csv"}

    def test_a_result_that_names_a_file_elsewhere_removes_nothing(self, sexes, tmp_path, write):
        outside = write("a", "outside.csv")
        fit = manzua.fit("sex-ratio", sexes=sexes)
        (tmp_path / "out").mkdir()
        write(json.dumps(fit.to_dict() | {"tables": {"../outside": [{"a": 1}]}}), "out/result.json")
        fit.save(tmp_path / "out")
        assert outside.exists()

    def test_an_input_is_never_overwritten(self, sexes, tmp_path, write):
        path = write(sexes.to_csv(index=False), "by_year.csv")
        with pytest.raises(manzua.BadInput, match="would overwrite this input"):
            manzua.fit("sex-ratio", sexes=path).save(tmp_path)
        assert list(tmp_path.iterdir()) == [path]


def test_the_list_of_methods_has_their_inputs_and_settings():
    listed = manzua.methods()
    assert list(listed.index) == list(METHODS)
    assert listed.loc["lbspr", "inputs"] == {"lengths": ["length_mid", "count"]}
    assert listed.loc["lbspr", "needed_settings"] == ["linf", "m_k", "l50", "l95"]
    assert listed.loc["production", "settings"]["peels"] == 5
