import { useEffect, useState } from "react";
import { actAs, me, post } from "../api/client";
import type { SignedIn } from "../api/types";
import { Dialog } from "../controls/Dialog";
import { Form } from "../controls/Form";
import logo from "../logo.svg";

function Credentials({ note, onDone }: { note: string; onDone: () => void }) {
  async function signIn(values: object) {
    actAs(await post<SignedIn>("/session", values));
    onDone();
  }
  return (
    <Form action="Sign in" note={note} onSubmit={signIn}>
      <label className="field">
        Name
        <input name="name" autoComplete="username" autoCapitalize="none" defaultValue={me.name} required />
      </label>
      <label className="field">
        Password
        <input name="password" type="password" autoComplete="current-password" required />
      </label>
    </Form>
  );
}

export function SignIn({ onDone }: { onDone: () => void }) {
  useEffect(() => document.querySelector("input")?.focus(), []);
  return (
    <main className="card sign-in">
      <title>Sign in – fmeakit</title>
      <h1 className="brand">
        <img src={logo} alt="" />
        fmeakit
      </h1>
      <Credentials note="Whoever runs this server can set you a new password." onDone={onDone} />
    </main>
  );
}

/** Comes up over the page when the session ends, so that nothing typed is lost. */
export function SignInAgain() {
  const [isOut, setIsOut] = useState(false);
  useEffect(() => {
    const show = () => setIsOut(true);
    addEventListener("signedout", show);
    return () => removeEventListener("signedout", show);
  }, []);
  const close = () => {
    setIsOut(false);
    dispatchEvent(new Event("online"));
  };
  return (
    isOut && (
      <Dialog title="Sign in again" onClose={close}>
        <Credentials note="Edits that are not saved yet are kept, and sent afterwards." onDone={close} />
      </Dialog>
    )
  );
}
