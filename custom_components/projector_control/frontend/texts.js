// Every word is Home Assistant's or the integration's. The card's own are `common.card_*`.

export const DOMAIN = "projector_control";
const PLATFORMS = ["select", "number", "switch", "sensor", "button", "binary_sensor"];

/** @param {Hass} hass */
export function loadTexts(hass) {
	for (const category of ["common", "entity", "exceptions", "selector"]) hass.loadBackendTranslation(category, DOMAIN);
}

/** @type {(localize: Localize, key: string, values?: object) => string} */
export const cardText = (localize, key, values) => localize(`component.${DOMAIN}.common.card_${key}`, values);

export class Texts {
	/** @param {Projector} projector */
	constructor(projector) {
		this.projector = projector;
	}

	/** @type {Localize} */
	#localize = (key, values) => this.projector.hass.localize(key, values);

	/** @type {Localize} */
	own = (key, values) => cardText(this.#localize, key, values);

	/** @type {Localize} */
	ui = (key) => this.#localize(`ui.${key}`);

	/** @param {string[]} paths */
	#first = (paths) => paths.map((path) => this.#localize(`component.${DOMAIN}.${path}`)).find(Boolean);

	/** @param {string} key */
	#listed = (key) =>
		this.#first([
			...["setting", "word"].map((list) => `selector.${list}.options.${key}`),
			...PLATFORMS.map((platform) => `entity.${platform}.${key}.name`),
		]);

	/** @param {string} key */
	name(key) {
		const [, stem = key, numbers = ""] = /^([a-z].*?)((_\d+)+)$/.exec(key) ?? [];
		// What only the projector itself has told of is spelt out.
		const words = this.#listed(key) ?? (this.#listed(stem) ?? stem.charAt(0).toUpperCase() + stem.slice(1)) + numbers;
		return words.replaceAll("_", " ");
	}

	/** @type {(setting: string, value: Value, row?: Row) => string} */
	value(setting, value, row = this.projector.table?.settings[setting]) {
		if (value == null) return "—";
		if (typeof value === "boolean")
			return this.#localize(`component.switch.entity_component._.state.${value ? "on" : "off"}`);
		if (typeof value === "number") return `${value} ${row?.unit ?? ""}`.trim();
		if (Array.isArray(value))
			return value.map((each) => this.value(setting, each)).join(", ") || this.ui("common.none");
		if (typeof value === "object") {
			return Object.entries(value)
				.map(([key, part]) => `${this.name(key)}: ${this.value(key, part, row?.fields?.[key])}`)
				.join(", ");
		}
		if (row?.kind === "text" || row?.kind === "reading") return value;
		const owners = setting === "input" && this.projector.table?.input_names?.[value];
		const paths = [`select.${setting}`, `sensor.${setting}`, "sensor.warning"].map(
			(each) => `entity.${each}.state.${value}`,
		);
		return owners || this.#first(paths) || this.name(value);
	}

	/** @param {string} key A key of the remote, of which most step a setting. */
	key(key) {
		const [, setting = "", way] = /^(.+)_(up|down)$/.exec(key) ?? [];
		if (way && this.projector.table?.settings[setting]) return `${this.name(setting)} ${way === "up" ? "+" : "−"}`;
		return this.name(key);
	}

	/** @param {Change} change */
	change({ setting, value }) {
		const name = setting !== "input" && this.name(setting);
		return [name, value != null && this.value(setting, value)].filter(Boolean).join(" ");
	}

	/** @type {(setting: string, before: any, after: any) => string} Of a record, the fields that differ. */
	difference(setting, before, after) {
		if (!after || typeof after !== "object") return `${this.value(setting, before)} → ${this.value(setting, after)}`;
		return Object.keys(after)
			.filter((key) => before?.[key] !== after[key])
			.map((key) => `${this.name(key)}: ${this.difference(key, before?.[key], after[key])}`)
			.join(", ");
	}

	/** @param {Date} date */
	date(date) {
		const { config, locale } = this.projector.hass;
		return date.toLocaleString(locale.language, {
			dateStyle: "medium",
			timeStyle: "short",
			hourCycle: locale.time_format === "24" ? "h23" : locale.time_format === "12" ? "h12" : undefined,
			timeZone: locale.time_zone === "server" ? config.time_zone : undefined,
		});
	}

	/** @param {Failure} error */
	error = (error) =>
		this.#localize(`component.${DOMAIN}.exceptions.${error.translation_key}.message`, error.translation_placeholders) ||
		error.message ||
		this.ui("common.unknown_error");
}
