import type { ReactNode } from "react";

export function Empty({ title, children, action }: { title: string; children?: ReactNode; action?: ReactNode }) {
  return (
    <div className="empty">
      <h2>{title}</h2>
      <p>{children}</p>
      {action}
    </div>
  );
}

/** What stands in for data that has not come, or cannot be had. */
export function Waiting({ error }: { error?: string }) {
  return error ? <Empty title="This cannot be shown">{error}</Empty> : <p className="empty loading">Loading…</p>;
}
