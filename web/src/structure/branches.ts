import type { Branch, Structure } from "../api/types";

/** An item with its place in the tree. */
export interface Placed {
  branch: Branch;
  above?: Placed;
  parent: string;
  slot: string;
  siblings: Branch[];
  level: number;
}

/** Every item, each before its parts. */
export function flatten({ items, library }: Structure): Placed[] {
  const place = (siblings: Branch[], slot: string, above?: Placed): Placed[] =>
    siblings.flatMap((branch) => {
      const placed = {
        branch,
        above,
        slot,
        siblings,
        parent: above?.branch.id ?? "study",
        level: (above?.level ?? 0) + 1,
      };
      return [placed, ...place(branch.parts, "parts", placed)];
    });
  return [...place(items, "items"), ...place(library, "library")];
}

export const lineage = (placed?: Placed): Placed[] => (placed ? [placed, ...lineage(placed.above)] : []);

export const nameOf = (branch: Branch) => branch.name || "(unnamed)";

export const escaped = (name: string) => name.replace(/[\\/=]/g, "\\$&");
