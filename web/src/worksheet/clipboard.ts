/** Cells as Excel puts them on the clipboard: tabs between them, and quotes around those that need it. */
export function toClipboard(rows: string[][]): string {
  const quoted = (text: string) => (/[\t\n\r]|^"/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => `${row.map(quoted).join("\t")}\r\n`).join("");
}

/** The same as a table, which a spreadsheet prefers: there no text is taken for a formula or a date. */
export function toHtml(rows: string[][]): string {
  const table = document.createElement("table");
  for (const texts of rows) {
    const row = table.insertRow();
    for (const text of texts) row.insertCell().textContent = text;
  }
  return table.outerHTML
    .replace(/<td>(?![\d.]*%?<)/g, `<td style='mso-number-format:"\\@"'>`)
    .replaceAll("\n", '<br style="mso-data-placement:same-cell">');
}

export function fromClipboard(text: string): string[][] {
  const source = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const cell = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/y;
  const rows: string[][] = [[]];
  for (let match = cell.exec(source); match; match = cell.exec(source)) {
    rows.at(-1)?.push(match[1]?.replaceAll('""', '"') ?? match[2] ?? "");
    if (!match[3]) break;
    if (match[3] === "\n") rows.push([]);
  }
  return rows;
}
