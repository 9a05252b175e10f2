// Making a new backup, and the switch for automatic ones.

import { ask, isAdmin, line, switchControl } from "../dialog/parts.js";
import { h } from "../shared/dom.js";
import { DOMAIN } from "../shared/domain.js";
import { formatDate } from "../shared/formats.js";
import { button } from "../shared/widgets.js";

export class Saving {
	#name = "";

	/** @param {Backups} tab */
	constructor(tab) {
		this.tab = tab;
		this.dialog = tab.dialog;
		this.projector = tab.projector;
	}

	/** @type {(everything: boolean, overwrite?: boolean) => Promise<boolean>} */
	#save = (everything, overwrite = false) =>
		this.tab.run(async () => {
			const { hass } = this.projector;
			const name = this.#name.trim() || formatDate(hass, new Date());
			try {
				const saved = await ask(this.projector, "save_backup", { name, everything, overwrite });
				this.#name = "";
				this.dialog.inform(this.#outcome(saved));
			} catch (error) {
				if (/** @type {Failure} */ (error).translation_key !== "backup_exists" || !isAdmin(this.projector)) throw error;
				this.#askToReplace(name, everything);
			}
		});

	/** @type {(name: string, everything: boolean) => void} One picture must not take the place of a whole calibration. */
	#askToReplace(name, everything) {
		const { texts } = this.projector;
		const old = this.tab.list.backups?.find((each) => each.name.toLowerCase() === name.toLowerCase());
		const widens = !everything && !!old?.everything;
		const question = `${texts.own("replace", { name })} ${widens ? texts.own("goes_through_inputs") : ""}`;
		this.dialog.ask(question, texts.own("new_version"), "filled", () => this.#save(everything || widens, true));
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
		const saveEverything = () =>
			this.dialog.ask(texts.own("goes_through_inputs"), texts.ui("common.continue"), "filled", () => this.#save(true));
		/** @type {Handler} */
		const onsubmit = (event) => {
			event.preventDefault();
			if (!busy) this.#save(false);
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
			button(texts.own("save_everything"), "filled", saveEverything, { busy }),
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
