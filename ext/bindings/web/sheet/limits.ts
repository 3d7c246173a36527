// How large a table the page takes.

const MOST_MEGABYTES = 10;
const MOST_ROWS = 10_000; // The limit of good_partition
const MOST_COLUMNS = 200;

export const LIMITS = `${MOST_ROWS.toLocaleString('en')} rows, ${MOST_COLUMNS} columns and ${MOST_MEGABYTES} MB`;

export function checkSize({ bytes = 0, rows = 0, columns = 0 }): void {
  const excess =
    (bytes > MOST_MEGABYTES * 1e6 && `${Math.ceil(bytes / 1e5) / 10} MB`) ||
    (rows > MOST_ROWS && `${rows.toLocaleString('en')} rows`) ||
    (columns > MOST_COLUMNS && `${columns} columns`);
  if (excess) throw new Error(`This table has ${excess}. The limits are ${LIMITS}.`);
}
