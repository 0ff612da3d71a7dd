import type { Block, Column, Overview } from "../api/types";
import { EFFECT_LEVELS } from "./lines";

export interface Suggestion {
  value: string;
  /** Shown in front: a rating, or the severity that an effect brings. */
  tag?: string;
  text: string;
}

const MOST = 8;

/** Each text of a column, the most used first. An effect has its most frequent severity; of equals, the worst. */
export function usedIn(blocks: Block[], column: Column): Suggestion[] {
  const uses = new Map<string, string[]>();
  const note = (text: string, severity = "") => text && (uses.get(text)?.push(severity) ?? uses.set(text, [severity]));
  for (const block of blocks)
    for (const line of block.lines)
      if (column.key in EFFECT_LEVELS) for (const effect of line.effects) note(effect.text, effect.severity);
      else note(line.cells[column.key] ?? "");
  return [...uses]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([value, severities]) => ({ value, text: value, tag: usual(severities) }));
}

function usual(severities: string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const severity of severities) if (severity) counts.set(severity, (counts.get(severity) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || Number(b[0]) - Number(a[0]))[0]?.[0];
}

export const scaleOf = (column: Column, overview?: Overview) => overview?.scales[column.key.replace("revised_", "")];

/** The scale or the choices of a column that has them. */
export function fixedFor(column: Column, overview?: Overview): Suggestion[] {
  const rungs = scaleOf(column, overview);
  if (rungs) return rungs.map(({ value, ratings, text }) => ({ value, tag: ratings, text }));
  return column.choices.map((value) => ({ value, text: value }));
}

export function matching(known: Suggestion[], typed: string): Suggestion[] {
  const wanted = typed.trim().toLowerCase();
  const found: Suggestion[] = [];
  for (const suggestion of wanted ? known : []) {
    if (suggestion.value !== typed && suggestion.value.toLowerCase().includes(wanted)) found.push(suggestion);
    if (found.length === MOST) break;
  }
  return found;
}
