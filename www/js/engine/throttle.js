/**
 * Passes on only the latest of many values, so that showing them leaves the processor to the workers.
 * @template [T=void]
 * @param {(value: T) => unknown} pass
 * @param {(passed: number) => number} pause Milliseconds to wait before passing on a value, after so many others.
 */
export function throttled(pass, pause) {
  /** @type {T | undefined} */
  let latest;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  let [passed, closed] = [0, false];
  return {
    /** @param {T} value */
    offer(value) {
      if (closed) return;
      latest = value;
      timer ??= setTimeout(() => {
        timer = undefined;
        passed++;
        pass(/** @type {T} */ (latest));
      }, pause(passed));
    },
    /** Passes on no more, and gives the latest value. */
    close() {
      closed = true;
      clearTimeout(timer);
      return latest;
    },
  };
}
