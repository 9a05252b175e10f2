// One projector as the card sees it: its entities, its table and its actions.

import { DOMAIN, Texts } from "./texts.js";

/** @type {(hass: Hass, id: string) => boolean} */
export const isProjector = (hass, id) => id.startsWith("media_player.") && hass.entities[id]?.platform === DOMAIN;

/** @param {State} [entity] */
export const known = (entity) => (["unknown", "unavailable"].includes(entity?.state ?? "") ? undefined : entity?.state);

export class Projector {
	/** @type {Map<string, string>} The id of each enabled entity, by its key. */
	ids = new Map();
	/** @type {Table | undefined} */
	table;
	#tableFor = "";
	texts = new Texts(this);

	/** @param {Hass} hass @param {string} id @param {() => void} redraw */
	constructor(hass, id, redraw) {
		this.hass = hass;
		this.id = id;
		this.redraw = redraw;
	}

	/** @param {Hass} hass @returns Whether anything changed that the card shows. */
	update(hass) {
		const old = this.hass;
		this.hass = hass;
		const registry = hass.entities !== old.entities || !this.ids.size;
		if (registry) {
			this.ids.clear();
			for (const { platform, device_id, translation_key, entity_id } of Object.values(hass.entities)) {
				if (platform === DOMAIN && device_id === this.device) this.ids.set(translation_key ?? "", entity_id);
			}
		}
		this.#loadTable();
		const words = hass.localize !== old.localize || hass.formatEntityState !== old.formatEntityState;
		return registry || words || [this.id, ...this.ids.values()].some((id) => hass.states[id] !== old.states[id]);
	}

	/** The table changes as the projector is learnt, and as its inputs are renamed. */
	async #loadTable() {
		const { restored, source_list } = this.attributes;
		const wanted = JSON.stringify([this.phase, this.ids.size, source_list]);
		if (!this.player || restored || wanted === this.#tableFor) return;
		this.#tableFor = wanted;
		// Someone who may only look is refused, and gets the card without it.
		this.table = await this.ask("list_settings").catch(() => this.table);
		this.redraw();
	}

	get player() {
		return isProjector(this.hass, this.id) ? this.hass.states[this.id] : undefined;
	}

	get device() {
		return this.hass.entities[this.id]?.device_id;
	}

	get attributes() {
		return this.player?.attributes ?? {};
	}

	get isAdmin() {
		return !!this.hass.user?.is_admin;
	}

	/** The power state, or else `unknown` or `unavailable`. */
	get phase() {
		return known(this.entity("power_state")) ?? this.player?.state.replace("off", "standby");
	}

	/** Whether it is on, or will be when all that waits is done. */
	get wantedOn() {
		return (this.awaited("power") ?? this.player?.state) === "on";
	}

	/** @param {string} key */
	entity = (key) => this.hass.states[this.ids.get(key) ?? ""];

	/** @param {string} setting */
	awaited = (setting) => this.attributes.pending?.find((each) => each.setting === setting)?.value;

	/** @param {State} entity */
	options = (entity) =>
		(entity.attributes.options ?? []).map((each) => {
			const shown = this.hass.formatEntityState(entity, each);
			// An option that the projector itself has told of comes back as its key.
			return [each, /^[a-z0-9_]+$/.test(shown) && shown === each ? this.texts.name(each) : shown];
		});

	/** @param {string} key */
	hasKey = (key) => this.ids.has("remote") && !!this.table?.keys.includes(key);

	/** @param {string} command */
	press = (command) => this.act("send_command", { command }, this.ids.get("remote"));

	/** @type {Call<unknown>} */
	call = (action, data = {}, id = this.id, notify = false) =>
		this.hass.callService(id.replace(/\..*/, ""), action, data, { entity_id: id }, notify);

	/** @type {Call<boolean>} Says whether it worked. Home Assistant shows the error. */
	act = (action, data, id) => this.call(action, data, id, true).then(Boolean, () => false);

	/** @type {Ask} Runs one of the integration's own actions. */
	ask = async (action, data = {}) => {
		const { hass, id } = this;
		const answers = !!hass.services[DOMAIN]?.[action]?.response;
		return (await hass.callService(DOMAIN, action, data, { entity_id: id }, false, answers)).response?.[id];
	};
}
