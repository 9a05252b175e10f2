// The overview's table: its order, its ticks and its rows.

import { h } from "../shared/dom.js";
import { button } from "../shared/widgets.js";

/** @type {Column[]} */
const COLUMNS = ["name", "room", "power", "input", "faults", "lamp", "filter"];

export class ProjectorTable {
	/** The media players of the ticked projectors. */
	ticked = new Set();
	/** @type {Column} */
	#sortedBy = "name";
	#direction = 1;
	/** @type {WeakMap<Facts, {looks: string, view: View}>} A row that has not changed is not drawn again. */
	#drawn = new WeakMap();

	/** @param {Texts} texts @param {() => void} redraw @param {(id: string, tap: MouseEvent) => void} open */
	constructor(texts, redraw, open) {
		this.texts = texts;
		this.redraw = redraw;
		this.open = open;
	}

	/** @param {Facts[]} projectors Those with an empty cell come last, in either direction. */
	sort(projectors) {
		const { compare } = new Intl.Collator(this.texts.source.hass.locale.language, { numeric: true });
		const cell = (/** @type {Facts} */ projector) => String(projector[this.#sortedBy] ?? "");
		return [...projectors].sort(
			(one, other) =>
				Number(!cell(one)) - Number(!cell(other)) ||
				this.#direction * compare(cell(one), cell(other)) ||
				compare(one.name, other.name),
		);
	}

	/** @type {(projectors: Facts[], problemOf: (projector: Facts) => string | undefined) => View} */
	view(projectors, problemOf) {
		const all = this.#tickBox(this.texts.own("tick_all"), projectors);
		const head = h("tr", { role: "row" }, h("th", { role: "columnheader" }, all), COLUMNS.map(this.#heading));
		const rows = projectors.map((projector) => this.#row(projector, problemOf(projector)));
		// A phone lays the rows out as grids, which would cost them their roles.
		return h("table", { role: "table" }, h("thead", {}, head), h("tbody", {}, rows));
	}

	/** @type {(label: string, projectors: Facts[]) => View} */
	#tickBox(label, projectors) {
		/** @type {Handler} */
		const onchange = ({ target }) => {
			for (const { id } of projectors) this.ticked[target.checked ? "add" : "delete"](id);
			this.redraw();
		};
		const checked = projectors.length > 0 && projectors.every(({ id }) => this.ticked.has(id));
		return h("label", {}, h("input", { type: "checkbox", "aria-label": label, checked, onchange }));
	}

	/** @param {Column} column */
	#heading = (column) => {
		const isSorted = column === this.#sortedBy;
		const sort = () => {
			// The most hours are the ones to look at.
			this.#direction = isSorted ? -this.#direction : column === "lamp" || column === "filter" ? -1 : 1;
			this.#sortedBy = column;
			this.redraw();
		};
		const order = isSorted && (this.#direction > 0 ? "ascending" : "descending");
		const props = { class: column, role: "columnheader", "aria-sort": order || undefined };
		return h("th", props, button(this.texts.own(`column_${column}`), "", sort));
	};

	/** @type {(projector: Facts, problem: string | undefined) => View} */
	#row(projector, problem) {
		const { id, name, phase } = projector;
		const looks = `${this.ticked.has(id)} ${problem}`;
		const drawn = this.#drawn.get(projector);
		if (drawn?.looks === looks) return drawn.view;
		const cells = COLUMNS.map((column) =>
			h("td", { class: column, role: "cell" }, this.#cell(projector, column, problem)),
		);
		const tick = h("td", { role: "cell" }, this.#tickBox(name, [projector]));
		const view = h("tr", { key: id, class: phase, role: "row" }, tick, cells);
		this.#drawn.set(projector, { looks, view });
		return view;
	}

	/** @type {(projector: Facts, column: Column, problem: string | undefined) => Child[]} */
	#cell(projector, column, problem) {
		const { texts } = this;
		const value = projector[column];
		if (column === "name") return [button(projector.name, "", (tap) => this.open(projector.id, tap))];
		if (column === "faults" && problem) return [h("b", {}, `${texts.own("did_not_obey")}. `), problem, ` ${value}`];
		if (typeof value !== "number") return value ? [value] : [];
		const name = h("span", { class: "on-phone" }, `${texts.own(`column_${column}`)} `);
		return [name, value.toLocaleString(texts.source.hass.locale.language)];
	}
}
