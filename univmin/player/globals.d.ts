// plotly.js comes from the installed Python package, by a script tag.
declare const Plotly: any;
declare const univmin: { Player: typeof import("./player.js").Player };
