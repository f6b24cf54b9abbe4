export const SCHEME = 'shockline';
export const ORIGIN = `${SCHEME}://app`;

/** By text, since Node's URL gives every custom scheme the origin "null". */
export function isOurs(url: string | undefined): boolean {
  return url === ORIGIN || Boolean(url?.startsWith(`${ORIGIN}/`));
}

/** Electron names the origin that made a request, and none for a request of its own, such as loading the page. */
export function mayServe({ url, initiatorOrigin }: { url: string; initiatorOrigin?: string }): boolean {
  return isOurs(url) && (initiatorOrigin === undefined || isOurs(initiatorOrigin));
}
