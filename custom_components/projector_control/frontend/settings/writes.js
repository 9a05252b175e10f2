// Changing a setting, and taking the last change back.

import { ask } from "../dialog/parts.js";
import { isPassword, MODES } from "./readings.js";

/** @param {Target} target */
const nameOf = ({ key, field }) => `${key} ${field ?? ""}`;

export class Writes {
	/** @type {Map<string, {value: Value}>} The values that are on their way. */
	#underWay = new Map();
	/** The service levels that the user has agreed to change, so that each step need not ask again. */
	#agreed = new Set();
	/** @type {LastChange | undefined} */
	#last;

	/** @param {Dialog} dialog @param {Readings} readings */
	constructor(dialog, readings) {
		this.dialog = dialog;
		this.projector = dialog.projector;
		this.readings = readings;
	}

	/** @param {Target} target @returns What the projector was last known to have. */
	present({ key, field, row }) {
		const entity = this.readings.entity(key);
		/** @type {any} */
		const read = this.readings.values[key];
		if (!entity) return field ? read?.[field] : read;
		if (entity.state === "unknown" || entity.state === "unavailable") return undefined;
		if (row.kind === "level") return Number(entity.state);
		return row.kind === "toggle" ? entity.state === "on" : entity.state;
	}

	/** @param {Target} target @returns What its control shows. */
	shown = (target) => this.#underWay.get(nameOf(target))?.value ?? this.present(target);

	/** @type {(target: Target, value: Value) => Promise<unknown> | void} */
	change(target, value) {
		const { texts } = this.projector;
		const { key, field, label, row } = target;
		if (!row.guarded || this.#agreed.has(key)) return this.#change(target, value);
		const name = field ? `${texts.name(key)}, ${label}` : label;
		const change = value == null || isPassword(row) ? name : `${name} ${texts.value(field ?? key, value, row)}`;
		const place = this.#placeOf(target);
		this.dialog.ask(texts.own("guarded", { change }), texts.ui("common.continue"), "danger", () => {
			// The value was typed for the input, the mode and the copy that were showing then.
			if (place !== this.#placeOf(target)) return;
			if (row.kind === "level") this.#agreed.add(key);
			this.#change(target, value);
		});
	}

	/** @type {(target: Target, value: Value) => Promise<void>} */
	async #change(target, value) {
		const place = this.#placeOf(target);
		// A run of steps counts as one change.
		const goesOn = this.#last?.place === place && (this.lastChange || this.#underWay.has(nameOf(target)));
		const before = goesOn && target.row.kind === "level" ? this.#last?.before : this.present(target);
		const change = { target, place, before, outcomes: [value] };
		this.#last = change;
		await this.#write(target, value);
		change.outcomes.push(this.present(target));
		this.projector.redraw();
	}

	/** @type {(target: Target, value: Value) => Promise<void>} */
	async #write(target, value) {
		const { key, field, row } = target;
		const data = { ...this.readings.address(key), value: field ? { [field]: value } : value, confirm: !!row.guarded };
		const own = { value: isPassword(row) ? undefined : value };
		this.#underWay.set(nameOf(target), own);
		await this.dialog.attempt(() => ask(this.projector, "set_setting", data));
		const isLatest = () => this.#underWay.get(nameOf(target)) === own;
		// The write may have stopped short, or have been ignored.
		if (isLatest()) await this.readings.read(key);
		if (isLatest()) this.#underWay.delete(nameOf(target));
		this.projector.redraw();
	}

	/** @param {Target} target @returns A text that differs for each input, mode and copy. */
	#placeOf(target) {
		const { attributes, entity } = this.projector;
		const above = MODES.includes(target.key) ? MODES.slice(0, MODES.indexOf(target.key)) : MODES;
		const modes = above.map((key) => entity(key)?.state);
		return JSON.stringify([nameOf(target), this.readings.address(target.key), attributes.source, modes]);
	}

	/** The last change, if it has had an effect and an undo would land in the same place. */
	get lastChange() {
		if (this.#last?.before == null) return undefined;
		const { target, place, before, outcomes } = this.#last;
		const after = this.shown(target);
		// Any other value is someone else's change.
		const isOurs = after != null && after !== before && outcomes.includes(after);
		return isOurs && place === this.#placeOf(target) ? { target, before, after } : undefined;
	}

	undo = () => {
		const change = this.lastChange;
		this.#last = undefined;
		if (change) this.#write(change.target, change.before);
	};
}
