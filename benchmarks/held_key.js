// Holds the arrow key for `count` repeats. Gives each one's time to paint, and the last one's to its picture.
async (count) => {
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const [first, times] = [performance.now(), []];
  const due = (k) => first + (k * 1000) / 30;
  for (let k = 1; k <= count; k++) {
    await new Promise((resolve) => setTimeout(resolve, due(k) - performance.now()));
    document.body.dispatchEvent(
      new KeyboardEvent("keydown", { key: "ArrowRight", repeat: k > 1, bubbles: true }),
    );
    times.push(painted().then(() => performance.now() - due(k)));
  }
  while (!document.querySelector(`[data-drawn="${count}"]`)) await painted();
  return [await Promise.all(times), performance.now() - due(count)];
};
