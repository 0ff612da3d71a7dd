import { ApiError, me, messageOf, newId } from "../api/client";
import type { Conflicts, Operations } from "../api/types";

export interface Edit {
  request: string;
  operations: Operations;
  /** The sequence number of what the user saw, and the window in which that was. */
  base: number;
  client: string;
  /** Why it was refused. */
  error?: string;
  conflict?: Conflicts;
}

const CLIENT = newId();
const LISTS = newId(); // a list on the screen does not show a waiting undo or retry, so it must not overwrite one
const REFUSALS = [400, 403, 409, 413, 422, 500];
const RETRY_AFTER = 3000;

/** Sends edits one at a time, in order. None is forgotten until it is saved or discarded, even on a reload. */
export class Outbox {
  waiting: Edit[] = [];
  refused: Edit[] = [];
  /** Why the first waiting edit did not get through. */
  stalled: string | null = null;
  /** Counts the edits that were given up, so that a form can go back to what is saved. */
  discards = 0;
  /** What undo comes to, the last at the end: the request of a refused edit, or whether one changed anything. */
  private done: (string | boolean)[];
  private sending = false;
  private timer = 0;
  private settle = new Map<string, (error: string | null) => void>();
  private key: string;
  /** Resolves to whether the edit changed anything. */
  private deliver: (edit: Edit) => Promise<boolean>;
  private changed: () => void;

  constructor(study: string, deliver: (edit: Edit) => Promise<boolean>, changed: () => void) {
    const unnamed = `unsaved ${study}`;
    this.key = `${unnamed} ${me.name}`.trim();
    this.deliver = deliver;
    this.changed = changed;
    const kept: Edit[] = JSON.parse(sessionStorage.getItem(this.key) ?? sessionStorage.getItem(unnamed) ?? "[]");
    if (me.name) sessionStorage.removeItem(unnamed); // from before the server had accounts
    this.done = JSON.parse(sessionStorage.getItem(`${this.key} done`) ?? "[]");
    this.waiting = kept.filter((edit) => !edit.error);
    this.refused = kept.filter((edit) => edit.error);
  }

  /** Resolves to null once it is saved, or to the reason why it was refused. */
  add(operations: Operations, base: number): Promise<string | null> {
    const target = targetOf(operations);
    // A list builds on its own unsaved versions, so it has seen no more than they have.
    const earlier = [...this.refused, ...this.waiting].filter(
      (old) => holdsSeveral(operations) && targetOf(old.operations) === target,
    );
    const edit = {
      request: newId(),
      operations,
      base: Math.min(base, ...earlier.map((old) => old.base)),
      client: holdsSeveral(operations) ? LISTS : CLIENT,
    };
    const isPassed = (old: Edit) =>
      typeof old.operations === "string" || (target && targetOf(old.operations) === target);
    this.refused = this.refused.filter((old) => !isPassed(old));
    this.waiting = [...this.waiting, edit];
    const settled = new Promise<string | null>((resolve) => this.settle.set(edit.request, resolve));
    void this.send();
    this.publish();
    return settled;
  }

  /** After a conflict, this overwrites what the user has now been shown. */
  retry(edit: Edit) {
    const [base, target] = [edit.conflict?.sequence ?? edit.base, targetOf(edit.operations)];
    this.refused = this.refused.filter((other) => other !== edit && !(target && targetOf(other.operations) === target));
    this.waiting = [...this.waiting, { ...edit, base, client: CLIENT, error: undefined, conflict: undefined }];
    void this.send();
    this.publish();
  }

  /** For an edit that took another way to the server, such as a verdict. */
  noteSaved() {
    this.done.push(true);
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
      try {
        await this.carryOut(edit);
      } catch (error) {
        if (!(error instanceof ApiError && REFUSALS.includes(error.status))) {
          this.stalled = messageOf(error);
          this.timer = window.setTimeout(() => this.send(), RETRY_AFTER);
          this.publish();
          break;
        }
        refusal = error.message;
        const conflict = error.status === 409 ? (error.body as Conflicts) : undefined;
        const failed = { ...edit, error: refusal, conflict };
        if (typeof edit.operations !== "string") this.done.push(edit.request);
        else if (edit.operations === "undo") this.done.pop();
        this.refused = [...this.refused, failed];
      }
      this.stalled = null;
      this.waiting = this.waiting.slice(1);
      this.publish();
      this.settle.get(edit.request)?.(refusal);
      this.settle.delete(edit.request);
    }
    this.sending = false;
  }

  /** Undo must not reach past what was done last only because the server has no record of that. */
  private async carryOut(edit: Edit) {
    if (edit.operations !== "undo") {
      const hasChanged = (await this.deliver(edit)) || this.stalled !== null; // its first answer may have been lost
      if (hasChanged || edit.operations !== "redo") this.done.push(hasChanged);
      return;
    }
    const refusedAs = (step: string | boolean) => this.refused.find(({ request }) => request === step);
    this.done = this.done.filter((step) => typeof step === "boolean" || refusedAs(step));
    const last = this.done.at(-1) ?? true;
    const refused = refusedAs(last);
    if (refused) this.discard(refused);
    else if (last) await this.deliver(edit);
    this.done.pop();
  }

  private publish() {
    try {
      sessionStorage.setItem(`${this.key} done`, JSON.stringify(this.done.slice(-200)));
      sessionStorage.setItem(this.key, JSON.stringify([...this.refused, ...this.waiting]));
    } catch {
      sessionStorage.removeItem(this.key); // too large to keep: leaving the page still asks first
    }
    this.changed();
  }
}

const holdsSeveral = ([only]: Operations) =>
  typeof only === "object" && only.op === "set" && typeof only.value === "object";

/** The one field or cell that an edit is for. A later edit of it takes the place of a refused one. */
function targetOf(operations: Operations): string | null {
  const only = typeof operations !== "string" && operations.length === 1 ? operations[0] : undefined;
  if (only?.op === "set") return `${only.node} ${only.field}`;
  if (only?.op !== "write" || only.rows.length > 1) return null;
  return JSON.stringify([only.lines[0]?.at, Object.keys(only.rows[0] ?? {})]);
}
