// The values of the rows that have no entity. A serial line is slow, so only those in sight are read.

import { DOMAIN } from "../shared/domain.js";

// The projector tells nobody of a change by its infrared remote.
const READ_AGAIN_MS = 30_000;
// Reading waits for a pause in a run of commands, which it would only slow down.
const SETTLE_MS = 500;

/** What decides where a value is kept, besides the input. Each depends on those before it. */
export const MODES = ["picture_mode", "video_memory", "color_temperature"];

export class Readings {
	/** @type {Values} */
	values = {};
	/** @type {Record<string, Values>} The copy of a setting that the user has picked, such as one tube's. */
	#picked = {};
	#fresh = new Set();
	/** @type {Set<Element>} */
	#inSight = new Set();
	#isReading = false;
	#picture = "";
	/** @type {number | undefined} */
	#commands;
	#settling = 0;
	#repeating = setInterval(() => document.hidden || this.#readAgain(), READ_AGAIN_MS);
	#observer = new IntersectionObserver((entries) => {
		for (const { target, isIntersecting } of entries) this.#inSight[isIntersecting ? "add" : "delete"](target);
		this.#readNext();
	});

	/** @param {Projector} projector */
	constructor(projector) {
		this.projector = projector;
	}

	close() {
		clearInterval(this.#repeating);
		clearTimeout(this.#settling);
		this.#observer.disconnect();
		this.#inSight.clear();
	}

	/** @param {Element} element Its id is the key of its row. */
	readWhenInSight = (element) => this.#observer.observe(element);

	/** @param {string} key @returns The entity that has a row's value, if there is one. */
	entity = (key) => (this.#picked[key] ? undefined : this.projector.entity(key));

	/** @param {string} key @returns The fields of an action that name the copy that is shown. */
	address(key) {
		const rows = this.projector.table?.settings ?? {};
		// An argument that is itself a setting follows that setting, until one is picked.
		const defaults = Object.entries(rows[key]?.arguments ?? {})
			.filter(([name]) => !rows[name])
			.map(([name, row]) => [name, row.options?.[0] ?? row.minimum]);
		return { setting: key, arguments: { ...Object.fromEntries(defaults), ...this.#picked[key] } };
	}

	/** @type {(key: string, argument: string, value: Value) => void} */
	pick(key, argument, value) {
		this.#picked[key] = { ...this.#picked[key], [argument]: value };
		this.values[key] = undefined;
		this.#fresh.delete(key);
	}

	/** Drop or renew what may no longer be true. */
	follow() {
		const { attributes, backupJob, entity, phase, status } = this.projector;
		const modes = MODES.map((key) => entity(key)?.state);
		const picture = [phase, attributes.source, backupJob, ...modes].join();
		if (picture !== this.#picture) {
			this.#picture = picture;
			this.values = {};
			this.#fresh.clear();
		}
		if (this.#commands !== undefined && status.commands !== this.#commands) {
			clearTimeout(this.#settling);
			this.#settling = setTimeout(() => this.#readAgain(), SETTLE_MS);
		}
		this.#commands = status.commands;
		this.#readNext();
	}

	#readAgain() {
		this.#fresh.clear();
		this.#readNext();
	}

	/** @param {string} key */
	#needsReading(key) {
		const row = this.projector.table?.settings[key];
		return !!row?.readable && !isPassword(row) && !this.entity(key);
	}

	async #readNext() {
		const { backupJob, phase, redraw } = this.projector;
		const next = [...this.#inSight].find(
			({ id, isConnected }) => isConnected && this.#needsReading(id) && !this.#fresh.has(id),
		);
		if (!next || this.#isReading || backupJob || phase !== "on") return;
		this.#isReading = true;
		await this.read(next.id);
		this.#isReading = false;
		redraw();
	}

	/** @param {string} key A setting that does not apply just now is refused, and stays blank. */
	async read(key) {
		if (!this.#needsReading(key)) return;
		const [address, picture] = [this.address(key), this.#picture];
		this.#fresh.add(key);
		const { hass, id } = this.projector;
		const answer = await hass.callWS({ type: `${DOMAIN}/read_setting`, entity_id: id, ...address }).catch(() => {});
		const isStillShown = picture === this.#picture && JSON.stringify(address) === JSON.stringify(this.address(key));
		if (isStillShown) this.values[key] = answer?.value;
	}
}

/** @param {Row} row */
export const isPassword = (row) => row.kind === "text" && !!row.guarded;
