// Arms a stopwatch. It runs from the next key press until the frame after `selector` first matches
// with `text` in it has been painted.
([selector, text]) => {
  window.stopwatch = new Promise((resolve) => {
    const time = (press) => {
      const ready = () => [...document.querySelectorAll(selector)].some((node) => node.textContent.includes(text));
      const afterPaint = () => {
        const channel = new MessageChannel();
        channel.port1.onmessage = () => resolve(performance.now() - press.timeStamp);
        channel.port2.postMessage(0);
      };
      const watch = () => (ready() ? afterPaint() : requestAnimationFrame(watch));
      requestAnimationFrame(watch);
    };
    window.addEventListener("keydown", time, { capture: true, once: true });
  });
};
