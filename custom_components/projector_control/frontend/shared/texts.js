// Every word is Home Assistant's or the integration's. The cards' own are `common.card_*`.

import { cardText, DOMAIN } from "./domain.js";

const PLATFORMS = ["select", "number", "switch", "sensor", "button", "binary_sensor"];

/** @type {(old: Hass | undefined, hass: Hass) => void} A change of language drops the loaded texts. */
export function loadTexts(old, hass) {
	if (hass.localize === old?.localize) return;
	for (const category of ["common", "entity", "exceptions", "selector"]) hass.loadBackendTranslation(category, DOMAIN);
}

export class Texts {
	/** @param {{hass: Hass, table?: Table}} source */
	constructor(source) {
		this.source = source;
	}

	/** @type {Localize} */
	own = (key, values) => cardText(this.source.hass.localize, key, values);

	/** @type {Localize} */
	ui = (key) => this.source.hass.localize(`ui.${key}`);

	/** @param {string[]} paths */
	#first = (paths) => paths.map((path) => this.source.hass.localize(`component.${DOMAIN}.${path}`)).find(Boolean);

	/** @param {string} key */
	#listed = (key) =>
		this.#first([
			`selector.setting.options.${key}`,
			`selector.word.options.${key}`,
			...PLATFORMS.map((platform) => `entity.${platform}.${key}.name`),
		]);

	/** @param {string} key A key that only the projector itself has told of is spelt out. */
	name(key) {
		const [, stem = key, number = ""] = /^([a-z].*?)((_\d+)+)$/.exec(key) ?? [];
		const spelt = stem.charAt(0).toUpperCase() + stem.slice(1);
		return (this.#listed(key) ?? (this.#listed(stem) ?? spelt) + number).replaceAll("_", " ");
	}

	/** @type {(setting: string, value: Value, row?: Row) => string} */
	value(setting, value, row = this.source.table?.settings[setting]) {
		if (value == null) return "—";
		if (typeof value === "boolean") return this.own(value ? "on" : "off");
		if (typeof value === "number") return `${value} ${row?.unit ?? ""}`.trim();
		if (typeof value === "object") return "…";
		if (row?.kind === "text" || row?.kind === "reading") return value;
		const ownersName = setting === "input" && this.source.table?.input_names?.[value];
		const paths = ["select", "sensor"].map((platform) => `entity.${platform}.${setting}.state.${value}`);
		return ownersName || this.#first(paths) || this.name(value);
	}

	/** @param {Change} change */
	change({ setting, value }) {
		const name = setting !== "input" && this.name(setting);
		return [name, value != null && this.value(setting, value)].filter(Boolean).join(" ");
	}
}
