/**
 * Prints a Markdown table with a column for each key of the rows.
 *
 * @param {string} title
 * @param {Record<string, string | number>[]} rows
 * @param {string[]} notes
 */
export function printTable(title, rows, notes = []) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells) => `| ${cells.join(' | ')} |`;
  const body = rows.map((row) => line(columns.map((column) => format(row[column]))));
  const rule = columns.map((_, index) => (index === 0 ? '---' : '---:'));
  console.log([`\n### ${title}\n`, line(columns), line(rule), ...body, ...notes.map((note) => `\n${note}`)].join('\n'));
}

export function ratio(numerator, denominator) {
  return `${(numerator / denominator).toFixed(2)}×`;
}

function format(cell = '') {
  return typeof cell === 'number' ? cell.toLocaleString('en', { maximumFractionDigits: cell < 100 ? 2 : 0 }) : cell;
}
