// Arms a stopwatch. It runs from the next key press, or other `event`, until the frame after `selector` first matches
// with `text` in it has been painted.
([selector, text, event = "keydown"]) => {
  window.stopwatch = new Promise((resolve) => {
    const time = (press) => {
      const ready = () =>
        [...document.querySelectorAll(selector)].some((node) => node.textContent.includes(text));
      const afterPaint = () => {
        const channel = new MessageChannel();
        channel.port1.onmessage = () => resolve(performance.now() - press.timeStamp);
        channel.port2.postMessage(0);
      };
      const watch = () => (ready() ? afterPaint() : requestAnimationFrame(watch));
      requestAnimationFrame(watch);
    };
    window.addEventListener(event, time, { capture: true, once: true });
  });
};
