import type { Preview } from "../api/types";
import { TextInput } from "../controls/TextInput";
import { withoutFlags } from "../wording";

export interface Mapping {
  columns?: Record<string, string>;
  sheets?: string[];
  header_row?: string;
  encoding?: string;
  decimal?: string;
  dates?: string;
  rate_unit?: string;
  time_unit?: string;
  severity?: string;
  risk?: { scale?: string };
}

const CHOICES: ["decimal" | "dates" | "rate_unit" | "time_unit" | "severity", string, Record<string, string>][] = [
  ["severity", "Severity of a cause", { row: "That of its row", worst: "The worst of its mode" }],
  ["dates", "Dates", { dmy: "Day first", mdy: "Month first" }],
  ["decimal", "Decimal mark", { point: "Point", comma: "Comma" }],
  ["rate_unit", "Unit of rates", { FIT: "FIT", FPMH: "FPMH", "/h": "Per hour", "/year": "Per year" }],
  ["time_unit", "Unit of times", { h: "Hours", days: "Days", years: "Years" }],
];

interface Props {
  preview: Preview;
  sheet: string;
  mapping: Mapping;
  onChange: (mapping: Mapping) => void;
}

export function ImportOptions({ preview, sheet, mapping, onChange }: Props) {
  const change = (values: Mapping) => void onChange({ ...mapping, ...values });
  const notes: [string, string[] | undefined, string][] = [
    ["Please check", preview.doubts, "medium"],
    ["Assumed", preview.assumptions, ""],
    ["Passed over", preview.passed_over, ""],
  ];
  const texts: [string, string | undefined, (text?: string) => Mapping][] = [
    ["Heading row", mapping.header_row, (header_row) => ({ header_row })],
    ["Scale, like 1-5", mapping.risk?.scale, (scale) => ({ risk: { scale } })],
    ["Encoding", mapping.encoding, (encoding) => ({ encoding })],
  ];
  return (
    <aside className="panel stack">
      {notes.map(
        ([title, sentences, tone]) =>
          !!sentences?.length && (
            <section key={title}>
              <h3>{title}</h3>
              {sentences.map((sentence) => (
                <p key={sentence} className={`note ${tone}`}>
                  {withoutFlags(sentence)}
                </p>
              ))}
            </section>
          ),
      )}
      <h3>How to read it</h3>
      <label className="check">
        <input
          type="checkbox"
          checked={Boolean(mapping.sheets)}
          onChange={(event) => change({ sheets: event.target.checked ? [sheet] : undefined })}
        />
        Only the sheet “{sheet}”
      </label>
      <div className="form narrow">
        {texts.map(([label, value, mapped]) => (
          <div key={label} className="field">
            {label}
            <TextInput
              label={label}
              value={value ?? ""}
              placeholder="Detect"
              onCommit={(text) => change(mapped(text || undefined))}
            />
          </div>
        ))}
        {CHOICES.map(([key, label, options]) => (
          <label key={key} className="field">
            {label}
            <select value={mapping[key] ?? ""} onChange={(event) => change({ [key]: event.target.value || undefined })}>
              <option value="">Detect</option>
              {Object.entries(options).map(([value, text]) => (
                <option key={value} value={value}>
                  {text}
                </option>
              ))}
            </select>
          </label>
        ))}
      </div>
    </aside>
  );
}
