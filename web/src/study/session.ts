import { get, messageOf, post } from "../api/client";
import type { Answer, Operation, Overview, Remark, Sheet } from "../api/types";
import { type Edit, Outbox } from "./outbox";

const ANSWER_WITHIN = 120_000;
const DRAWING_TIME = 150; // for the first lines, before the rest competes with them
const LARGE = 300; // blocks: such a study is audited as a whole only in a pause

/** One open study: what the server last said of it, and the edits on their way. */
export class Session {
  sheet?: Sheet;
  overview?: Overview;
  findings: Remark[] = [];
  error?: string;
  sequence = 0;
  /** The nodes that the last saved edit touched. */
  changed: string[] = [];
  /** The user has agreed that an edit of a type changes all of its parts. */
  editsTypes = false;
  readonly id: string;
  readonly path: string;
  readonly outbox: Outbox;
  private updates: Sheet[] = []; // those that came while a whole sheet was on its way
  private loads = 0;
  private loading = false;
  private timer = 0;
  private version = 0;
  private listeners = new Set<() => void>();

  constructor(id: string) {
    this.id = id;
    this.path = `/studies/${id}`;
    this.outbox = new Outbox(
      id,
      (edit) => this.deliver(edit),
      () => this.publish(),
    );
    addEventListener("focus", () => this.sheet && location.pathname.includes(id) && void this.refresh());
    addEventListener("beforeunload", (event) => {
      if (this.outbox.waiting.length || this.outbox.refused.length) event.preventDefault();
    });
  }

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  getVersion = () => this.version;

  edit = (...operations: Operation[]) => this.outbox.add(operations);

  set = (node: string, field: string, value: unknown) => this.edit({ op: "set", node, field, value });

  undo = () => this.outbox.add("undo");

  redo = () => this.outbox.add("redo");

  /** Null is the form that suits the study. */
  chooseForm(form: string | null) {
    if (form) localStorage.setItem(`form ${this.id}`, form);
    else localStorage.removeItem(`form ${this.id}`);
    void this.load();
  }

  open() {
    if (!this.loading || this.error) void this.load();
  }

  /** The first lines come at once, and the rest after them. */
  async load() {
    const turn = ++this.loads;
    const chosen = localStorage.getItem(`form ${this.id}`);
    this.loading = true;
    try {
      let sheet = await this.fetchSheet(chosen, !this.sheet || this.sheet.form !== chosen);
      if (turn !== this.loads) return;
      this.show(sheet);
      void this.outbox.send();
      if (!sheet.complete) {
        await new Promise((drawn) => setTimeout(drawn, DRAWING_TIME));
        sheet = await this.fetchSheet(sheet.form, false);
        if (turn !== this.loads) return;
        this.show(sheet);
      }
      this.loading = false;
      this.updates = [];
      await this.refresh();
    } catch (error) {
      if (chosen && (error as { status?: number }).status === 422) return this.chooseForm(null);
      this.error = messageOf(error);
      this.publish();
    }
  }

  /** Fetches the totals and all findings, and catches up with edits from another window. */
  refresh = async () => {
    if (this.loading && this.error) return this.load();
    const overview = await get<Overview>(this.path).catch(() => undefined);
    if (!overview || overview.sequence < this.sequence) return;
    this.overview = overview;
    this.findings = overview.findings;
    this.publish();
    if (overview.sequence > (this.sheet?.sequence ?? 0) && !this.outbox.waiting.length && !this.loading)
      void this.load();
  };

  private fetchSheet(form: string | null, top: boolean) {
    return get<Sheet>(`${this.path}/sheet?${new URLSearchParams({ top: String(top), ...(form && { form }) })}`);
  }

  private show(sheet: Sheet) {
    const later = this.updates.filter((update) => update.sequence > sheet.sequence);
    if (later.some((update) => update.form !== sheet.form)) return void this.load();
    this.error = undefined;
    for (const update of [sheet, ...later]) this.take(update);
    this.publish();
  }

  private async deliver({ request, operations }: Edit) {
    clearTimeout(this.timer);
    const body = { request, operations, form: this.sheet?.form, since: this.sheet?.sequence };
    const answer = await post<Answer>(`${this.path}/edits`, body, AbortSignal.timeout(ANSWER_WITHIN)).finally(() => {
      this.timer = window.setTimeout(this.refresh, (this.sheet?.blocks.length ?? 0) > LARGE ? 1500 : 100);
    });
    this.changed = answer.changed;
    this.sequence = Math.max(this.sequence, answer.sequence);
    if (!answer.sheet) return;
    if (this.loading) this.updates.push(answer.sheet);
    if (body.form !== this.sheet?.form) void this.load();
    else if (answer.sheet.sequence >= (this.sheet?.sequence ?? 0)) this.take(answer.sheet);
  }

  private take(update: Sheet) {
    const old = this.sheet;
    this.sequence = Math.max(this.sequence, update.sequence);
    if (!old || !update.replaces) {
      this.sheet = update;
      this.findings = update.findings;
      return;
    }
    const replaced = new Set<string | null>(update.replaces);
    const stays = (entry: { item: string | null; mode: string | null }) =>
      !replaced.has(entry.mode) && !replaced.has(entry.item);
    const blocks = [...old.blocks.filter(stays), ...update.blocks].sort((a, b) => (a.order < b.order ? -1 : 1));
    const added = update.columns.filter((column) => !old.columns.some(({ key }) => key === column.key));
    const columns = added.length ? [...old.columns, ...added] : old.columns;
    this.sheet = { ...update, complete: old.complete, replaces: null, blocks, columns };
    this.findings = [...this.findings.filter((finding) => !finding.mode || stays(finding)), ...update.findings];
  }

  private publish() {
    this.version++;
    for (const listener of this.listeners) listener();
  }
}

const sessions = new Map<string, Session>();

/** A session outlives its page, so that edits on their way are still sent. */
export function sessionOf(id: string): Session {
  const session = sessions.get(id) ?? new Session(id);
  sessions.set(id, session);
  return session;
}
