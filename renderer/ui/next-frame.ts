/** A page that is hidden meanwhile draws no frame. */
const LONGEST_FRAME_MS = 100;

/** Resumes once what has changed is painted. */
export function nextFrame(): Promise<void> {
  if (document.hidden) return Promise.resolve();
  return new Promise((resume) => {
    // A frame's callback runs before its paint, and a timer that it sets runs after.
    requestAnimationFrame(() => setTimeout(resume));
    setTimeout(resume, LONGEST_FRAME_MS);
  });
}
