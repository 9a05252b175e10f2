// How a backup differs from the projector, or from another backup.

import { ask, line } from "../dialog/parts.js";
import { h } from "../shared/dom.js";
import { notice } from "../shared/notice.js";
import { button, select } from "../shared/widgets.js";
import { differenceLine, heading, titleOf, UNDO } from "./words.js";

// No backup has this name, since the spaces around a name are dropped.
const THE_PROJECTOR = " ";

export class Comparison {
	#other = THE_PROJECTOR;
	/** @type {Compared | undefined} */
	#result;
	/** The picture that the result is true of. */
	#resultOf = "";

	/** @param {Backups} tab @param {string} title @param {Summary} backup @param {number} version */
	constructor(tab, title, backup, version) {
		this.tab = tab;
		this.projector = tab.projector;
		this.title = title;
		this.backup = backup;
		this.version = version;
		if (version) this.#other = backup.name;
		if (!this.#switchesInputs && !this.#isBlocked) queueMicrotask(this.#compare);
	}

	get #switchesInputs() {
		return this.#other === THE_PROJECTOR && this.backup.everything;
	}

	get #isBlocked() {
		return this.#other === THE_PROJECTOR ? this.tab.isBlocked : this.tab.isBusy;
	}

	#compare = () =>
		this.tab.run(async () => {
			const other = this.#other;
			const data = { name: this.backup.name, version: this.version, ...(other !== THE_PROJECTOR && { other }) };
			const result = await ask(this.projector, "compare_backups", data);
			if (other === this.#other) this.#result = result;
			this.#resultOf = this.tab.picture;
		});

	#picker() {
		const { redraw, texts } = this.projector;
		const names = (this.tab.list.backups ?? []).filter((each) => !each.damaged).map((each) => each.name);
		const others = names.filter((name) => name !== UNDO && (name !== this.backup.name || this.version));
		const options = [
			[THE_PROJECTOR, texts.own("projector_now")],
			...others.map((name) => [name, titleOf(texts, name)]),
		];
		const send = (/** @type {Value} */ other) => {
			this.#other = String(other);
			this.#result = undefined;
			if (!this.#switchesInputs && !this.#isBlocked) this.#compare();
		};
		const label = texts.own("compare_with");
		return line(label, null, select({ label, value: this.#other, send, redraw }, options));
	}

	view() {
		const { texts } = this.projector;
		if (this.#other === THE_PROJECTOR && this.#resultOf !== this.tab.picture) this.#result = undefined;
		const { differences, not_compared: onlyInOne = [] } = this.#result ?? {};
		const otherName = this.#other === THE_PROJECTOR ? texts.own("projector_now") : titleOf(texts, this.#other);
		const page = h(
			"div",
			{ key: "comparison", class: "changes" },
			heading(this.title),
			this.#picker(),
			!differences && this.#switchesInputs && notice("status", texts.own("goes_through_inputs")),
			onlyInOne.length > 0 && notice("status", texts.own("not_compared")),
			!!differences?.length && h("small", { class: "legend" }, `${this.title} → ${otherName}`),
			differences?.length === 0 && h("p", { class: "empty", role: "status" }, texts.own("no_difference")),
			h(
				"div",
				{},
				differences?.map((each) => differenceLine(texts, each)),
			),
		);
		const back = button(texts.ui("common.back"), "plain", this.tab.back);
		const compare = button(texts.own("compare"), "filled", this.#compare, { busy: this.#isBlocked });
		return { body: [page], bottom: h("div", { class: "row" }, back, compare) };
	}
}
