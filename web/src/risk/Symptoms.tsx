import { Card, Figures } from "../controls/Card";
import { Table } from "../controls/Table";
import { count, figure } from "../wording";
import type { NetworkResults } from "./methods";

export function Symptoms({ network }: { network: NetworkResults }) {
  return (
    <>
      {network.uncovered > 0 && (
        <p className="note high">
          <b>These figures are incomplete:</b> {count(network.uncovered, "scenario")} still without an outcome. See
          Structure.
        </p>
      )}
      <Figures
        entries={[
          ["Base parts", figure(network.base_parts)],
          [
            "Scenarios",
            figure(network.scenarios.to_analyse),
            `${figure(network.scenarios.saved_by_reuse)} saved by reuse`,
          ],
          ["Uncovered", figure(network.uncovered)],
          ["Checks", figure(network.checks.modular), `against ${figure(network.checks.rigorous)} without groups`],
        ]}
      />
      <Card title="Symptoms of the system">
        <Table
          rows={network.symptoms}
          columns={[
            ["Item", (row) => row.item],
            ["Symptom", (row) => row.mode, "strong"],
            ["Single faults", (row) => figure(row.single_faults), "number"],
            ["Rate (FIT)", (row) => figure(row.rate_fit), "number"],
            ["Probability over the operating time", (row) => figure(row.probability), "number"],
          ]}
        />
      </Card>
    </>
  );
}
