import { Card } from "../controls/Card";
import { Table } from "../controls/Table";
import { StudyFields } from "../fields/Fields";
import { figure } from "../wording";
import { MatrixFrame } from "./Matrix";
import type { CriticalityResults } from "./methods";
import { NoData } from "./NoData";

const CLASSES = ["IV", "III", "II", "I"];
const LEVELS = ["A", "B", "C", "D", "E"];

export function Criticality({ results }: { results?: CriticalityResults }) {
  const paths = ["operating_time", "risk.level_basis", "risk.class_limit", "risk.class_weights", "phases"];
  const modesAt = (name?: string, level?: string) =>
    results?.matrix.find((cell) => cell.severity_class === name && cell.level === level)?.modes;
  return (
    <div className="beside">
      {results ? (
        <div className="stack">
          <Card title="Mode criticality">
            <Table
              page={25}
              rows={results.modes}
              columns={[
                ["Item", (row) => row.item],
                ["Failure mode", (row) => row.mode],
                ["Class", (row) => row.severity_class ?? "–"],
                ["Cm (per million)", (row) => figure(row.criticality_per_million), "number"],
                ["Probability", (row) => figure(row.probability), "number"],
                ["Level", (row) => row.level ?? "–", "number"],
              ]}
            />
          </Card>
          <Card title="Item criticality, within each class">
            <Table
              page={25}
              rows={results.items}
              columns={[
                ["Item", (row) => row.item],
                ["Class", (row) => row.severity_class ?? "–"],
                [
                  "Cr (per million)",
                  (row) => `${figure(row.criticality_per_million)}${row.complete ? "" : " (incomplete)"}`,
                  "number",
                ],
              ]}
            />
          </Card>
        </div>
      ) : (
        <NoData title="No criticality yet" form="mil-102">
          Give each mode a severity class, and each item a failure rate and an operating time.
        </NoData>
      )}
      <div className="stack">
        {results && (
          <Card title="Criticality matrix" tools={<span className="muted">Levels by {results.level_basis}</span>}>
            <MatrixFrame up={["Probability level", LEVELS]} along={["Severity class", CLASSES]}>
              {(up, along) => {
                const modes = modesAt(CLASSES[along], LEVELS[up]);
                return (
                  <td key={along} className={modes ? "filled" : "unfilled"}>
                    {modes}
                  </td>
                );
              }}
            </MatrixFrame>
          </Card>
        )}
        <Card title="Settings">
          <StudyFields paths={paths} narrow />
        </Card>
      </div>
    </div>
  );
}
