// Every row of the projector's table, in sections like those of its own menu.

import { describeValue, line, unlessOn } from "../dialog/parts.js";
import { Search } from "../dialog/search.js";
import { h } from "../shared/dom.js";
import { knownState } from "../shared/domain.js";
import { notice } from "../shared/notice.js";
import { button, icon } from "../shared/widgets.js";
import { CONTROLS } from "./controls.js";
import { Readings } from "./readings.js";
import { SECTIONS, shownRows, withoutDoubles, wordsFor } from "./sections.js";
import { Writes } from "./writes.js";

export class Settings {
	#unfolded = new Set(["picture"]);

	/** @param {Dialog} dialog */
	constructor(dialog) {
		this.dialog = dialog;
		this.projector = dialog.projector;
		this.search = new Search(this.projector);
		this.readings = new Readings(this.projector);
		this.writes = new Writes(dialog, this.readings);
	}

	close() {
		this.readings.close();
	}

	view() {
		const { table, texts } = this.projector;
		const { search } = this;
		this.readings.follow();
		const all = shownRows(this.projector);
		const rows = all.filter(([key, row]) => !search.isInUse || search.matches(wordsFor(texts, key, row)));
		const isUnconfirmed = all.some(([, row]) => row.unconfirmed);
		const body = [
			unlessOn(this.projector, "settings_need_power"),
			table?.locked.restore && notice("status", texts.own("locked")),
			search.isInUse && rows.length === 0 && search.nothingFound(),
			...SECTIONS.map((name) => this.#section(name, rows)),
			isUnconfirmed && !search.isInUse && notice("status", texts.own("unconfirmed")),
		];
		return { top: search.view(), body, bottom: this.#lastChange() };
	}

	/** @type {(name: string, all: [string, Row][]) => Child} */
	#section(name, all) {
		const rows = all.filter(([, row]) => row.section === name);
		if (rows.length === 0) return null;
		const isOpen = this.search.isInUse || this.#unfolded.has(name);
		const toggle = () => {
			if (!this.#unfolded.delete(name)) this.#unfolded.add(name);
			this.projector.redraw();
		};
		const label = [this.projector.texts.own(`section_${name}`), icon(isOpen ? "chevron-up" : "chevron-down")];
		const heading = h("h3", {}, button(label, "heading", toggle, { "aria-expanded": isOpen }));
		return h(
			"div",
			{},
			heading,
			h("div", {}, isOpen && rows.map(([key, row]) => this.#row(key, row, all.length === 1))),
		);
	}

	/** @type {(key: string, row: Row, isAlone: boolean) => View} */
	#row(key, row, isAlone) {
		const { texts } = this.projector;
		const label = texts.name(key);
		const read = { id: key, created: this.readings.readWhenInSight };
		if (!row.fields) return h("div", { key, ...read }, this.#line({ key, label, row }), this.#copyPicker(key, row));
		const { guarded, writable } = row;
		const fields = withoutDoubles(row.fields).map(([field, part]) =>
			this.#line({ key, field, label: texts.name(field), row: { ...part, guarded, writable } }),
		);
		const content = h("div", read, this.#copyPicker(key, row), fields);
		return h("details", { key, open: isAlone }, h("summary", {}, label), content);
	}

	/** @type {(key: string, row: Row) => Child} Some settings are kept for each tube, say. */
	#copyPicker(key, row) {
		const { redraw, table, texts } = this.projector;
		// The copy for another input or memory is reached by selecting that.
		if (!row.arguments || Object.keys(row.arguments).every((name) => table?.settings[name])) return null;
		const given = this.readings.address(key).arguments;
		const pickers = Object.entries(row.arguments).map(([name, argument]) => {
			const send = (/** @type {Value} */ value) => {
				this.readings.pick(key, name, value);
				this.dialog.clear();
			};
			const field = { label: texts.name(name), value: given[name], send, redraw };
			const options = (argument.options ?? []).map((option) => [option, texts.value(name, option, argument)]);
			return line(field.label, null, CONTROLS[argument.kind]?.(field, argument, { options, texts }));
		});
		const following = Object.keys(row.arguments).filter((name) => table?.settings[name] && !(name in given));
		const copy = [
			describeValue(texts, "", given),
			...following.map((name) => texts.own("in_use", { setting: texts.name(name) })),
		];
		const summary = h("small", {}, `${texts.own("applies_to")} ${copy.filter(Boolean).join(", ")}`);
		return h("details", { class: "copy" }, h("summary", {}, summary), pickers);
	}

	/** @param {Target} target */
	#line(target) {
		const { awaited, hass, redraw, texts } = this.projector;
		const { key, field: part, label, row } = target;
		const entity = this.readings.entity(key);
		const value = this.writes.shown(target);
		const control = row.writable && CONTROLS[row.kind];
		if (!control) {
			const text =
				entity && knownState(entity) ? hass.formatEntityState(entity) : describeValue(texts, part ?? key, value, row);
			return line(label, null, h("p", {}, text));
		}
		const send = (/** @type {Value} */ wanted) => this.writes.change(target, wanted);
		const field = { label, value, send, redraw, disabled: entity?.state === "unavailable" };
		const options = entity
			? this.projector.options(entity)
			: (row.options ?? []).map((option) => [option, texts.value(part ?? key, option, row)]);
		const next = awaited(key) != null && texts.own("next", { change: texts.value(key, awaited(key)) });
		return line(label, next || row.unit, control(field, row, { options, texts }));
	}

	#lastChange() {
		const { texts } = this.projector;
		const change = this.writes.lastChange;
		if (!change) return null;
		const { key, field, label, row } = change.target;
		const [before, after] = [change.before, change.after].map((value) => texts.value(field ?? key, value, row));
		const name = field ? `${texts.name(key)}, ${label}` : label;
		const text = h("span", { role: "status" }, `${name}: ${before} → ${after}`);
		return h("div", { class: "row last-change" }, text, button(texts.own("undo"), "plain", this.writes.undo));
	}
}
