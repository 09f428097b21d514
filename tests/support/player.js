// Appended to a page of "drover explain": plays it as a reader would, and writes down what it sees.
(() => {
  const part = (name) => document.getElementById("play-" + name);
  const seen = [];
  const buttons = [...part("actions").children];
  const shown = () => [...part("tokens").querySelectorAll("text")].reduce((sum, text) => sum + Number(text.textContent), 0);
  const isOver = () => /Won|Lost/.test(part("status").textContent);
  const start = (tokens) => {
    part("population").value = tokens;
    part("reset").click();
  };

  seen.push("first: " + part("status").textContent + part("reason").textContent);
  seen.push("marked: " + buttons.filter((button) => button.className).map((button) => button.textContent).join("|"));
  seen.push("names: " + buttons.map((button) => button.firstChild?.textContent).join("|"));
  if (!part("step").hidden) {
    start(5);
    let kept = true;
    for (let i = 0; i < 20000 && !isOver(); i++) {
      part("step").click();
      kept = kept && shown() === 5;
    }
    seen.push(`strategy: ${kept ? "5 tokens throughout" : "tokens vanish"}; ${part("status").textContent}`);
  } else {
    let escapes = 0, losses = 0, rounds = 0;
    for (let game = 0; game < 200; game++) {
      part("reset").click();
      for (let i = 0; i < 8 && !isOver(); i++, rounds++) {
        buttons[Math.floor(Math.random() * buttons.length)].click();
        escapes += /Won/.test(part("status").textContent) || /No line/.test(part("reason").textContent);
      }
      losses += /Lost/.test(part("status").textContent);
    }
    seen.push(`reader: ${escapes} escapes${losses && rounds > 200 ? ", after real play" : ""}`);
  }
  const controls = [...document.querySelectorAll("#play button, #play input")].filter((control) => !control.hidden);
  seen.push("keyboard: " + controls.every((control) => (control.focus(), document.activeElement === control)));
  document.documentElement.style.width = "340px";
  seen.push("narrow: " + [...document.querySelectorAll("body *:not(svg *)")].every((e) => e.getBoundingClientRect().right <= 341));
  seen.push("loaded: " + performance.getEntriesByType("resource").length);
  document.body.replaceChildren(Object.assign(document.createElement("pre"), { textContent: "\n" + seen.join("\n") + "\n" }));
})();
