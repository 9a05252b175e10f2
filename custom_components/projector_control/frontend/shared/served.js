// A page never imports a module again once that has failed, as it would during a restart.

const PAUSE_MS = 2000;
const MOST_MISSES = 3;

/** Wait until the cards' files are served. After an upgrade they have moved, and this fails. */
export async function whenServed() {
	for (let misses = 0; misses < MOST_MISSES; ) {
		const answer = await fetch(import.meta.url, { method: "HEAD", cache: "no-store" }).catch(() => {});
		if (answer?.ok) return;
		if (answer && document.querySelector("home-assistant")?.hass?.config.state === "RUNNING") misses++;
		await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
	}
	throw Error("The card has moved");
}
