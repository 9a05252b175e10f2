// Home Assistant replaces `customElements` and `HTMLElement` as it starts. An element
// that was defined before then is lost.
await customElements.whenDefined("home-assistant");

try {
	await import("./card.js");
} catch (error) {
	// A page never fetches a module again once it has failed, as it may have in a restart.
	// So a retry (see extras/card_recovery.py) gets the same files from their spare address.
	const isRetry = import.meta.url.endsWith("?retry");
	if (!isRetry) throw error;
	await import(import.meta.url.replace("/index.js?retry", "-spare/card.js"));
}

export {};
