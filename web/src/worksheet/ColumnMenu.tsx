import { useEffect, useRef } from "react";
import { Button } from "../controls/Button";
import type { ColumnSettings, PlacedColumn } from "./useColumns";
import type { Query } from "./view";

interface Props {
  column: PlacedColumn;
  at: DOMRect;
  query: Query;
  settings: ColumnSettings;
  onQuery: (query: Query) => void;
  onClose: () => void;
}

export function ColumnMenu({ column, at, query, settings, onQuery, onClose }: Props) {
  const menu = useRef<HTMLDivElement>(null);
  const { key } = column;
  useEffect(() => {
    menu.current?.showPopover();
    menu.current?.querySelector("input")?.focus();
  }, []);
  const then = (action: () => void) => () => {
    action();
    onClose();
  };
  const sort = (descending: boolean) => then(() => onQuery({ ...query, sort: { key, descending } }));
  return (
    <div
      ref={menu}
      popover="auto"
      role="dialog"
      aria-label={`Column ${column.heading}`}
      className="menu"
      style={{ top: at.bottom + 4, left: Math.min(at.left, innerWidth - 250) }}
      onToggle={(event) => event.newState === "closed" && onClose()}
    >
      <input
        aria-label="Filter"
        placeholder="Filter: text, =exact or >100"
        value={query.filters[key] ?? ""}
        onChange={(event) => onQuery({ ...query, filters: { ...query.filters, [key]: event.target.value } })}
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          event.preventDefault();
          onClose();
        }}
      />
      <Button look="quiet" icon="down" onClick={sort(true)}>
        Sort highest first
      </Button>
      <Button look="quiet" icon="up" onClick={sort(false)}>
        Sort lowest first
      </Button>
      <Button look="quiet" icon="panel" onClick={then(() => settings.freeze(key, column.frozenAt === undefined))}>
        {column.frozenAt === undefined ? "Freeze" : "Unfreeze"} this column
      </Button>
      <Button
        look="quiet"
        icon="close"
        disabled={settings.columns.length < 2}
        onClick={then(() => settings.show(key, false))}
      >
        Hide this column
      </Button>
    </div>
  );
}
