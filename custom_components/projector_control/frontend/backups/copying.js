// Choosing a backup of another projector of the same model.

import { ask, line } from "../dialog/parts.js";
import { h } from "../shared/dom.js";
import { isProjector } from "../shared/domain.js";
import { button, select } from "../shared/widgets.js";
import { previewRestore } from "./restoring.js";
import { factsOf, heading, titleOf, UNDO } from "./words.js";

/** @param {Projector} projector @returns The media player and the name of each other projector of its model. */
export function twinsOf({ hass, id }) {
	const modelOf = (/** @type {string} */ player) => hass.devices[hass.entities[player]?.device_id ?? ""]?.model;
	return Object.keys(hass.entities)
		.filter((other) => other !== id && isProjector(hass, other) && modelOf(other) === modelOf(id))
		.map((other) => [other, hass.states[other]?.attributes.friendly_name ?? other])
		.sort(([, one = ""], [, other = ""]) => one.localeCompare(other, hass.locale.language, { numeric: true }));
}

export class Copying {
	#twin = "";
	/** @type {Summary[] | undefined} */
	#backups;

	/** @param {Backups} tab */
	constructor(tab) {
		/** @type {Backups} */
		this.tab = tab;
		this.projector = tab.projector;
		this.twins = twinsOf(tab.projector);
		this.#choose(this.twins[0]?.[0]);
	}

	/** @param {Value} twin */
	#choose(twin) {
		const id = String(twin);
		this.#twin = id;
		this.#backups = undefined;
		return this.tab.dialog.attempt(async () => {
			const { backups } = await ask({ hass: this.projector.hass, id }, "list_backups");
			if (id === this.#twin) this.#backups = backups.filter((each) => each.name !== UNDO && !each.damaged);
			this.projector.redraw();
		});
	}

	/** @param {Summary} backup */
	#line(backup) {
		const { tab } = this;
		const { texts } = this.projector;
		const title = titleOf(texts, backup.name);
		const restore = () => previewRestore(tab, title, { name: backup.name, from_projector: this.#twin }, backup);
		return line(
			title,
			factsOf(this.projector, backup),
			button(texts.own("restore"), "plain", restore, { busy: tab.isBlocked }),
		);
	}

	view() {
		const { redraw, texts } = this.projector;
		const label = texts.own("name");
		const page = h(
			"div",
			{ key: "copying", class: "changes" },
			heading(texts.own("from_projector")),
			line(label, null, select({ label, value: this.#twin, send: (twin) => this.#choose(twin), redraw }, this.twins)),
			this.#backups?.length === 0 && h("p", { class: "empty" }, texts.own("twin_has_none")),
			h(
				"div",
				{},
				this.#backups?.map((backup) => this.#line(backup)),
			),
		);
		return {
			body: [page],
			bottom: h("div", { class: "row" }, button(texts.ui("common.back"), "plain", this.tab.back)),
		};
	}
}
