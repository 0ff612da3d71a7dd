import type { Finding, Sheet } from "../api/types";

/** The sheet and its findings, with the lines of an update in place of those that it replaces. */
export function updated(old: Sheet | undefined, findings: Finding[], update: Sheet): [Sheet, Finding[]] {
  if (!old || !update.replaces) return [update, update.findings];
  const replaced = new Set<string | null>(update.replaces);
  const stays = (entry: { item: string | null; mode: string | null }) =>
    !replaced.has(entry.mode) && !replaced.has(entry.item);
  const blocks = [...old.blocks.filter(stays), ...update.blocks].sort((a, b) => (a.order < b.order ? -1 : 1));
  const added = update.columns.filter((column) => !old.columns.some(({ key }) => key === column.key));
  const columns = added.length ? [...old.columns, ...added] : old.columns;
  return [
    { ...update, complete: old.complete, replaces: null, blocks, columns },
    [...findings.filter((finding) => !finding.mode || stays(finding)), ...update.findings],
  ];
}
