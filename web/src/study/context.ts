import { createContext, use, useState, useSyncExternalStore } from "react";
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
  return useFetched<T>(path === null ? null : session.path + path, session.sequence);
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
