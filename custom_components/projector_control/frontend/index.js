// Home Assistant replaces `customElements` and `HTMLElement` as it starts. An element
// that was defined before then is lost.
await customElements.whenDefined("home-assistant");
await import("./card.js");

export {};
