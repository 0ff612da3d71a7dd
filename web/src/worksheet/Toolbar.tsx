import { type RefObject, useState } from "react";
import { Button } from "../controls/Button";
import { Dialog } from "../controls/Dialog";
import type { Panel } from "../study/jumps";
import { capitalised, labelOf } from "../wording";
import { type Commands, type Kind, namingColumn, type Surface } from "./commands";
import { SHORTCUTS } from "./keys";
import type { ColumnSettings } from "./useColumns";
import type { Typing } from "./useTyping";
import type { Query } from "./view";

interface Props {
  surface: Surface;
  commands: Commands;
  typing: Typing;
  settings: ColumnSettings;
  query: Query;
  search: RefObject<HTMLInputElement | null>;
  panel?: Panel;
  onQuery: (query: Query) => void;
  onPanel: (panel: Panel) => void;
  onDone: () => void;
}

const PANELS = [
  ["history", "history", "History of the cell"],
  ["discussion", "comment", "Discussion of the row"],
  ["reuse", "search", "Reuse from other studies"],
] as const;
const KINDS: Kind[] = ["item", "mode", "effect", "cause", "action"];

export function Toolbar({
  surface,
  commands,
  typing,
  settings,
  query,
  search,
  panel,
  onQuery,
  onPanel,
  onDone,
}: Props) {
  const { session, sheet, columns } = surface;
  const [dialog, setDialog] = useState<"columns" | "keys">();
  const subject = commands.subject?.[0];
  const inGrid = (action: () => unknown) => () => {
    onDone();
    void action();
  };
  const close = inGrid(() => setDialog(undefined));
  return (
    <div className="toolbar" role="toolbar" aria-label="Worksheet tools">
      <select
        aria-label="Form"
        className="form-choice"
        value={sheet.form}
        onChange={(event) => session.chooseForm(event.target.value)}
      >
        {(session.overview?.forms ?? [{ name: sheet.form, title: "" }]).map(({ name, title }) => (
          <option key={name} value={name}>
            {formName(name, title)}
          </option>
        ))}
      </select>
      <span className="rule" />
      {KINDS.filter((kind) => commands.canAdd && namingColumn(columns, kind)).map((kind) => (
        <Button
          edits
          key={kind}
          look="quiet"
          icon="plus"
          label={`Add ${kind}`}
          keys="Ctrl+Enter in its column"
          onClick={inGrid(() => typing.add(kind))}
        >
          {capitalised(kind)}
        </Button>
      ))}
      {commands.canAdd && <span className="rule" />}
      <Button
        edits
        icon="up"
        label={`Move ${subject ?? "it"} up`}
        keys="Alt+↑"
        disabled={!subject}
        onClick={inGrid(() => commands.shift(-1))}
      />
      <Button
        edits
        icon="down"
        label={`Move ${subject ?? "it"} down`}
        keys="Alt+↓"
        disabled={!subject}
        onClick={inGrid(() => commands.shift(1))}
      />
      <Button
        edits
        icon="copy"
        label={`Duplicate ${subject ?? "it"}`}
        keys="Ctrl+D"
        disabled={!subject}
        onClick={inGrid(commands.duplicate)}
      />
      <Button
        edits
        icon="trash"
        label={`Delete ${subject ?? "it"}`}
        keys="Ctrl+Delete"
        disabled={!subject}
        onClick={inGrid(commands.remove)}
      />
      <span className="spacer" />
      <input
        ref={search}
        type="search"
        aria-label="Search"
        placeholder="Search (Ctrl+F)"
        value={query.search}
        onChange={(event) => onQuery({ ...query, search: event.target.value })}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
          event.preventDefault();
          onDone();
        }}
      />
      <select
        aria-label="Show"
        value={query.show}
        onChange={(event) => onQuery({ ...query, show: event.target.value as Query["show"] })}
      >
        <option value="all">All rows</option>
        <option value="needs-action">Needs action</option>
        <option value="unrated">Not rated</option>
        <option value="findings">With findings</option>
      </select>
      <Button look="quiet" onClick={() => setDialog("columns")}>
        Columns
      </Button>
      <Button
        look="quiet"
        icon="panel"
        keys="Ctrl+I"
        aria-pressed={panel === "details"}
        onClick={() => onPanel("details")}
      >
        Details
      </Button>
      {PANELS.map(([name, icon, label]) => (
        <Button key={name} {...{ icon, label }} aria-pressed={panel === name} onClick={() => onPanel(name)} />
      ))}
      <Button icon="keys" label="Keyboard shortcuts" onClick={() => setDialog("keys")} />
      {dialog === "keys" && (
        <Dialog title="Keyboard shortcuts" onClose={close}>
          <dl className="shortcuts">
            {SHORTCUTS.map(([keys, does]) => (
              <div key={keys}>
                <dt>{keys}</dt>
                <dd>{does}</dd>
              </div>
            ))}
          </dl>
          <p className="muted">On a Mac, use ⌘ for Ctrl.</p>
        </Dialog>
      )}
      {dialog === "columns" && (
        <Dialog title="Columns" onClose={close}>
          <div className="column-list">
            {sheet.columns.map(({ key, heading }) => (
              <label key={key} className="check">
                <input
                  type="checkbox"
                  checked={columns.some((column) => column.key === key)}
                  onChange={(event) => settings.show(key, event.target.checked)}
                />
                {heading.length > 3 || /^(rpn|ap|ref)$/.test(key)
                  ? heading
                  : labelOf(key).replace(/ (rpn|ap)$/, ` ${heading}`)}
              </label>
            ))}
          </div>
          <footer>
            <span className="muted">Click a heading to sort, filter or freeze. Drag its edge to resize.</span>
            <Button onClick={settings.reset}>Reset</Button>
          </footer>
        </Dialog>
      )}
    </div>
  );
}

const FORM_NAMES: Record<string, string> = {
  rpn: "Classic FMEA (RPN)",
  "aiag-vda": "AIAG-VDA",
  fmeca: "FMECA",
  "fmeca-rpn": "FMECA with RPN",
  "mil-101": "MIL-STD-1629A task 101",
  "mil-102": "MIL-STD-1629A task 102",
  fmeda: "FMEDA",
  fmmd: "Scenarios (FMMD)",
  cost: "Expected cost",
};

export const formName = (name: string, title: string) => FORM_NAMES[name] ?? (title || name);
