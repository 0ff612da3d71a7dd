import { useState } from "react";
import { messageOf, request } from "../api/client";
import { Button } from "../controls/Button";
import { Card } from "../controls/Card";
import { useSession } from "../study/context";
import { formName } from "../worksheet/Toolbar";

const FORMATS: Record<string, [format: string, name: string, about: string][]> = {
  Report: [
    ["pdf", "PDF", "To print and hand over: summary, charts, worksheet and findings"],
    ["html", "HTML", "The same as one page that opens in any browser"],
  ],
  Worksheet: [
    ["xlsx", "Excel", "With merged cells and live formulas"],
    ["csv", "CSV", "For other programs"],
    ["md", "Markdown", "For a wiki or a review"],
  ],
  "Whole study": [
    ["yaml", "YAML", "Everything, as text for git and the command line"],
    ["json", "JSON", "The same, for programs"],
    ["xml", "Open-PSA", "A fault tree for each top symptom"],
  ],
};

export function Export() {
  const session = useSession();
  const [chosen, setChosen] = useState<string>();
  const [plain, setPlain] = useState(false);
  const [busy, setBusy] = useState("");
  const [error, setError] = useState("");
  const form = chosen ?? session.sheet?.form ?? "rpn";
  const { waiting, refused } = session.outbox;

  async function download(format: string) {
    setBusy(format);
    setError("");
    try {
      const response = await request(
        session.view(`/export?${new URLSearchParams({ format, form, plain: String(plain) })}`),
      );
      const link = document.createElement("a");
      link.download = decodeURIComponent(
        response.headers.get("Content-Disposition")?.split("UTF-8''")[1] ?? `study.${format}`,
      );
      link.href = URL.createObjectURL(await response.blob());
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    } catch (failure) {
      setError(messageOf(failure));
    }
    setBusy("");
  }

  return (
    <>
      <div className="toolbar">
        <label className="check">
          Form
          <select value={form} onChange={(event) => setChosen(event.target.value)}>
            {session.overview?.forms.map(({ name, title }) => (
              <option key={name} value={name}>
                {formName(name, title)}
              </option>
            ))}
          </select>
        </label>
        <span className="muted">Its columns are used in the report and the worksheet.</span>
      </div>
      <div className="scroll page stack">
        {error && (
          <p className="note high" role="alert">
            {error}
          </p>
        )}
        {refused.length > 0 && <p className="note medium">The edits that are not saved will not be in the file.</p>}
        {!!session.revisions?.revisions.length && !session.frozen?.approvals.length && (
          <p className="note medium">
            Reports will say that this is not approved. Revisions are approved and exported under Review.
          </p>
        )}
        <div className="prompts">
          {Object.entries(FORMATS).map(([title, formats]) => (
            <Card key={title} title={title}>
              {formats.map(([format, name, about]) => (
                <div key={format} className="format">
                  <Button
                    icon="download"
                    disabled={Boolean(busy) || waiting.length > 0}
                    onClick={() => download(format)}
                  >
                    {busy === format ? "Writing…" : name}
                  </Button>
                  <span className="muted">{about}</span>
                </div>
              ))}
              {title === "Worksheet" && (
                <label className="check note">
                  <input type="checkbox" checked={!plain} onChange={() => setPlain(!plain)} />
                  Carry the whole study in it, unseen, so that it can be imported again with nothing lost. Turn this off
                  for a copy that leaves the company.
                </label>
              )}
            </Card>
          ))}
        </div>
      </div>
    </>
  );
}
