import { createContext, use, useEffect, useRef } from "react";

/** What the controls need to know of the study that they edit. */
export interface Editing {
  /** Why nothing can be edited, if so. */
  readOnly?: string;
  /** The sequence number of what is on the screen. */
  seen: () => number;
  /** Resolves once the screen shows what is saved. */
  settled: () => Promise<void>;
  /** Edits that are made within count as made from that earlier moment. */
  from: <T>(seen: number, edit: () => T) => T;
}

export const EditingContext = createContext<Editing>({
  seen: () => 0,
  settled: async () => {},
  from: (_, edit) => edit(),
});

export const useEditing = () => use(EditingContext);

/** Saves what is being typed when its input is taken off the screen, or the page is left. */
export function useSaveOnLeaving(commit: () => void) {
  const latest = useRef(commit);
  latest.current = commit;
  useEffect(() => {
    const save = () => latest.current();
    addEventListener("beforeunload", save, true);
    return () => {
      removeEventListener("beforeunload", save, true);
      save();
    };
  }, []);
}
