const CONTROLS = "button, a[href], summary, [type=checkbox], [type=radio], label";

/**
 * Leaving a field can add or clear a message, which moves all below it. Were that to happen as the mouse goes down,
 * it would come up beside the button. So the field keeps the focus until the mouse is up.
 */
export function steadyClicks(): void {
  window.addEventListener("mousedown", (event) => {
    const field = document.activeElement;
    const control = event.target instanceof Element ? event.target.closest<HTMLElement>(CONTROLS) : null;
    if (event.button !== 0 || !control || !(field instanceof HTMLElement)) return;
    if (!field.matches("[data-typing], [aria-invalid=true]")) return;
    event.preventDefault();
    const leave = (): void => {
      field.blur();
      control.focus({ preventScroll: true });
    };
    window.addEventListener("mouseup", leave, { once: true, capture: true });
  });
}
