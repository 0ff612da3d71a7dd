import { SignInAgain } from "./account/SignIn";
import { Home } from "./across/Home";
import type { Reference } from "./api/types";
import { Boundary } from "./controls/Boundary";
import { usePath } from "./router";
import { ReferenceContext } from "./study/context";
import { StudyPage } from "./study/StudyPage";

export function App({ reference }: { reference: Reference }) {
  const [, section = "", id, screen] = usePath().split("/");
  return (
    <ReferenceContext value={reference}>
      <Boundary>
        {section === "studies" && id ? (
          <StudyPage key={id} id={id} screen={screen || "worksheet"} />
        ) : (
          <Home page={section} />
        )}
      </Boundary>
      <SignInAgain />
    </ReferenceContext>
  );
}
