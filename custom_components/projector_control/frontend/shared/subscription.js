// A subscription that outlasts a restart of Home Assistant. The frontend's own would be
// renewed once, before the integration has loaded, and then be lost.

import { DOMAIN } from "./domain.js";

// A request waits for up to five minutes, and may fail after its user has gone to another page.
const LINGER_MS = 330_000;

export class Subscription {
	/** @type {Promise<(() => void) | undefined> | undefined} */
	#open;
	/** @type {Hass | undefined} */
	#hass;
	/** @type {unknown} The list of actions at the last refusal. A new list is worth another try. */
	#refusedWith;
	#lingering = 0;

	/** @param {string} command @param {object} fields @param {(message: any) => void} listener */
	constructor(command, fields, listener) {
		this.message = { type: `${DOMAIN}/${command}`, ...fields };
		this.listener = listener;
	}

	/** @param {Hass} hass */
	keepOpen(hass) {
		const { connection } = hass;
		clearTimeout(this.#lingering);
		if (!this.#hass) connection.addEventListener("disconnected", this.#forget);
		this.#hass = hass;
		const actions = hass.services[DOMAIN];
		if (this.#open || !connection.connected || !actions || actions === this.#refusedWith) return;
		this.#open = connection.subscribeMessage(this.listener, this.message, { resubscribe: false }).catch(() => {
			this.#refusedWith = actions;
			this.#forget();
			if (this.#hass) this.keepOpen(this.#hass);
			return undefined;
		});
	}

	#forget = () => {
		this.#open = undefined;
	};

	closeLater() {
		clearTimeout(this.#lingering);
		this.#lingering = setTimeout(() => this.close(), LINGER_MS);
	}

	close() {
		this.#open?.then((unsubscribe) => unsubscribe?.());
		this.#hass?.connection.removeEventListener("disconnected", this.#forget);
		this.#hass = this.#open = undefined;
	}
}
