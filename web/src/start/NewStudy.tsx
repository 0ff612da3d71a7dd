import { useState } from "react";
import { messageOf, post } from "../api/client";
import type { Created } from "../api/types";
import { Button } from "../controls/Button";
import { Dialog } from "../controls/Dialog";
import { navigate } from "../router";

export function NewStudy({ onClose }: { onClose: () => void }) {
  const [error, setError] = useState("");

  async function create(form: FormData) {
    const fields = { title: form.get("title") || null, kind: form.get("kind"), risk: { method: form.get("method") } };
    try {
      navigate(`/studies/${(await post<Created>("/studies/new", { fields })).id}`);
    } catch (failure) {
      setError(messageOf(failure));
    }
  }

  return (
    <Dialog title="New study" onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          void create(new FormData(event.currentTarget));
        }}
      >
        <label className="field">
          Title
          <input name="title" placeholder="What is studied" autoComplete="off" />
        </label>
        <label className="field">
          Kind
          <select name="kind">
            <option value="design">Design</option>
            <option value="process">Process</option>
            <option value="system">System</option>
          </select>
        </label>
        <label className="field">
          Rank risks by
          <select name="method">
            <option value="rpn">Risk priority number (S × O × D)</option>
            <option value="ap">Action Priority, following AIAG-VDA</option>
            <option value="criticality">Criticality, following MIL-STD-1629A</option>
            <option value="cost">Expected cost</option>
          </select>
        </label>
        {error && <p className="banner">{error}</p>}
        <footer>
          <span className="muted">All of this can be changed later.</span>
          <Button type="submit" look="primary">
            Create
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}
