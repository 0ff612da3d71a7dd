import type { Reference } from "./api/types";
import { Boundary } from "./controls/Boundary";
import { usePath } from "./router";
import { Start } from "./start/Start";
import { ReferenceContext } from "./study/context";
import { StudyPage } from "./study/StudyPage";

export function App({ reference }: { reference: Reference }) {
  const [, section, id, screen] = usePath().split("/");
  return (
    <ReferenceContext value={reference}>
      <Boundary>
        {section === "studies" && id ? <StudyPage key={id} id={id} screen={screen || "worksheet"} /> : <Start />}
      </Boundary>
    </ReferenceContext>
  );
}
