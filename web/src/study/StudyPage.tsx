import { type ComponentType, useEffect } from "react";
import { Boundary } from "../controls/Boundary";
import { Button } from "../controls/Button";
import { Empty } from "../controls/Empty";
import logo from "../logo.svg";
import { Risk } from "../risk/Risk";
import { Link } from "../router";
import { Actions } from "../screens/Actions";
import { Export } from "../screens/Export";
import { Findings } from "../screens/Findings";
import { Guide } from "../screens/Guide";
import { Settings } from "../screens/Settings";
import { Structure } from "../structure/Structure";
import { capitalised } from "../wording";
import { Worksheet } from "../worksheet/Worksheet";
import { SessionContext, useSession } from "./context";
import { toFinding } from "./jumps";
import { sessionOf } from "./session";
import { SaveState, Unsaved } from "./Unsaved";

const SCREENS: Record<string, ComponentType> = {
  guide: Guide,
  worksheet: Worksheet,
  structure: Structure,
  risk: Risk,
  actions: Actions,
  findings: Findings,
  settings: Settings,
  export: Export,
};

export function StudyPage({ id, screen }: { id: string; screen: string }) {
  const session = sessionOf(id);
  const Screen = SCREENS[screen] ?? Worksheet;
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const isTyping = (event.target as HTMLElement).matches("input, textarea");
      const key = event.key.toLowerCase();
      if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
      event.preventDefault();
      void (key === "y" || event.shiftKey ? session.redo() : session.undo());
    }
    session.open();
    addEventListener("focus", session.refresh);
    addEventListener("keydown", onKeyDown);
    return () => {
      removeEventListener("focus", session.refresh);
      removeEventListener("keydown", onKeyDown);
    };
  }, [session]);
  return (
    <SessionContext value={session}>
      <TopBar screen={screen} />
      <Problems />
      <main className="screen">
        <Boundary key={screen}>
          <Opened Screen={Screen} />
        </Boundary>
      </main>
      <Unsaved />
    </SessionContext>
  );
}

function Opened({ Screen }: { Screen: ComponentType }) {
  const session = useSession();
  if (session.sheet || !session.error) return <Screen key={Screen === Worksheet ? 0 : session.outbox.discards} />;
  return (
    <Empty title="This study cannot be opened" action={<Link to="/">All studies</Link>}>
      {session.error}
    </Empty>
  );
}

function TopBar({ screen }: { screen: string }) {
  const session = useSession();
  const { overview, findings, sheet } = session;
  const open = overview?.steps.filter((step) => step.state === "open").length;
  const badges: Record<string, number | undefined> = { guide: open, findings: findings.length };
  return (
    <header className="top">
      <title>{overview ? `${overview.title} – fmeakit` : "fmeakit"}</title>
      <Link to="/" className="brand" title="All studies">
        <img src={logo} alt="" />
        Studies
      </Link>
      <h1>{overview?.title}</h1>
      <nav aria-label="Screens">
        {Object.keys(SCREENS).map((name) => (
          <Link
            key={name}
            to={name === "worksheet" ? session.path : `${session.path}/${name}`}
            aria-current={name === screen ? "page" : undefined}
          >
            {capitalised(name)}
            {!!badges[name] && (
              <span
                className={`badge ${name === "findings" && findings.some((f) => f.level !== "warning") ? "high" : ""}`}
              >
                {badges[name].toLocaleString("en")}
              </span>
            )}
          </Link>
        ))}
      </nav>
      <SaveState />
      <Button
        icon="undo"
        label="Undo"
        keys="Ctrl+Z"
        disabled={!sheet?.can_undo}
        onClick={session.undo}
        onMouseDown={keepCell}
      />
      <Button
        icon="redo"
        label="Redo"
        keys="Ctrl+Y"
        disabled={!sheet?.can_redo}
        onClick={session.redo}
        onMouseDown={keepCell}
      />
    </header>
  );
}

/** The keyboard stays in the grid, unless something is being typed: that is saved first. */
function keepCell(event: { preventDefault: () => void }) {
  if (document.activeElement?.matches(".cell-input:not(.editing)")) event.preventDefault();
}

function Problems() {
  const session = useSession();
  const problems = session.findings.filter((finding) => finding.level === "problem");
  const first = problems[0];
  if (!first) return null;
  return (
    <div className="banner" role="alert">
      <strong>No results until this is mended:</strong>
      <span>
        {first.where && `${first.where}: `}
        {first.message} {problems.length > 1 && `(and ${problems.length - 1} more)`}
      </span>
      <Button onClick={() => toFinding(session, first)}>Show</Button>
    </div>
  );
}
