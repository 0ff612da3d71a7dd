import { Card, Figures } from "../controls/Card";
import { Table } from "../controls/Table";
import { StudyFields } from "../fields/Fields";
import { exponent, figure, percent } from "../wording";
import type { FmedaResults, Methods, MetricsResults } from "./methods";
import { NoData } from "./NoData";

const silOf = (level: number | null) => (level === null ? "–" : level ? `SIL ${level}` : "None");

export function Safety({ methods: { fmeda, iso26262 } }: { methods: Methods }) {
  return (
    <div className="beside">
      <div className="stack">
        {iso26262 && <Metrics results={iso26262} />}
        {fmeda && <Fmeda results={fmeda} />}
        {!fmeda && !iso26262 && (
          <NoData title="No FMEDA yet" form="fmeda">
            Give each mode a rate, say whether it is safe or dangerous, and give the coverage of its diagnostic.
          </NoData>
        )}
      </div>
      <Card title="Settings">
        <StudyFields paths={["safety"]} narrow />
      </Card>
    </div>
  );
}

function Lacks({ results: { incomplete } }: { results: FmedaResults | MetricsResults }) {
  if (!incomplete.length) return null;
  const named = incomplete
    .slice(0, 3)
    .map(({ item, mode, reason }) => `${[item, mode].filter(Boolean).join(": ")} (${reason})`);
  return (
    <p className="note high">
      <b>These figures are incomplete, so no level is claimed.</b> {named.join("; ")}
      {incomplete.length > 3 && `; and ${incomplete.length - 3} more`}.
    </p>
  );
}

function Warnings({ texts }: { texts: string[] }) {
  return texts.map((text) => (
    <p key={text} className="note medium">
      {text}
    </p>
  ));
}

function Fmeda({ results }: { results: FmedaResults }) {
  const { next_band: next, revised } = results;
  const isLow = results.demand === "low";
  return (
    <>
      <Lacks results={results} />
      <Figures
        entries={[
          ["Reached", silOf(results.sil), results.target_sil ? `target ${results.target_sil}` : undefined],
          ["By architecture", silOf(results.sil_architecture)],
          ["By probability", silOf(results.sil_probability)],
          isLow ? ["PFDavg", exponent(results.pfd_avg)] : ["PFH", exponent(results.pfh), "per hour"],
          ["SFF", percent(results.sff)],
          ["DC", percent(results.dc)],
        ]}
      />
      <Figures
        entries={[
          ["Safe, detected", figure(results.sd_fit), "FIT"],
          ["Safe, undetected", figure(results.su_fit), "FIT"],
          ["Dangerous, detected", figure(results.dd_fit), "FIT"],
          ["Dangerous, undetected", figure(results.du_fit), "FIT"],
        ]}
      />
      <Warnings texts={results.warnings} />
      <p className="note">
        {results.sil === null && results.complete && "For a SIL, give the architecture and the proof test interval. "}
        {next &&
          `An SFF of ${percent(next.sff)} needs ${figure(next.du_to_detect_fit)} FIT more of DU to be detected. `}
        {revised &&
          `After the actions: SFF ${percent(revised.sff)}, DU ${figure(revised.du_fit)} FIT, ${silOf(revised.sil)}. `}
        {results.assumptions.join(" ")} This follows IEC 61508, and covers random hardware failures only.
      </p>
      {results.subsystems.length > 1 && (
        <Card title="Subsystems">
          <Table
            rows={results.subsystems}
            columns={[
              ["Item", (row) => row.item || "The rest"],
              ["Architecture", (row) => `${row.architecture}, type ${row.type}`],
              ["DU (FIT)", (row) => figure(row.du_fit), "number"],
              ["SFF", (row) => percent(row.sff), "number"],
              [isLow ? "PFDavg" : "PFH", (row) => exponent(isLow ? row.pfd_avg : row.pfh), "number"],
            ]}
          />
        </Card>
      )}
      <Card title="Modes, by dangerous undetected rate">
        <Table
          page={25}
          rows={results.modes}
          columns={[
            ["Item", (row) => row.item],
            ["Failure mode", (row) => row.mode],
            ["SD (FIT)", (row) => figure(row.sd_fit), "number"],
            ["SU (FIT)", (row) => figure(row.su_fit), "number"],
            ["DD (FIT)", (row) => figure(row.dd_fit), "number"],
            ["DU (FIT)", (row) => figure(row.du_fit), "number strong"],
          ]}
        />
      </Card>
    </>
  );
}

function Metrics({ results }: { results: MetricsResults }) {
  return (
    <>
      <Lacks results={results} />
      <Figures
        entries={[
          [
            "Reached",
            results.asil ? `ASIL ${results.asil}` : "None",
            results.target_asil ? `target ${results.target_asil}` : undefined,
          ],
          ["SPFM", percent(results.spfm)],
          ["LFM", percent(results.lfm)],
          ["PMHF", figure(results.pmhf_fit), "FIT"],
          ["Residual", figure(results.residual_fit), "FIT"],
          ["Latent", figure(results.latent_fit), "FIT"],
        ]}
      />
      <Warnings texts={results.warnings} />
      <p className="note">This follows ISO 26262-5, with PMHF ≈ residual + detected multi-point × latent × lifetime.</p>
    </>
  );
}
