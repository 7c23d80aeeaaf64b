// Steps through a run and its questions, and reports whatever a lecturer would not put on a projector.
(mostSteps) => {
  const { player } = window;
  const all = (selector) => [...player.node.querySelectorAll(selector)];
  // A text's box is a little taller than its letters.
  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom - 3 && b.top < a.bottom - 3;
  const places = () =>
    all(".um-controls, .um-chart, .nsewdrag, .um-code li")
      .map((part) => JSON.stringify(part.getBoundingClientRect()))
      .join();
  const firstPlaces = places();
  const faults = [];
  if (player.controls.node.getBoundingClientRect().bottom > innerHeight) {
    faults.push("the controls are below the fold");
  }

  for (const line of all(".um-code li")) {
    const { height } = line.firstChild.getBoundingClientRect();
    if (height > 2 * parseFloat(getComputedStyle(line).fontSize)) faults.push(`${line.textContent} wraps`);
  }

  const look = (step) => {
    const labels = all(".um-chart .textpoint text");
    const boxes = labels.map((label) => label.getBoundingClientRect());
    boxes.forEach((box, k) => {
      const other = boxes.findIndex((earlier, n) => n < k && overlap(box, earlier));
      if (other >= 0) faults.push(`${step}: ${labels[k].textContent} covers ${labels[other].textContent}`);
    });
    for (const part of all(".um-sentence, .um-decision, .um-code")) {
      if (part.scrollHeight > part.clientHeight + 1 || part.scrollWidth > part.clientWidth + 1) {
        faults.push(`${step}: ${part.className} is cut off`);
      }
    }
    if (places() !== firstPlaces) faults.push(`${step}: a pane, the pseudocode or the controls moved`);

    const written = labels.map((label) => label.textContent.replaceAll("\u200b", "")).join(" ");
    for (const { name } of player.stage.charts[0].drawings[0].dots) {
      if (!written.includes(name.replaceAll("_", ""))) faults.push(`${step}: ${name} is not named`);
    }
  };

  player.togglePredict();
  while (player.step < Math.min(mostSteps, player.last)) {
    look(player.predictor.open ? `${player.step + 1}, asked` : player.step);
    player.forward();
  }
  player.jump(player.last);
  look(player.last);
  return faults;
};
