import { Search } from "../across/Search";
import { get, newId, useTask } from "../api/client";
import type { Hit } from "../api/types";
import { Button } from "../controls/Button";
import { Failure } from "../controls/Form";
import { type Commands, holds, type Surface } from "./commands";
import type { Row } from "./layout";

/** Takes a mode, a cause or a control from any study into the row at the cursor. */
export function Reuse({ row, surface, commands }: { row?: Row; surface: Surface; commands: Commands }) {
  const { session, sheet, cursor } = surface;
  const { busy, error, run } = useTask();
  const isOwn = row?.block.origin === "study";

  async function add({ study, node, kind }: Hit, parent: string) {
    const fields = await get<Record<string, unknown>>(`/studies/${study}/nodes/${node}/wording`);
    const id = newId();
    const after = kind === "mode" ? row?.block.mode : row?.line.cause;
    void session.edit({ op: "add", parent, slot: `${kind}s`, after, id, fields });
    cursor.seek((other) => holds(other, id), kind);
  }

  function tools(hit: Hit, control?: string) {
    if (control)
      return (
        <Button
          edits
          title="Write this control into the row at the cursor"
          disabled={!row?.line.cause || !sheet.columns.some(({ key }) => key === control)}
          onClick={() => row && commands.write([row], [{ [control]: String(hit.fields[control]) }])}
        >
          Use
        </Button>
      );
    const parent = isOwn ? (hit.kind === "mode" ? row.block.item : row.block.mode) : null;
    return (
      <Button
        edits
        title={
          hit.kind === "mode"
            ? "Add it to the item at the cursor, with its effects and causes"
            : "Add it to the mode at the cursor"
        }
        disabled={busy || !parent}
        onClick={() => parent && run(() => add(hit, parent))}
      >
        Add
      </Button>
    );
  }

  return (
    <>
      <Failure>{error}</Failure>
      <Search tools={tools} />
    </>
  );
}
