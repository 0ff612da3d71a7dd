import type { ReactNode } from "react";
import { navigate, useParameter, usePath } from "../router";

interface Props {
  label: string;
  titles: Record<string, ReactNode>;
  children: (section: string) => ReactNode;
}

/** A screen with a list of sections at its side. The chosen one is in the address. */
export function Sections({ label, titles, children }: Props) {
  const path = usePath();
  const wanted = useParameter("section") ?? "";
  const section = wanted in titles ? wanted : (Object.keys(titles)[0] ?? "");
  return (
    <div className="split">
      <nav className="side" aria-label={label}>
        {Object.entries(titles).map(([name, title]) => (
          <button
            key={name}
            type="button"
            aria-current={name === section}
            onClick={() => navigate(`${path}?section=${name}`)}
          >
            {title}
          </button>
        ))}
      </nav>
      <div key={section} className="scroll page stack">
        {children(section)}
      </div>
    </div>
  );
}
