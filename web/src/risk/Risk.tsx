import type { RiskView } from "../api/types";
import { Choice } from "../controls/Button";
import { Waiting } from "../controls/Empty";
import { navigate, useParameter } from "../router";
import { useSession, useView } from "../study/context";
import { Criticality } from "./Criticality";
import type { Methods } from "./methods";
import { Ranking } from "./Ranking";
import { Safety } from "./Safety";
import { Symptoms } from "./Symptoms";

export function Risk() {
  const session = useSession();
  const { data: risk, error } = useView<RiskView>("/risk");
  const methods = (risk?.methods ?? {}) as Methods;
  const usual = usualTab(risk, methods);
  const tab = useParameter("tab") ?? usual;
  if (!risk) return <Waiting error={error} />;
  const tabs: [string, string][] = [
    ["ranking", "Ranking"],
    ["criticality", "Criticality"],
    ["safety", "FMEDA and SIL"],
  ];
  const choose = (next: string) => navigate(`${session.path}/risk?tab=${next}`);
  return (
    <>
      <div className="toolbar">
        <Choice
          label="Method"
          value={tab}
          options={methods.network ? [...tabs, ["symptoms", "Symptoms"]] : tabs}
          onChange={choose}
        />
        <span className="spacer" />
        {tab === "ranking" && risk.top.length > 0 && (
          <span className="muted">
            Click a cell, a bar or a row to see it in the worksheet. A matrix's colours rest on two ratings alone.
          </span>
        )}
      </div>
      <div
        className="scroll page stack"
        onChangeCapture={() => tab === usual && navigate(`${session.path}/risk?tab=${tab}`, true)}
      >
        {tab === "criticality" ? (
          <Criticality results={methods.criticality} />
        ) : tab === "safety" ? (
          <Safety methods={methods} />
        ) : tab === "symptoms" && methods.network ? (
          <Symptoms network={methods.network} weak={methods.weak_points} />
        ) : (
          <Ranking risk={risk} />
        )}
      </div>
    </>
  );
}

/** The first that has something to show. */
function usualTab(risk: RiskView | undefined, { fmeda, iso26262, criticality, network }: Methods): string {
  if (risk?.matrices) return "ranking";
  if (fmeda || iso26262) return "safety";
  if (criticality) return "criticality";
  return network ? "symptoms" : "ranking";
}
