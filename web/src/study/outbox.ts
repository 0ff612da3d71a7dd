import { ApiError, messageOf, newId } from "../api/client";
import type { Operations } from "../api/types";

export interface Edit {
  request: string;
  operations: Operations;
  /** Why it was refused. */
  error?: string;
}

const RETRY_AFTER = 3000;

/** Sends edits one at a time, in order. None is forgotten until it is saved or discarded, even on a reload. */
export class Outbox {
  waiting: Edit[] = [];
  refused: Edit[] = [];
  /** Why the first waiting edit did not get through. */
  stalled: string | null = null;
  /** Counts the edits that were given up, so that a form can go back to what is saved. */
  discards = 0;
  private justRefused?: Edit;
  private sending = false;
  private timer = 0;
  private settle = new Map<string, (error: string | null) => void>();
  private key: string;
  private deliver: (edit: Edit) => Promise<void>;
  private changed: () => void;

  constructor(study: string, deliver: (edit: Edit) => Promise<void>, changed: () => void) {
    this.key = `unsaved ${study}`;
    this.deliver = deliver;
    this.changed = changed;
    const kept: Edit[] = JSON.parse(sessionStorage.getItem(this.key) ?? "[]");
    this.waiting = kept.filter((edit) => !edit.error);
    this.refused = kept.filter((edit) => edit.error);
  }

  /** Resolves to null once it is saved, or to the reason why it was refused. */
  add(operations: Operations): Promise<string | null> {
    const edit = { request: newId(), operations };
    const target = targetOf(operations);
    this.refused = this.refused.filter((old) => !target || targetOf(old.operations) !== target);
    this.waiting = [...this.waiting, edit];
    const settled = new Promise<string | null>((resolve) => this.settle.set(edit.request, resolve));
    void this.send();
    this.publish();
    return settled;
  }

  retry(edit: Edit) {
    this.refused = this.refused.filter((other) => other !== edit);
    this.waiting = [...this.waiting, { request: edit.request, operations: edit.operations }];
    void this.send();
    this.publish();
  }

  discard(edit: Edit) {
    this.discards++;
    this.refused = this.refused.filter((other) => other !== edit);
    this.publish();
  }

  async send() {
    if (this.sending) return;
    this.sending = true;
    clearTimeout(this.timer);
    for (let edit = this.waiting[0]; edit; edit = this.waiting[0]) {
      let refusal: string | null = null;
      const undone = edit.operations === "undo" && this.refused.find((other) => other === this.justRefused);
      this.justRefused = undefined;
      try {
        if (undone)
          this.discard(undone); // the last thing done was never saved: undo must not reach past it
        else await this.deliver(edit);
      } catch (error) {
        if (!(error instanceof ApiError && [400, 413, 422, 500].includes(error.status))) {
          this.stalled = messageOf(error);
          this.timer = window.setTimeout(() => this.send(), RETRY_AFTER);
          this.publish();
          break;
        }
        refusal = error.message;
        this.justRefused = { ...edit, error: refusal };
        this.refused = [...this.refused, this.justRefused];
      }
      this.stalled = null;
      this.waiting = this.waiting.slice(1);
      this.publish();
      this.settle.get(edit.request)?.(refusal);
      this.settle.delete(edit.request);
    }
    this.sending = false;
  }

  private publish() {
    try {
      sessionStorage.setItem(this.key, JSON.stringify([...this.refused, ...this.waiting]));
    } catch {
      sessionStorage.removeItem(this.key); // too large to keep: leaving the page still asks first
    }
    this.changed();
  }
}

/** The one field or cell that an edit is for. A later edit of it takes the place of a refused one. */
function targetOf(operations: Operations): string | null {
  const only = typeof operations !== "string" && operations.length === 1 ? operations[0] : undefined;
  if (only?.op === "set") return `${only.node} ${only.field}`;
  if (only?.op !== "write" || only.rows.length > 1) return null;
  return JSON.stringify([only.lines[0]?.at, Object.keys(only.rows[0] ?? {})]);
}
