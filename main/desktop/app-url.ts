export const APP_SCHEME = "app";
export const APP_URL: string = `${APP_SCHEME}://maskbench/`;

/** By prefix, because Node's URL gives every custom scheme the origin "null". */
export function isAppUrl(url: string): boolean {
  return url.startsWith(APP_URL);
}

/** Whether loading this stays inside the application. */
export function isLocalUrl(url: string): boolean {
  return isAppUrl(url) || [`blob:${APP_URL}`, "data:", "devtools:"].some((prefix) => url.startsWith(prefix));
}
