"""Criticality, FMEDA and the ISO 26262 metrics, on the terminal."""

from fmeakit.analysis.criticality import Criticality
from fmeakit.analysis.fmeda import Fmeda, Lack
from fmeakit.analysis.integrity import LONGEST_INTERVAL, Integrity
from fmeakit.analysis.metrics import Metrics
from fmeakit.analysis.results import Results
from fmeakit.cli.terminal import Screen, figure
from fmeakit.methods import fmeda, iso26262
from fmeakit.model.kinds import PROBABILITY_LEVELS, SEVERITY_CLASSES
from fmeakit.model.units import HOURS_PER_YEAR
from fmeakit.network.failures import Failure
from fmeakit.reports.wording import exponent, fit, percent, sil


def show(screen: Screen, results: Results, most: int) -> None:
    later = results.revised
    if results.criticality:
        _criticality(screen, results.criticality, later.criticality if later else None, most)
    if results.fmeda and results.integrity:
        _fmeda(screen, results.fmeda, most)
        _integrity(screen, results.integrity)
        if later and later.fmeda and later.integrity and later.fmeda.total != results.fmeda.total:
            total, reached = later.fmeda.total, f", {sil(later.integrity.sil)}" if later.integrity.is_assessed else ""
            screen.line(
                f"After actions: DU {_fit(total.du)} FIT, DC {percent(total.dc)}, SFF {percent(total.sff)}{reached}."
            )
    if results.metrics:
        _metrics(screen, results.metrics, most)
        if later and later.metrics and later.metrics.total != results.metrics.total:
            faults = later.metrics.total
            screen.line(
                f"After actions: SPFM {percent(faults.spfm)}, LFM "
                f"{percent(faults.lfm)}, ASIL {later.metrics.asil or 'none'}."
            )


def _fit(rate: float | None) -> str:
    return fit(rate) or "-"


def _names(failure: Failure) -> list[str]:
    phase = f" ({failure.mode.phase})" if failure.mode.phase else ""
    return ["/".join(failure.instance.path), (failure.mode.name or "") + phase]


def _criticality(screen: Screen, results: Criticality, later: Criticality | None, most: int) -> None:
    basis = "its probability" if results.level_basis == "probability" else "its share of the overall probability"
    screen.heading("Criticality", f"Cm = β·α·λp·t, per million; a mode's level is read from {basis}")
    after = (
        {
            (m.failure.instance.path, id(m.failure.mode.source), m.failure.mode.name, m.severity_class): m
            for m in later.modes
        }
        if later
        else {}
    )
    extra = [*[">Weighted"] * results.is_weighted, *[">Cm after"] * bool(later)]
    rows = []
    for m in results.modes[:most]:
        revised = after.get((m.failure.instance.path, id(m.failure.mode.source), m.failure.mode.name, m.severity_class))
        more = [
            *[figure(m.weighted)] * results.is_weighted,
            *[figure(revised.criticality if revised else None)] * bool(later),
        ]
        rows.append(
            [
                *_names(m.failure),
                m.severity_class or "-",
                figure(m.criticality),
                *more,
                figure(m.probability, 3),
                m.level or "-",
            ]
        )
    screen.table(["Item", "Failure mode", "=Class", ">Cm", *extra, ">Probability", "=Level"], rows)
    screen.more(most, len(results.modes))
    items = [item for item in results.items if item.criticality is not None]
    if items:
        screen.heading("Item criticality", "Cr, within each class")
        rows = [
            [
                "/".join(i.instance.path),
                i.severity_class or "-",
                ("" if i.complete else "at least ") + figure(i.criticality),
            ]
            for i in items[:most]
        ]
        screen.table(["Item", "=Class", ">Cr"], rows)
        screen.more(most, len(items))
    if results.matrix:
        screen.heading("Criticality matrix", "modes by level and class")
        classes = SEVERITY_CLASSES[::-1]
        rows = [[level, *(str(results.matrix[name, level] or ".") for name in classes)] for level in PROBABILITY_LEVELS]
        screen.table(["=", *(f">{name}" for name in classes)], rows)


def _incomplete(screen: Screen, lacks: list[Lack], claim: str, most: int) -> None:
    if lacks:
        screen.line((f"INCOMPLETE: these are missing from the figures, and no {claim} is claimed.", "bold red"))
        for lack in lacks[:most]:
            screen.line(str(lack), indent=2)
        screen.more(most, len(lacks))


def _fmeda(screen: Screen, results: Fmeda, most: int) -> None:
    def row(name: str, classes: fmeda.Classes) -> list[str]:
        return [
            name,
            *map(_fit, (classes.sd, classes.su, classes.dd, classes.du)),
            percent(classes.dc),
            percent(classes.sff),
        ]

    screen.heading("FMEDA", "rates in FIT")
    items = sorted(results.items.items(), key=lambda entry: -entry[1].du)
    rows = [row("/".join(instance.path), classes) for instance, classes in items[:most]] if len(items) > 1 else []
    screen.table(
        ["Item", ">SD", ">SU", ">DD", ">DU", ">DC", ">SFF"],
        [*rows, [(cell, "bold") for cell in row("All", results.total)]],
    )
    screen.more(most, len(items))
    total = results.total
    outside = [
        f"{name} {_fit(rate)} FIT"
        for name, rate in (("no effect", total.no_effect), ("no part", total.no_part))
        if rate
    ]
    screen.line(
        f"Safe DC {percent(total.safe_dc)}.", f" Left out of the ratios: {', '.join(outside)}." if outside else ""
    )
    _incomplete(screen, results.lacks, "SIL", most)
    if largest := results.largest_du()[: min(most, 5) if most <= 20 else most]:
        screen.heading("Largest shares of DU")
        screen.table(
            ["Item", "Failure mode", ">DU", ">Share"],
            ([*_names(m.failure), _fit(m.classes.du), f"{m.classes.du / total.du:.1%}"] for m in largest),
        )


def _integrity(screen: Screen, results: Integrity) -> None:
    is_series = len(results.subsystems) > 1
    if results.is_assessed:
        screen.heading("Safety integrity", f"{results.demand} demand; random hardware failures only")
        screen.table(
            [
                *["Subsystem"] * is_series,
                "=Voting",
                "=Type",
                ">SFF",
                ">PFDavg",
                ">PFH /h",
                *[">Share"] * is_series,
                "=Allows",
            ],
            (
                [
                    *([part.name] * is_series),
                    part.architecture,
                    part.safety.type or "B",
                    percent(part.classes.sff),
                    _exponent(part.pfd_avg),
                    _exponent(part.pfh),
                    *([percent(results.share_of(part))] * is_series),
                    sil(part.sil_architecture) if results.is_complete else "-",
                ]
                for part in results.subsystems
            ),
        )
    if results.limited_by:
        measure = f"{'PFDavg' if results.demand == 'low' else 'PFH'} {_exponent(results.measure)}"
        limit = "" if results.limited_by == "both" else f" The {results.limited_by} limits it."
        target = (
            f" The target, SIL {results.target}, is {'met' if (results.sil or 0) >= results.target else 'MISSED'}."
            if results.target
            else ""
        )
        screen.line(
            (f"Result: {sil(results.sil)}.", "bold"),
            f" {measure} allows {sil(results.sil_probability)}, and the architecture "
            f"{sil(results.sil_architecture)}.{limit}{target}",
        )
    for part in results.subsystems if results.is_complete else ():
        if step := fmeda.next_band(part.classes):
            of = f" for {part.name}" if is_series else ""
            screen.line(
                f"An SFF of {step.sff:.0%}{of} needs {_fit(step.du_to_detect)} FIT more of DU detected: "
                f"a DC of {percent(step.dc)}."
            )
    if results.is_assessed and (longest := results.longest_interval()):
        wanted, hours = longest
        span = (
            f"{hours / HOURS_PER_YEAR:.2f} years ({int(hours):,} h)"
            if hours and hours < LONGEST_INTERVAL
            else "100 years or more"
        )
        screen.line(
            f"The longest proof test interval that keeps the probability within SIL {wanted} is {span}."
            if hours
            else f"No proof test interval brings the probability within SIL {wanted}."
        )
    for text in results.assumptions():
        screen.line(text)
    if not results.is_assessed:
        screen.line(
            (
                "For a SIL, give the safety settings, like --set safety.type=B "
                "--set 'safety.proof_test_interval=1 year'.",
                "dim",
            )
        )
    for _, message in results.warnings():
        screen.line(("Warning: ", "bold yellow"), message)


def _exponent(value: float | None) -> str:
    return exponent(value) or "-"


def _metrics(screen: Screen, results: Metrics, most: int) -> None:
    total = results.total
    screen.heading("ISO 26262 hardware metrics", results.goal or "")
    screen.line(
        f"Safety-related {_fit(total.total)} FIT; single-point and residual "
        f"{_fit(total.residual)} FIT; latent {_fit(total.latent)} FIT."
    )
    values = {
        "SPFM": percent(total.spfm),
        "LFM": percent(total.lfm),
        "PMHF": f"{_fit(results.pmhf)} FIT" if results.pmhf is not None else "-",
    }
    rows = []
    for name, value in values.items():
        cells: list[str | tuple[str, str]] = [name, (value, "bold")]
        for asil, target in iso26262.TARGETS.items():
            limit = {"SPFM": f">= {target.spfm:.0%}", "LFM": f">= {target.lfm:.0%}", "PMHF": f"< {_fit(target.pmhf)}"}[
                name
            ]
            is_missed = name in iso26262.misses(total, results.pmhf, asil)
            cells.append(
                limit
                if results.lacks or value == "-"
                else (f"{limit} {'missed' if is_missed else 'met'}", "red" if is_missed else "green")
            )
        rows.append(cells)
    screen.table(["=", ">Value", *(f"=ASIL {asil}" for asil in iso26262.TARGETS)], rows)
    _incomplete(screen, results.lacks, "ASIL", most)
    if results.pmhf is None:
        screen.line("The PMHF, and so the ASIL, needs the lifetime: --set 'safety.lifetime=10000 h'.")
    elif not results.lacks:
        screen.line(
            (f"Result: the metrics meet {f'ASIL {results.asil}' if results.asil else 'none of ASIL B to D'}.", "bold"),
            " PMHF = residual + detected multi-point × latent × lifetime.",
        )
    for message in results.warnings():
        screen.line(("Warning: ", "bold yellow"), message)
    largest = sorted(
        (entry for entry in results.modes if entry[1].residual or entry[1].latent),
        key=lambda e: (-e[1].residual, -e[1].latent),
    )
    if largest:
        screen.heading("Largest residual and latent faults", "in FIT")
        screen.table(
            ["Item", "Failure mode", ">Residual", ">Latent"],
            ([*_names(f), _fit(x.residual), _fit(x.latent)] for f, x in largest[:most]),
        )
        screen.more(most, len(largest))
