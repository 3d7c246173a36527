// A query in an address. It stands after the #, which no server is sent.

export function linkTo(sql: string, onEmpty: boolean): string {
  return `#${new URLSearchParams({ sql }).toString()}${onEmpty ? '&empty' : ''}`;
}

export function readLink(address: URLSearchParams): { sql: string; onEmpty: boolean } {
  return { sql: address.get('sql') ?? '', onEmpty: address.has('empty') };
}
