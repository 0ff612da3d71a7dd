"""FMEDA and SIL, following IEC 61508, and the hardware metrics, following ISO 26262."""

from collections.abc import Iterator

from fmeakit.analysis.fmeda import Fmeda, Lack
from fmeakit.analysis.integrity import LONGEST_INTERVAL, Integrity, Subsystem
from fmeakit.analysis.metrics import Metrics
from fmeakit.analysis.results import Results
from fmeakit.methods import fmeda, iso26262
from fmeakit.methods.thresholds import ratio
from fmeakit.model.units import FIT, HOURS_PER_YEAR
from fmeakit.network.failures import Failure
from fmeakit.reports.blocks import Block, Cell, Entry, Heading, Text, Tile, Tiles, marked, more, table
from fmeakit.reports.charts.levels import levels_chart
from fmeakit.reports.wording import (
    MOST_LISTED,
    as_written,
    count,
    effects,
    exponent,
    fit,
    item_name,
    names,
    percent,
    sil,
)

_LARGEST = 10


def tiles(results: Results) -> Iterator[Tile]:
    if results.fmeda and results.integrity:
        total, found = results.fmeda.total, results.integrity
        yield Tile("SFF" + " (incomplete)" * bool(results.fmeda.lacks), percent(total.sff), f"DU {fit(total.du)} FIT")
        if found.is_assessed:
            is_missed = (found.sil or 0) < (found.target or 0)
            target = f"target SIL {found.target} {'missed' if is_missed else 'met'}" if found.target else ""
            value = sil(found.sil) if found.limited_by else "not claimed"
            yield Tile("Safety integrity", value, target or _measure(found), "high" * is_missed)
    if metrics := results.metrics:
        label = "SPFM" + " (incomplete)" * bool(metrics.lacks)
        yield Tile(label, percent(metrics.total.spfm), f"LFM {percent(metrics.total.lfm)}")
        is_claimed = metrics.pmhf is not None and not metrics.lacks
        value = "not claimed" if not is_claimed else f"ASIL {metrics.asil}" if metrics.asil else "below B"
        pmhf = "" if metrics.pmhf is None else f"PMHF {fit(metrics.pmhf)} FIT"
        is_missed = metrics.target in iso26262.TARGETS and (metrics.asil or "") < (metrics.target or "")
        yield Tile(
            "Hardware metrics", value, f"target ASIL {metrics.target} missed" if is_missed else pmhf, "high" * is_missed
        )


def cautions(results: Results) -> Iterator[str]:
    if results.fmeda and (lacks := results.fmeda.lacks):
        yield f"Incomplete: the FMEDA has {count(len(lacks), 'gap')}, so no SIL is claimed."
    if results.metrics and (lacks := results.metrics.lacks):
        yield f"Incomplete: the hardware metrics have {count(len(lacks), 'gap')}, so no ASIL is claimed."


def in_brief(results: Results) -> Iterator[Block]:
    """For the first page."""
    if results.integrity and results.integrity.limited_by:
        yield Text(_verdict(results.integrity))
    if results.metrics and results.metrics.pmhf is not None and not results.metrics.lacks:
        yield Text(_metrics_verdict(results.metrics))
        yield from (Text(message, "warning") for message in results.metrics.warnings())
    if results.fmeda and (total := results.fmeda.total).counted:
        rates = {"dangerous undetected": total.du, "dangerous detected": total.dd, "safe": total.sd + total.su}
        bars = {"Rate in FIT": {name: rate / FIT for name, rate in rates.items()}}
        yield Heading("Failure rate by class")
        yield levels_chart(bars, dict(zip(rates, ("high", "medium", "low"), strict=True)), "Failure rate by class")


def section(results: Results) -> Iterator[Block]:
    later = results.revised
    if results.fmeda and results.integrity:
        yield Heading("FMEDA and SIL" if results.integrity.is_assessed else "FMEDA", 1)
        yield from _incomplete(results.fmeda.lacks, "SIL")
        yield from _totals(results.fmeda.total)
        if later and later.fmeda and later.integrity and later.fmeda.total != results.fmeda.total:
            total, reached = later.fmeda.total, f", {sil(later.integrity.sil)}" * later.integrity.is_assessed
            yield Text(
                f"After actions: DU {fit(total.du)} FIT, DC {percent(total.dc)}, SFF {percent(total.sff)}{reached}."
            )
        yield from _integrity(results.integrity)
        yield from _items(results.fmeda)
        yield from largest_du(results.fmeda, _LARGEST)
    if results.metrics:
        yield Heading("Hardware metrics", 1)
        yield from _metrics(results.metrics)
        if later and later.metrics and later.metrics.total != results.metrics.total:
            faults, asil = later.metrics.total, later.metrics.asil or "none"
            yield Text(f"After actions: SPFM {percent(faults.spfm)}, LFM {percent(faults.lfm)}, ASIL {asil}.")
        yield from largest_faults(results.metrics, MOST_LISTED)


def _incomplete(lacks: list[Lack], claim: str) -> Iterator[Block]:
    if lacks:
        yield Text(f"Incomplete: what follows is missing from the figures, and no {claim} is claimed.", "warning")
        yield from (Text(f"{lack}.", "bullet") for lack in lacks[:_LARGEST])
        yield from more(_LARGEST, len(lacks), "See Findings.")


def _totals(total: fmeda.Classes) -> Iterator[Block]:
    yield Tiles(
        [
            Tile("Safe detected", fit(total.sd), "SD, in FIT"),
            Tile("Safe undetected", fit(total.su), "SU, in FIT"),
            Tile("Dangerous detected", fit(total.dd), "DD, in FIT"),
            Tile("Dangerous undetected", fit(total.du), "DU, in FIT"),
            Tile("Diagnostic coverage", percent(total.dc), f"DC; safe DC {percent(total.safe_dc)}"),
            Tile("Safe failure fraction", percent(total.sff), "SFF"),
        ]
    )
    outside = (("no effect", total.no_effect), ("no part", total.no_part))
    if named := [f"{name} {fit(rate)} FIT" for name, rate in outside if rate]:
        yield Text(f"Left out of the ratios: {', '.join(named)}.", "note")


def _items(results: Fmeda) -> Iterator[Block]:
    def cells(name: str, classes: fmeda.Classes) -> list[str]:
        return [
            name,
            *map(fit, (classes.sd, classes.su, classes.dd, classes.du)),
            *map(percent, (classes.dc, classes.sff)),
        ]

    items = sorted(results.items.items(), key=lambda entry: -entry[1].du)
    if len(items) > 1:
        rows = [cells(item_name(instance), classes) for instance, classes in items[:MOST_LISTED]]
        total = [Cell(text, "strong") for text in cells("All items", results.total)]
        yield Heading("Rates by item, in FIT")
        yield table(["Item", ">SD", ">SU", ">DD", ">DU", ">DC", ">SFF"], [*rows, total])
        yield from more(MOST_LISTED, len(items), "They count in the total.")


def largest_du(results: Fmeda, most: int) -> Iterator[Block]:
    def cells(failure: Failure, du: float) -> list[str]:
        return [*names(failure), effects(failure), fit(du), f"{ratio(du, results.total.du):.1%}"]

    if modes := results.largest_du():
        rows = (cells(mode.failure, mode.classes.du) for mode in modes[:most])
        yield Heading("Largest dangerous undetected rates")
        yield table(["Item", "Failure mode", "Effect", ">DU (FIT)", ">Share of DU"], rows)
        yield from more(most, len(modes))


def _measure(results: Integrity) -> str:
    if results.measure is None:
        return ""
    return f"PFDavg {exponent(results.measure)}" if results.demand == "low" else f"PFH {exponent(results.measure)} /h"


def _integrity(results: Integrity) -> Iterator[Block]:
    def cells(part: Subsystem) -> list[Entry]:
        safety = part.safety
        return [
            part.name or "Safety function",
            part.architecture,
            safety.type or "B",
            as_written(safety.proof_test_interval, "h"),
            percent(part.classes.sff),
            fit(part.classes.du),
            *map(exponent, (part.pfd_avg, part.pfh)),
            percent(results.share_of(part)) * (len(results.subsystems) > 1),
            sil(part.sil_architecture) * results.is_complete,
        ]

    if results.is_assessed:
        yield Heading(f"Safety integrity, in {results.demand} demand")
        if results.limited_by:
            yield Text(_verdict(results))
        design, figures = ["=Voting", "=Type", "=Proof test"], [">SFF", ">DU (FIT)", ">PFDavg", ">PFH (/h)", ">Share"]
        yield table(["Subsystem", *design, *figures, "=Architecture allows"], map(cells, results.subsystems))
    else:
        yield Text("The study gives no safety settings, so no SIL is assessed.")
    yield from (Text(text, "bullet") for text in (*_ways_forward(results), *results.assumptions()))
    yield from (Text(message, "warning") for _, message in results.warnings())


def _verdict(results: Integrity) -> str:
    limit = "" if results.limited_by == "both" else f" The {results.limited_by} limits it."
    is_met = (results.sil or 0) >= (results.target or 0)
    target = f" The target, SIL {results.target}, is {'met' if is_met else 'MISSED'}." if results.target else ""
    return (
        f"Result: {sil(results.sil)}, for random hardware failures only. {_measure(results)} allows "
        f"{sil(results.sil_probability)}, and the architecture {sil(results.sil_architecture)}.{limit}{target}"
    )


def _ways_forward(results: Integrity) -> Iterator[str]:
    for part in results.subsystems if results.is_complete else ():
        if step := fmeda.next_band(part.classes):
            of = f" for {part.name}" * (len(results.subsystems) > 1)
            yield (
                f"An SFF of {step.sff:.0%}{of} needs {fit(step.du_to_detect)} FIT more of DU detected: "
                f"a DC of {percent(step.dc)}."
            )
    if results.is_assessed and (longest := results.longest_interval()):
        wanted, hours = longest
        if not hours:
            yield f"No proof test interval brings the probability within SIL {wanted}."
            return
        span = (
            f"{hours / HOURS_PER_YEAR:.2f} years ({int(hours):,} h)"
            if hours < LONGEST_INTERVAL
            else "100 years or more"
        )
        yield f"The longest proof test interval that keeps the probability within SIL {wanted} is {span}."


def _metrics_verdict(results: Metrics) -> str:
    met = f"the targets of ASIL {results.asil}" if results.asil else "none of the targets of ASIL B to D"
    aim = f" The study's target is ASIL {results.target}." if results.target else ""
    return f"Result: the metrics meet {met}, for random hardware failures only.{aim}"


def _metrics(results: Metrics) -> Iterator[Block]:
    total = results.total
    yield from _incomplete(results.lacks, "ASIL")
    if results.goal:
        yield Text(f"Safety goal: {results.goal}")
    if results.pmhf is None:
        yield Text("The PMHF needs failure rates and the lifetime. Without it no ASIL is claimed.", "warning")
    elif not results.lacks:
        yield Text(_metrics_verdict(results))
    yield from (Text(message, "warning") for message in results.warnings())
    rates = {"Safety-related": total.total, "Single-point and residual": total.residual, "Latent": total.latent}
    yield Tiles([Tile(name, fit(rate), "FIT") for name, rate in rates.items()])
    values = {"SPFM": total.spfm, "LFM": total.lfm, "PMHF": results.pmhf}
    rows = []
    for name, value in values.items():
        shown = f"{fit(value)} FIT" if name == "PMHF" and value is not None else percent(value)
        cells: list[Entry] = [name, Cell(shown, "strong")]
        for asil, target in iso26262.TARGETS.items():
            limits = {"SPFM": f"≥ {target.spfm:.0%}", "LFM": f"≥ {target.lfm:.0%}", "PMHF": f"< {fit(target.pmhf)} FIT"}
            is_missed = name in iso26262.misses(total, results.pmhf, asil)
            judged = marked(f"{limits[name]}: missed", "high") if is_missed else Cell(f"{limits[name]}: met", "low")
            cells.append(limits[name] if results.lacks or value is None else judged)
        rows.append(cells)
    yield table(["Metric", "=Value", *(f"=ASIL {asil}" for asil in iso26262.TARGETS)], rows)


def largest_faults(results: Metrics, most: int) -> Iterator[Block]:
    modes = sorted(
        (m for m in results.modes if m[1].residual or m[1].latent), key=lambda m: (-m[1].residual, -m[1].latent)
    )
    if modes:
        yield Heading("Largest residual and latent faults")
        yield table(
            ["Item", "Failure mode", "Effect", ">Residual (FIT)", ">Latent (FIT)"],
            ([*names(failure), effects(failure), fit(x.residual), fit(x.latent)] for failure, x in modes[:most]),
        )
        yield from more(most, len(modes))
