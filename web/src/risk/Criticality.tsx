import type { NodeView } from "../api/types";
import { Card } from "../controls/Card";
import { Table } from "../controls/Table";
import { Fields } from "../fields/Fields";
import { useView } from "../study/context";
import { figure } from "../wording";
import type { CriticalityResults } from "./methods";
import { NoData } from "./NoData";

const CLASSES = ["IV", "III", "II", "I"];
const LEVELS = ["A", "B", "C", "D", "E"];

export function Criticality({ results }: { results?: CriticalityResults }) {
  const { data: study } = useView<NodeView>("/nodes/study");
  const paths = ["operating_time", "risk.level_basis", "risk.class_limit", "risk.class_weights", "phases"];
  const modesAt = (name: string, level: string) =>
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
            <div className="matrix plain">
              <span className="axis up">Probability level</span>
              <table>
                <tbody>
                  {LEVELS.map((level) => (
                    <tr key={level}>
                      <th scope="row">{level}</th>
                      {CLASSES.map((name) => (
                        <td key={name} className={modesAt(name, level) ? "filled" : "unfilled"}>
                          {modesAt(name, level)}
                        </td>
                      ))}
                    </tr>
                  ))}
                  <tr>
                    <td />
                    {CLASSES.map((name) => (
                      <th key={name} scope="col">
                        {name}
                      </th>
                    ))}
                  </tr>
                </tbody>
              </table>
              <span className="axis along">Severity class</span>
            </div>
          </Card>
        )}
        <Card title="Settings">{study && <Fields node={study} paths={paths} narrow />}</Card>
      </div>
    </div>
  );
}
