import { createContext, use, useEffect, useId, useState, useSyncExternalStore } from "react";
import { type Fetched, useFetched } from "../api/client";
import type { Reference } from "../api/types";
import type { Session } from "./session";

export const ReferenceContext = createContext<Reference | null>(null);
export const SessionContext = createContext<Session | null>(null);

export const useReference = () => use(ReferenceContext) as Reference;

/** The open study. The component is drawn again whenever that changes. */
export function useSession(): Session {
  const session = use(SessionContext) as Session;
  useSyncExternalStore(session.subscribe, session.getVersion);
  return session;
}

/** One of the study's views, fetched again after each edit. */
export function useView<T>(path: string | null): Fetched<T> {
  const session = useSession();
  const view = useFetched<T>(path === null ? null : session.view(path), session.sequence);
  const key = useId();
  useEffect(() => {
    if (view.version !== undefined) session.views.set(key, view.version);
    return () => void session.views.delete(key);
  }, [session, key, view.version]);
  return view;
}

/** What is on record of the study itself, also where a revision is shown. It is fetched again after all that is done. */
export function useRecord<T>(path: string, isFixed = false): Fetched<T> {
  const { study, sequence, notices } = useSession();
  return useFetched<T>(`/studies/${study}${path}`, isFixed ? 0 : sequence + notices);
}

/** State that this browser remembers. */
export function usePreference<T>(key: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState<T>(() => JSON.parse(localStorage.getItem(key) ?? "null") ?? initial);
  return [
    value,
    (next) => {
      localStorage.setItem(key, JSON.stringify(next));
      setValue(next);
    },
  ];
}
