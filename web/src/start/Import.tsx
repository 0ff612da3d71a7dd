import { useEffect, useState } from "react";
import { messageOf, post, useTask } from "../api/client";
import type { Created, Preview, PreviewTable } from "../api/types";
import { Button, Choice } from "../controls/Button";
import { Empty } from "../controls/Empty";
import { count, figure, withoutFlags } from "../wording";
import { ImportOptions, type Mapping } from "./ImportOptions";
import { ImportTable } from "./ImportTable";
import { openStudy } from "./NewStudy";

function upload(file: File, mapping: Mapping): FormData {
  const form = new FormData();
  form.set("file", file);
  form.set("mapping", JSON.stringify(mapping));
  return form;
}

/** The column becomes `key`, and is no longer what it was taken for. With no key it is kept as a further field. */
function corrected(mapping: Mapping, table: PreviewTable, letter: string, key: string): Mapping {
  const columns = { ...mapping.columns };
  const was = table.columns.find((column) => column.letter === letter)?.key;
  const extra = (columns.extra?.split("+") ?? []).filter((other) => other !== letter);
  const twins = table.columns.filter((column) => was && column.key === was && column.letter !== letter);
  if (was) columns[was] = twins.map((column) => column.letter).join("+") || "none";
  if (key) columns[key] = letter;
  else extra.push(letter);
  if (extra.length) columns.extra = extra.join("+");
  else delete columns.extra;
  return { ...mapping, columns };
}

export function Import({ file, onCancel }: { file: File; onCancel: () => void }) {
  const [mapping, setMapping] = useState<Mapping>({});
  const [read, setRead] = useState<{ mapping: Mapping; preview: Preview }>();
  const [chosen, setChosen] = useState(0);
  const { busy: importing, error: failure, run } = useTask();

  useEffect(() => {
    const stop = new AbortController();
    post<Preview>("/imports/preview", upload(file, mapping), stop.signal)
      .catch((error): Preview => ({ error: messageOf(error) }))
      .then((preview) => stop.signal.aborted || setRead({ mapping, preview }));
    return () => stop.abort();
  }, [file, mapping]);

  const accept = () => run(() => post<Created>("/studies", upload(file, mapping)).then(openStudy));
  const preview = read?.preview;
  const isReading = read?.mapping !== mapping;
  const tables = preview?.tables ?? [];
  const table = tables[chosen] ?? tables[0];
  const error = withoutFlags(preview?.error ?? failure);
  return (
    <main className="screen import" aria-busy={isReading}>
      <div className="toolbar">
        <h1>Import {file.name}</h1>
        <output aria-label="What was read" className="muted">
          {isReading
            ? "Reading…"
            : preview?.rows !== undefined &&
              `${count(preview.modes ?? 0, "failure mode")} · ${count(preview.rows, "row")} · ${preview.rated_rows} rated` +
                (preview.rated_rows ? ` · total RPN ${figure(preview.total_rpn)}` : "")}
        </output>
        <span className="spacer" />
        {Object.keys(mapping).length > 0 && <Button onClick={() => setMapping({})}>Reset corrections</Button>}
        <Button onClick={onCancel}>Cancel</Button>
        <Button look="primary" disabled={isReading || importing || Boolean(preview?.error)} onClick={accept}>
          {importing ? "Importing…" : "Import"}
        </Button>
      </div>
      {error && table && (
        <p className="banner" role="alert">
          {error}
        </p>
      )}
      {table ? (
        <div className="split">
          <div className="import-sheet">
            <div className="toolbar">
              <span>Check what each column was taken for. Correct it in the list above the column.</span>
              <span className="spacer" />
              {tables.length > 1 && (
                <Choice
                  label="Sheet"
                  value={String(tables.indexOf(table))}
                  options={tables.map((each, index) => [String(index), each.sheet])}
                  onChange={(index) => setChosen(Number(index))}
                />
              )}
            </div>
            {tables.length > 1 && mapping.columns && (
              <p className="note medium">
                A correction holds for that column letter in every table. Check the others too, or read only this sheet.
              </p>
            )}
            <ImportTable
              table={table}
              disabled={isReading}
              onChange={(letter, key) => setMapping(corrected(mapping, table, letter, key))}
            />
          </div>
          {preview && <ImportOptions preview={preview} sheet={table.sheet} mapping={mapping} onChange={setMapping} />}
        </div>
      ) : (
        <Empty title={!preview ? "Reading the file…" : error ? "This file cannot be imported" : "Ready to import"}>
          {preview && (error || "It comes in whole, with its settings. There are no columns to check.")}
          {preview?.doubts?.map((doubt) => `\n${doubt}`)}
        </Empty>
      )}
    </main>
  );
}
