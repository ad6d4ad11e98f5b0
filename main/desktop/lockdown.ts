import type { Session, WebContents } from "electron";
import { APP_URL, isAppUrl, isLocalUrl } from "./app-url.ts";

const isGranted = (permission: string): boolean => permission === "clipboard-sanitized-write";

/** No outside request, and no permission but copying to the clipboard. */
export function confineSession(session: Session): void {
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !isLocalUrl(url) }));
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(isGranted(permission)));
  session.setPermissionCheckHandler((_contents, permission) => isGranted(permission));
  session.setDevicePermissionHandler(() => false);

  // The spell checker fetches its dictionaries from the internet by itself, unseen by webRequest.
  session.setSpellCheckerDictionaryDownloadURL(`${APP_URL}no-dictionaries/`);
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
}

/** The page stays on the application, even when a file or a link is dropped on it. */
export function confineContents(contents: WebContents): void {
  const stay = (event: { url: string; preventDefault(): void }): void => {
    if (!isAppUrl(event.url)) event.preventDefault();
  };
  contents.on("will-frame-navigate", stay);
  contents.on("will-redirect", stay);
  contents.on("will-attach-webview", (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: "deny" }));
}
