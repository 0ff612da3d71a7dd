import type { Matrices, MatrixCell } from "../api/types";
import { capitalised, count } from "../wording";

interface Props {
  matrices: Matrices;
  cells: MatrixCell[][];
  /** Every cell can be clicked, also an empty one. */
  editable?: boolean;
  onChoose: (up: number, along: number, label: string) => void;
}

export function Matrix({ matrices, cells, editable, onChoose }: Props) {
  const { rows, columns, row_ratings, column_ratings } = matrices;
  return (
    <div className="matrix">
      <span className="axis up">{capitalised(rows)}</span>
      <table>
        <tbody>
          {cells.map((line, up) => (
            <tr key={up}>
              <th scope="row">{row_ratings[up]}</th>
              {line.map((cell, along) => {
                const label = `${rows} ${row_ratings[up]}, ${columns} ${column_ratings[along]}`;
                const text = `${capitalised(label)}: ${count(cell.count, matrices.count.slice(0, -1))}, ${cell.zone}`;
                return (
                  <td key={along} className={cell.tone ?? ""}>
                    {(cell.count > 0 || editable) && (
                      <button type="button" aria-label={text} title={text} onClick={() => onChoose(up, along, label)}>
                        {editable ? "" : cell.count}
                      </button>
                    )}
                  </td>
                );
              })}
            </tr>
          ))}
          <tr>
            <td />
            {column_ratings.map((rating) => (
              <th key={rating} scope="col">
                {rating}
              </th>
            ))}
          </tr>
        </tbody>
      </table>
      <span className="axis along">{capitalised(columns)}</span>
    </div>
  );
}

export function Legend({ cells }: { cells: MatrixCell[][] }) {
  const zones = new Map(
    cells
      .toReversed()
      .flat()
      .map(({ zone, tone }) => [zone, tone]),
  );
  return (
    <span className="legend">
      {[...zones].map(([zone, tone]) => (
        <span key={zone} className={`badge ${tone}`}>
          {zone}
        </span>
      ))}
    </span>
  );
}
