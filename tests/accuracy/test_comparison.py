import json

import numpy as np
import pytest
from matplotlib.figure import Figure
from support import MAIN, MAIN_DEGENERACIES, enumerated_counts

import symconfig as sc

EXACT = enumerated_counts(MAIN_DEGENERACIES)


def test_the_errors_are_the_papers():
    comparison = sc.compare(MAIN)
    rows = {row[:2]: row[2:] for row in comparison.errors.rows}
    worst, relative, rms, best = rows["edgeworth", 10]
    assert (round(worst, 3), round(relative, 1), round(rms, 2), best) == (1.519, 0.4, 2.74, "yes")
    assert [row[1] for row in comparison.counts.rows] == EXACT
    assert json.loads(comparison.render("json"))["best_orders"]["edgeworth"] == 10
    assert comparison._repr_html_().count("<table>") == 2


def test_choosing_methods_and_orders():
    comparison = sc.compare("n<=12", methods=["edgeworth"], orders=[4, 2, 5])
    assert [row[:2] for row in comparison.errors.rows] == [("edgeworth", 2), ("edgeworth", 4)]
    assert np.isfinite([row[2:5] for row in comparison.errors.rows]).all()


@pytest.mark.parametrize(
    ("plot", "last_value"),
    [
        (lambda ax: sc.plot_counts(MAIN, method="edgeworth", orders=[10], log=True, ax=ax), -0.519),
        (lambda ax: sc.plot_differences(MAIN, method="edgeworth", orders=[10], ax=ax), -1.519),
        (lambda ax: sc.plot_convergence(MAIN, orders=[2, 10], ax=ax), 2.743),
        (lambda ax: sc.compare(MAIN).plot(ax), -0.519),
        (lambda ax: sc.compare(MAIN).plot_errors(ax), 1.519),
    ],
)
def test_plots_draw_the_papers_numbers_on_the_given_axes(plot, last_value):
    ax = Figure().add_subplot()
    assert plot(ax) is ax
    assert round(ax.lines[-1].get_ydata()[-1], 3) == last_value
    assert ax.get_xlabel()
    assert ax.get_ylabel()
    assert len(ax.get_legend().get_texts()) == len(ax.lines)


@pytest.mark.parametrize(
    ("shell", "options"),
    [
        ("n<=30", {}),
        ([10**7], {}),
        (MAIN, {"orders": []}),
        (MAIN, {"methods": []}),
        (MAIN, {"orders": 4}),
    ],
)
def test_bad_input(shell, options):
    with pytest.raises(sc.SymconfigError):
        sc.compare(shell, **options)


def test_the_summary_names_the_least_worst_error_in_the_table():
    assert sc.compare("3d4s", methods=["saddle-point", "gram-charlier"]).summary == (
        "Best: gram-charlier at order 18, whose worst error at any Q is 8.79%. "
        "Its RMS error is least at order 20."
    )
