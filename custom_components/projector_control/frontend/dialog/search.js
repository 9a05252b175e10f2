// Finding a setting or a key by any words for it, in any order.

import { h } from "../shared/dom.js";

const AMERICAN_SPELLINGS = { colour: "color", grey: "gray", centre: "center" };

/** @param {string} text */
function simplify(text) {
	const plain = text
		.toLowerCase()
		.normalize("NFKD")
		.replace(/[\u0300-\u036f]/g, "")
		.replaceAll("_", " ");
	return Object.entries(AMERICAN_SPELLINGS).reduce(
		(all, [british, american]) => all.replaceAll(british, american),
		plain,
	);
}

export class Search {
	#query = "";

	/** @param {Projector} projector */
	constructor(projector) {
		this.projector = projector;
	}

	get isInUse() {
		return this.#query.trim() !== "";
	}

	/** @param {string[]} names Each word of the query must be in one of them. */
	matches(names) {
		const text = simplify(names.join(" "));
		// One letter is in nearly every name, so it counts only as the start of a word.
		const isFound = (/** @type {string} */ word) => ` ${text}`.includes(/^[a-z]$/.test(word) ? ` ${word}` : word);
		return simplify(this.#query).split(/\s+/).every(isFound);
	}

	view() {
		const label = this.projector.texts.ui("common.search");
		return h("input", {
			type: "search",
			"aria-label": label,
			placeholder: label,
			value: this.#query,
			oninput: ({ target }) => {
				this.#query = target.value;
				this.projector.redraw();
				target.closest("dialog")?.querySelector("section")?.scrollTo(0, 0);
			},
		});
	}

	nothingFound() {
		const text = this.projector.texts.own("nothing_found", { words: this.#query.trim() });
		return h("p", { class: "empty", role: "status" }, text);
	}
}
