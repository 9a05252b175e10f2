// Every row of the projector's table, whether or not it has an entity.

import { h } from "./dom.js";
import { known } from "./projector.js";
import { button, input, line, notice, select, slider, toggle } from "./widgets.js";

const ON_THE_CARD = ["power", "power_state", "input"];
const FIRST = ["picture_mode", "contrast", "brightness", "color_temperature", "aspect"];
const WIDEST_SLIDER = 512;

/** @param {Row} [row] */
const isPassword = (row) => row?.kind === "text" && row.guarded;

export class Settings {
	/** @type {Values} What has been read, of the rows without an entity. */
	#values = {};
	/** @type {Record<string, Values>} */
	#arguments = {};
	#fresh = new Set();
	#inSight = new Set();

	#context = "";
	#reading = false;
	// A serial line is slow, so only the rows in sight are read.
	#observer = new IntersectionObserver((entries) => {
		for (const { target, isIntersecting } of entries) this.#inSight[isIntersecting ? "add" : "delete"](target);
		this.#read();
	});

	/** @param {Dialog} dialog */
	constructor(dialog) {
		this.dialog = dialog;
		this.projector = dialog.projector;
	}

	/** @param {string} key */
	#entity = (key) => (this.#arguments[key] ? undefined : this.projector.entity(key));

	async #read() {
		const { ask, phase, redraw, table } = this.projector;
		const key = [...this.#inSight].find(({ id, isConnected }) => {
			const row = table?.settings[id];
			return isConnected && row?.readable && !(isPassword(row) || this.#fresh.has(id) || this.#entity(id));
		})?.id;
		if (!key || this.#reading || phase !== "on") return;
		this.#reading = true;
		this.#fresh.add(key);
		// What does not apply just now is refused, and stays blank.
		this.#values[key] = (await ask("get_setting", this.#address(key)).catch(() => null))?.value;
		this.#reading = false;
		redraw();
	}

	/** @param {string} key */
	#address(key) {
		const settings = this.projector.table?.settings ?? {};
		// An argument that is itself a setting follows that setting, until one is chosen.
		const defaults = Object.entries(settings[key]?.arguments ?? {})
			.filter(([name]) => !settings[name])
			.map(([name, row]) => [name, row.options?.[0] ?? row.minimum]);
		return { setting: key, arguments: { ...Object.fromEntries(defaults), ...this.#arguments[key] } };
	}

	/** @type {(key: string, row: Row, value: Value) => unknown} */
	#write(key, row, value) {
		const { ask, call, texts } = this.projector;
		const selectId = row.kind === "choice" && this.#entity(key)?.entity_id;
		const data = { ...this.#address(key), value, confirm: !!row.guarded };
		const write = () =>
			this.dialog.attempt(async () => {
				await (selectId ? call("select_option", { option: value }, selectId) : ask("set_setting", data));
				if (!row.fields && !isPassword(row)) this.#values[key] = value;
				// One setting can change others.
				this.#fresh.clear();
			});
		if (!row.guarded) return write();
		const change = texts.change({ setting: key, value: isPassword(row) ? null : value });
		return this.dialog.ask(texts.own("guarded", { change }), texts.ui("common.continue"), "danger", write);
	}

	view() {
		const { attributes, entity, isAdmin, phase, table, texts } = this.projector;
		const context = [phase, attributes.source, entity("picture_mode")?.state, entity("backup_status")?.state].join();
		if (context !== this.#context) {
			this.#context = context;
			this.#values = {};
			this.#fresh.clear();
		}
		this.#read();
		const rank = (/** @type {[string, Row]} */ [key, row]) =>
			[...FIRST, key].indexOf(key) + Number(row.kind === "text");
		const rows = Object.entries(table?.settings ?? {})
			.filter(([key, row]) => !ON_THE_CARD.includes(key) && (isAdmin || !row.guarded))
			.filter(([key]) => this.dialog.matches(texts.name(key)))
			.sort((one, other) => rank(one) - rank(other));
		const groups = ["", "information", "service"].map((group) => {
			const own = rows.filter(([, row]) => group === (row.writable ? (row.guarded ? "service" : "") : "information"));
			return (
				own[0] &&
				h(
					"div",
					{},
					group && h("h3", {}, texts.own(group)),
					own.map(([key, row]) => this.#row(key, row)),
				)
			);
		});
		return [this.dialog.search(), phase !== "on" && notice("status", texts.own("settings_need_power")), ...groups];
	}

	/** @type {(key: string, row: Row) => View} */
	#row(key, row) {
		const entity = this.#entity(key);
		const state = known(entity);
		const value = entity ? (state && row.kind === "toggle" ? state === "on" : state) : this.#values[key];
		const { texts } = this.projector;
		const given = this.#address(key).arguments;
		const pickers = Object.entries(row.arguments ?? {}).map(([name, argument]) =>
			this.#line(name, { ...argument, writable: true }, given[name], (chosen) => {
				this.#arguments[key] = { ...this.#arguments[key], [name]: chosen };
				this.#values[key] = undefined;
				this.#fresh.delete(key);
			}),
		);
		return h(
			"div",
			{ key, id: key, created: (element) => this.#observer.observe(element) },
			this.#line(key, row, value, (wanted) => this.#write(key, row, wanted), entity),
			pickers[0] &&
				h(
					"details",
					{},
					h("summary", {}, h("small", {}, `${texts.own("applies_to")} ${texts.value("", given)}`)),
					pickers,
				),
		);
	}

	/** @type {(key: string, row: Row, value: any, send: Field["send"], entity?: State) => View} */
	#line(key, row, value, send, entity) {
		const { hass, options, redraw, texts } = this.projector;
		const label = texts.name(key);
		if (row.fields) {
			const parts = Object.entries(row.fields).map(([name, part]) =>
				this.#line(name, { ...part, writable: row.writable, guarded: row.guarded }, value?.[name], (wanted) =>
					send({ [name]: wanted }),
				),
			);
			return h("details", {}, h("summary", { class: "record" }, label), parts);
		}
		const field = { label, value, send, redraw, disabled: entity?.state === "unavailable" };
		const { min = row.minimum ?? 0, max = row.maximum ?? 0 } = entity?.attributes ?? {};
		/** @type {Record<string, () => Child | Child[]>} */
		const controls = {
			toggle: () => toggle(field),
			choice: () =>
				select(
					field,
					entity ? options(entity) : (row.options ?? []).map((each) => [each, texts.value(key, each, row)]),
				),
			level: () => [
				max - min <= WIDEST_SLIDER && !row.guarded && slider(field, min, max, row.step ?? 1),
				input(field, "number"),
				row.unit,
			],
			text: () => input(field, isPassword(row) ? "password" : "text"),
			action: () => button(texts.ui("card.button.press"), "plain", () => send(undefined)),
		};
		const reading = () =>
			h("p", {}, entity && known(entity) ? hass.formatEntityState(entity) : texts.value(key, value, row));
		return line(
			label,
			row.unconfirmed && texts.own("unconfirmed"),
			((row.writable && controls[row.kind]) || reading)(),
		);
	}
}
