import dagre from "@dagrejs/dagre";
import { useMemo } from "react";

interface Box {
  id: string;
  caption: string;
  text: string;
  look: string;
}

interface Arrow {
  from: string;
  to: string;
  look: string;
}

interface Props {
  label: string;
  boxes: Box[];
  arrows: Arrow[];
  onChoose: (id: string) => void;
}

const WIDTH = 156;
type Point = { x: number; y: number };
const sizeOf = ({ look }: Box) => (look.includes("pair") ? { width: 42, height: 26 } : { width: WIDTH, height: 58 });

function curve([first, ...rest]: Point[]): string {
  let from = first as Point;
  const parts = rest.map((to) => {
    const middle = (from.x + to.x) / 2;
    const part = `C${middle},${from.y} ${middle},${to.y} ${to.x},${to.y}`;
    from = to;
    return part;
  });
  return `M${first?.x},${first?.y} ${parts.join(" ")}`;
}

/** Boxes joined by arrows, laid out from left to right. */
export function Graph({ label, boxes, arrows, onChoose }: Props) {
  const graph = useMemo(() => {
    const laid = new dagre.graphlib.Graph();
    laid.setGraph({ rankdir: "LR", nodesep: 14, ranksep: 44, marginx: 20, marginy: 20 });
    boxes.forEach((box, index) => {
      laid.setNode(`n${index}`, sizeOf(box));
    });
    const names = new Map(boxes.map(({ id }, index) => [id, `n${index}`]));
    for (const { from, to, look } of arrows) laid.setEdge(names.get(from) ?? "", names.get(to) ?? "", { look });
    dagre.layout(laid);
    return laid;
  }, [boxes, arrows]);

  const edges = graph.edges().map((edge) => {
    const [from, to, { points, look }] = [graph.node(edge.v), graph.node(edge.w), graph.edge(edge)];
    const side = Math.sign(to.x - from.x) / 2;
    const between = [...(points.length > 3 ? points.slice(1, -1) : []), { x: to.x - WIDTH * side, y: to.y }];
    return {
      look,
      path: curve([
        { x: from.x + from.width * side, y: from.y },
        ...between,
        ...(to.width < WIDTH ? [{ x: to.x - to.width * side, y: to.y }] : []),
      ]),
    };
  });
  const { width, height } = graph.graph();
  return (
    <div className="scroll canvas">
      <figure className="graph" aria-label={label} style={{ width, height }}>
        <svg width={width} height={height} aria-hidden="true">
          <marker
            id="head"
            viewBox="0 0 8 8"
            refX="8"
            refY="4"
            markerWidth="8"
            markerHeight="8"
            markerUnits="userSpaceOnUse"
            orient="auto"
          >
            <path d="M0 0L8 4L0 8z" />
          </marker>
          {edges.map(({ look, path }, index) => (
            <path key={index} className={`arrow ${look}`} d={path} markerEnd="url(#head)" />
          ))}
        </svg>
        {boxes.map((box, index) => {
          const { x, y, width: w, height: h } = graph.node(`n${index}`);
          return (
            <button
              key={box.id}
              type="button"
              className={`box ${box.look}`}
              title={`${box.caption} ${box.text}`}
              style={{ left: x - w / 2, top: y - h / 2, width: w, height: h }}
              onClick={() => onChoose(box.id)}
            >
              <small>{box.caption}</small> <span>{box.text}</span>
            </button>
          );
        })}
      </figure>
    </div>
  );
}
