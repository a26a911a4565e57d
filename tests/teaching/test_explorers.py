import pytest

from lsqbook import AdjustmentError
from lsqbook.reports.pictures import figure
from lsqbook.teaching import compare, explore, slider, table


@figure("A line through the origin, drawn with several kinds of artist.")
def line(ax, slope):
    ax.plot([0, 1], [0, slope], label="$line$")
    ax.bar([0.5], [slope])
    ax.legend()
    ax.set_title(f"slope {slope}")


def test_a_redrawn_picture_keeps_nothing_of_the_last():
    control = slider("slope", 1, 9, 1, start=2)
    explorer = explore(line, slope=control)
    control.value = 9
    steep = bytes(explorer._image.value)
    control.value = 1
    assert explorer._canvas.axes[0].get_ylim()[1] < 1.2
    control.value = 9
    assert bytes(explorer._image.value) == steep
    data, metadata = explorer._repr_mimebundle_()
    assert data["text/plain"] == metadata["image/png"]["alt"]
    assert data["text/plain"].endswith("slope 9")
    assert {"image/png", "application/vnd.jupyter.widget-view+json"} < data.keys()


def test_a_failure_is_shown_in_place_of_a_stale_picture():
    control = slider("run", 0, 2, 1, start=1)
    explorer = explore(lambda run: line(1 / run), run=control)
    control.value = 0
    assert "division by zero" in explorer._message.value
    assert explorer._image.layout.visibility == "hidden"
    control.value = 2
    assert (explorer._message.value, explorer._image.layout.visibility) == ("", "visible")


def test_misuse_is_explained():
    with pytest.raises(AdjustmentError, match="must return a figure"):
        explore(lambda x: x, x=slider("x", 0, 1, 1, start=0))
    with pytest.raises(AdjustmentError, match="a has 1 and b has 2"):
        table({"a": [1], "b": [1, 2]})
    with pytest.raises(AdjustmentError, match="no printed q"):
        compare("trenk", {"q": 1})
