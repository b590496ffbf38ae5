// The little of a browser tab that the web app's plays need. Import it before them.

export const tab = Object.assign(new EventTarget(), { hidden: false });

Object.assign(globalThis, { document: tab, addEventListener: tab.addEventListener.bind(tab) });
