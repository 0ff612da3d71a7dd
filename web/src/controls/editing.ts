import { createContext, use } from "react";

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
