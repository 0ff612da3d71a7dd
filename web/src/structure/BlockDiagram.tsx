import { useState } from "react";
import type { Branch } from "../api/types";
import { Button } from "../controls/Button";
import { Empty } from "../controls/Empty";
import { useSession } from "../study/context";
import { count } from "../wording";
import { nameOf, type Placed } from "./branches";
import { Graph } from "./Graph";

const MOST_BLOCKS = 150;

/** The parts of an item, or else the item among those beside it, with what each acts on. */
export function BlockDiagram({ chosen }: { chosen: Placed }) {
  const session = useSession();
  const [picked, setPicked] = useState<string>();
  const blocks = chosen.branch.parts.length ? chosen.branch.parts : chosen.siblings;
  const source = blocks.find(({ id }) => id === picked);
  const named = (name: string) => blocks.filter((block) => block.name === name).slice(0, 1);
  if (blocks.length < 2)
    return (
      <Empty title="Nothing to connect yet">Give this item two or more parts, and they appear here as blocks.</Empty>
    );
  if (blocks.length > MOST_BLOCKS)
    return (
      <Empty title="Too many blocks to draw">
        Gather these {count(blocks.length, "item")} in assemblies of up to {MOST_BLOCKS}.
      </Empty>
    );

  function toggle(from: Branch, name: string) {
    void session.set(
      from.id,
      "feeds",
      from.feeds.includes(name) ? from.feeds.filter((other) => other !== name) : [...from.feeds, name],
    );
  }

  function choose(id: string) {
    const target = blocks.find((block) => block.id === id);
    if (source && target?.name && source !== target) toggle(source, target.name);
    setPicked(source ? undefined : id);
  }

  const boxes = blocks.map((block) => ({
    id: block.id,
    caption: block.type ?? (block.parts.length ? count(block.parts.length, "part") : count(block.modes, "mode")),
    text: nameOf(block),
    look: block === source ? "centre" : "",
  }));
  const arrows = blocks.flatMap((block) => [
    ...block.feeds.flatMap(named).map(({ id }) => ({ from: block.id, to: id, look: "" })),
    ...block.uses.flatMap(named).map(({ id }) => ({ from: id, to: block.id, look: "shared" })),
  ]);
  return (
    <>
      <div className="toolbar plain">
        <output>
          {source
            ? `Now click the block that ${nameOf(source)} acts on.`
            : "To connect two blocks, or to part them, click one and then the other. A dashed arrow is a shared part."}
        </output>
        {source && (
          <Button look="link" onClick={() => setPicked(undefined)}>
            Cancel
          </Button>
        )}
      </div>
      <Graph
        label="Block diagram"
        boxes={boxes}
        arrows={arrows.filter(({ from, to }) => from !== to)}
        onChoose={choose}
      />
    </>
  );
}
