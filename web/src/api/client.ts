import { useEffect, useState } from "react";

/** `status` is 0 where the server could not be reached. */
export class ApiError extends Error {
  status: number;
  constructor(message: string, status: number) {
    super(message);
    this.status = status;
  }
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

export async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`/api${path}`, init).catch(() => {
    throw new ApiError("The server does not answer. Is fmeakit serve still running?", 0);
  });
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new ApiError(body.detail ?? `The server failed (status ${response.status}).`, response.status);
  }
  return response;
}

export async function get<T>(path: string): Promise<T> {
  return (await request(path)).json();
}

export async function post<T>(path: string, body: FormData | object, signal?: AbortSignal): Promise<T> {
  const content =
    body instanceof FormData
      ? { body }
      : { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  return (await request(path, { method: "POST", signal, ...content })).json();
}

export const newId = () => crypto.randomUUID().replaceAll("-", "").slice(0, 20);

export interface Fetched<T> {
  data?: T;
  error?: string;
}

/** Fetches again when `version` changes, and meanwhile keeps what it has of the same path. */
export function useFetched<T>(path: string | null, version = 0): Fetched<T> {
  const [state, setState] = useState<Fetched<T> & { path?: string; version?: number }>({});
  useEffect(() => {
    let wanted = true;
    if (path)
      get<T>(path).then(
        (data) => wanted && setState({ path, version, data }),
        (error) =>
          wanted &&
          setState((old) => ({
            path,
            data: error.status === 0 && old.path === path ? old.data : undefined,
            error: messageOf(error),
          })),
      );
    return () => {
      wanted = false;
    };
  }, [path, version]);
  return state.path === path ? state : {};
}
