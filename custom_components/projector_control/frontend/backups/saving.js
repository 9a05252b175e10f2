// Making a new backup, and the switch for automatic ones.

import { ask, isAdmin, line, switchControl } from "../dialog/parts.js";
import { h } from "../shared/dom.js";
import { DOMAIN } from "../shared/domain.js";
import { formatDate } from "../shared/formats.js";
import { button } from "../shared/widgets.js";
import { UNDO } from "./words.js";

export class Saving {
	#name = "";

	/** @param {Backups} tab */
	constructor(tab) {
		this.tab = tab;
		this.dialog = tab.dialog;
		this.projector = tab.projector;
	}

	/** @param {boolean} everything */
	#begin(everything) {
		const { hass, texts } = this.projector;
		const name = this.#name.trim() || formatDate(hass, new Date());
		const old = this.tab.list.backups?.find((each) => each.name.toLowerCase() === name.toLowerCase());
		const replaces = !!old && name.toLowerCase() !== UNDO && isAdmin(this.projector);
		// One picture must not take the place of a whole calibration.
		const tours = everything || (replaces && old.everything);
		const save = () => this.tab.run(() => this.#save({ name, everything: tours, overwrite: replaces }));
		const warnings = [replaces && texts.own("replace", { name }), tours && texts.own("goes_through_inputs")].filter(
			Boolean,
		);
		const verb = replaces ? texts.own("new_version") : texts.ui("common.continue");
		if (warnings.length > 0) this.dialog.ask(warnings.join(" "), verb, "filled", save);
		else save();
	}

	/** @param {Values} fields */
	async #save(fields) {
		const saved = await ask(this.projector, "save_backup", fields);
		this.#name = "";
		this.dialog.inform(this.#outcome(saved));
	}

	/** @param {Summary} saved */
	#outcome({ name, skipped, skipped_inputs: dark = [] }) {
		const { texts } = this.projector;
		const unread = new Set(skipped.map((each) => each.setting).filter((setting) => setting !== "input"));
		const sentences = [
			texts.own("saved", { name }),
			dark.length > 0 &&
				texts.own("dark_inputs", { sources: dark.map((each) => texts.value("input", each.input)).join(", ") }),
			unread.size > 0 && texts.own("skipped", { count: unread.size }),
		];
		return sentences.filter(Boolean).join(" ");
	}

	form() {
		const { texts } = this.projector;
		const busy = this.tab.isBlocked;
		const label = texts.own("backup_name");
		/** @type {Handler} */
		const onsubmit = (event) => {
			event.preventDefault();
			if (!busy) this.#begin(false);
		};
		/** @type {Handler} */
		const oninput = ({ target }) => {
			this.#name = target.value;
		};
		return h(
			"form",
			{ class: "row saving", onsubmit },
			h("input", { type: "text", "aria-label": label, placeholder: label, maxlength: 100, value: this.#name, oninput }),
			button(texts.ui("common.save"), "filled", undefined, { type: "submit", busy }),
			button(texts.own("save_everything"), "filled", () => this.#begin(true), { busy }),
		);
	}

	automaticSwitch() {
		const { hass, id, redraw, status, texts } = this.projector;
		const label = texts.own("automatic");
		const send = (/** @type {Value} */ enabled) =>
			this.dialog.attempt(() => hass.callWS({ type: `${DOMAIN}/set_automatic_backups`, entity_id: id, enabled }));
		const control = switchControl({ label, value: status.automatic_backups, send, redraw });
		return isAdmin(this.projector) && line(label, texts.own("automatic_note"), control);
	}
}
