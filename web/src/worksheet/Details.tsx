import { useEffect, useRef } from "react";
import { Button } from "../controls/Button";
import { NodeForm } from "../fields/NodeForm";
import { capitalised } from "../wording";
import type { Row } from "./layout";

/** Every field of the nodes on a row, whether or not the form has a column for it. */
export function Details({ row, holder, onClose }: { row?: Row; holder: string; onClose: () => void }) {
  const nodes: [kind: string, id: string | null | undefined][] = row
    ? [
        ["item", row.block.item],
        ["function", row.line.function],
        ["mode", row.block.mode],
        ...row.line.effects.map((effect): [string, string | null] => ["effect", effect.id]),
        ["cause", row.line.cause],
        ["action", row.line.action],
      ]
    : [];
  const panel = useRef<HTMLElement>(null);
  useEffect(() => panel.current?.querySelector<HTMLElement>("[open] > summary")?.focus(), []);
  const present = nodes.filter(([, id]) => id);
  return (
    <aside
      ref={panel}
      className="panel details"
      aria-label="Details"
      onKeyDown={(event) => event.key === "Escape" && !event.defaultPrevented && onClose()}
    >
      <header>
        <h2>Details of this row</h2>
        <Button icon="close" label="Close details" onClick={onClose} />
      </header>
      {!present.length && <p className="muted">Put the cursor on a row to see all its fields.</p>}
      {present.map(([kind, id]) => (
        <details key={`${id} ${holder}`} aria-label={capitalised(kind)} open={kind === holder}>
          <summary>{capitalised(kind)}</summary>
          <NodeForm id={id as string} narrow />
        </details>
      ))}
    </aside>
  );
}
