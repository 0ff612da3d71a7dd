import type { Operations } from "../api/types";
import { Button } from "../controls/Button";
import { Icon } from "../controls/Icon";
import { capitalised, count, labelOf } from "../wording";
import { useSession } from "./context";

export function SaveState() {
  const { waiting, refused, stalled } = useSession().outbox;
  const failed = refused.length + (stalled ? waiting.length : 0);
  return (
    <output className={`save-state ${failed ? "failed" : ""}`} aria-label="Save state">
      {!failed && !waiting.length && <Icon name="check" />}
      {failed ? `${failed} not saved` : waiting.length ? "Saving…" : "Saved"}
    </output>
  );
}

/** Every edit that is not saved, until it is saved or discarded. */
export function Unsaved() {
  const { outbox } = useSession();
  if (!outbox.stalled && !outbox.refused.length) return null;
  return (
    <section className="unsaved" role="alert" aria-label="Edits that are not saved">
      {outbox.stalled && (
        <div>
          <p>
            <strong>{count(outbox.waiting.length, "edit")} not saved yet.</strong> {outbox.stalled} Keep this tab open:
            it goes on trying.
          </p>
          <Button onClick={() => outbox.send()}>Retry now</Button>
        </div>
      )}
      {outbox.refused.map((edit) => (
        <div key={edit.request}>
          <p>
            <strong>Not saved: {describe(edit.operations)}.</strong> {capitalised(edit.error ?? "")}
          </p>
          <Button onClick={() => outbox.retry(edit)}>Retry</Button>
          <Button onClick={() => outbox.discard(edit)}>Discard</Button>
        </div>
      ))}
    </section>
  );
}

const NAMES: Record<string, string> = {
  shift: "the move",
  move: "the move",
  remove: "the deletion",
  duplicate: "the copy",
};

function describe(operations: Operations): string {
  if (typeof operations === "string") return operations;
  const last = operations.at(-1);
  if (last?.op === "set") {
    const name = labelOf(last.field.split(".").at(-1) ?? "");
    return typeof last.value === "string" ? `${name} “${last.value}”` : name;
  }
  if (last?.op === "decide") return `the outcome “${last.outcome}”`;
  if (last?.op !== "write") return NAMES[last?.op ?? ""] ?? "the new entry";
  const texts = last.rows.flatMap(Object.values);
  return texts.length === 1 ? `“${texts[0]}”` : `a block of ${count(texts.length, "cell")}`;
}
