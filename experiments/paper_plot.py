"""The learning curves as one picture: a row for each experiment, and a column for each measure."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from paper_protocol import Summary
from PIL import Image

Curves = Mapping[str, Sequence[Summary]]

# Okabe and Ito's colours, for colour-blind readers. The markers tell the systems apart in grey too.
STYLES = {
    "weighted": {"color": "#0072B2", "marker": "o", "label": "weighted"},
    "unparsed": {"color": "#56B4E9", "marker": "v", "linestyle": "--", "label": "weighted, no parser"},
    "paper": {"color": "#D55E00", "marker": "s", "label": "paper method"},
    "eflomal": {"color": "#009E73", "marker": "^", "label": "eflomal"},
}
PUBLISHED_STYLE = {"color": "black", "marker": "D", "fillstyle": "none", "linestyle": "none", "label": "published"}
# F by the number of pairs. The paper gives these two in figures, and the rest only as a drawing.
PUBLISHED_F = {10: 65.0, 1000: 71.54}
MEASURES = {
    "f": ("Content words", "F, % (higher is better)"),
    "content_aer": ("Content words", "AER, % (lower is better)"),
    "all_aer": ("All words", "AER, % (lower is better)"),
}


def draw(sizes: Sequence[int], by_rules: Curves, no_rules: Mapping[str, Summary], whole: Curves, file: Path) -> None:
    figure = Figure(figsize=(10, 7), dpi=110, layout="constrained")
    experiments = (
        ("Rules from N pairs, with the lexicon fixed", "pairs that teach the rules", by_rules, no_rules),
        ("Everything from N pairs", "pairs in the corpus", whole, {}),
    )
    for row, (title, across, curves, levels) in zip(figure.subfigures(2, hspace=0.04), experiments, strict=True):
        row.suptitle(title, fontweight="bold")
        for axes, (field, (words, measure)) in zip(row.subplots(1, len(MEASURES)), MEASURES.items(), strict=True):
            for system, points in curves.items():
                axes.plot(sizes, [getattr(point, field) for point in points], markersize=5, **STYLES[system])
            for system, level in levels.items():
                axes.axhline(getattr(level, field), color=STYLES[system]["color"], linestyle=":")
            axes.set(xscale="log", xlabel=f"N, {across}", ylabel=measure)
            axes.set_title(words, fontsize="medium")
            axes.set_xticks(sizes, [f"{size:,}" for size in sizes])
            axes.minorticks_off()
            axes.grid(color="0.9")
            axes.spines[["top", "right"]].set_visible(False)
            if field != "f":
                axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
            elif curves is by_rules:
                axes.plot(list(PUBLISHED_F), list(PUBLISHED_F.values()), **PUBLISHED_STYLE)
    keys = [*STYLES.values(), {"color": "0.3", "linestyle": ":", "label": "with no rules"}, PUBLISHED_STYLE]
    figure.legend(handles=[Line2D([], [], **key) for key in keys], loc="outside lower center", ncols=6, frameon=False)
    save_small(figure, file)


def save_small(figure: Figure, file: Path) -> None:
    """A palette makes the file much smaller."""
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()
    file.parent.mkdir(exist_ok=True)
    image = Image.frombytes("RGBA", size, pixels).convert("RGB")
    image.quantize(128, Image.Quantize.MAXCOVERAGE).save(file, optimize=True)
