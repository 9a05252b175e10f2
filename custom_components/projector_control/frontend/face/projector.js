// One projector as the card sees it: its entities, its table, its status and its actions.

import { DOMAIN, isProjector, knownState } from "../shared/domain.js";
import { Texts } from "../shared/texts.js";

export class Projector {
	/** @type {Map<string, string>} The id of each enabled entity, by its key. */
	ids = new Map();
	/** @type {Table | undefined} Someone who may only look gets none. */
	table;
	/** @type {Status} */
	status = {};
	texts = new Texts(this);

	/** @param {Hass} hass @param {string} id @param {() => void} redraw @param {(error: Failure) => void} onError */
	constructor(hass, id, redraw, onError) {
		this.hass = hass;
		this.id = id;
		this.redraw = redraw;
		this.onError = onError;
	}

	/** @param {Hass} hass @returns Whether anything changed that the card shows. */
	update(hass) {
		const old = this.hass;
		this.hass = hass;
		const hasNewEntities = hass.entities !== old.entities || !this.ids.size;
		if (hasNewEntities) {
			const device = hass.entities[this.id]?.device_id;
			const own = Object.values(hass.entities).filter((each) => each.platform === DOMAIN && each.device_id === device);
			this.ids = new Map(own.map((each) => [each.translation_key ?? "", each.entity_id]));
		}
		const hasNewWords = hass.localize !== old.localize || hass.formatEntityState !== old.formatEntityState;
		const hasNewState = [this.id, ...this.ids.values()].some((id) => hass.states[id] !== old.states[id]);
		return hasNewEntities || hasNewWords || hasNewState || hass.config !== old.config;
	}

	get player() {
		return isProjector(this.hass, this.id) ? this.hass.states[this.id] : undefined;
	}

	get attributes() {
		return this.player?.attributes ?? {};
	}

	/** The power state, or else `unknown` or `unavailable`. */
	get phase() {
		return knownState(this.entity("power_state")) ?? this.player?.state.replace("off", "standby");
	}

	get isChanging() {
		return this.phase === "warming_up" || this.phase === "cooling";
	}

	/** Whether it is on, or will be when all that waits is done. */
	get wantedOn() {
		return (this.awaited("power") ?? this.player?.state) === "on";
	}

	/** `saving`, `restoring` or `comparing`, while it does that. */
	get backupJob() {
		return knownState(this.entity("backup_status"))?.replace("idle", "");
	}

	/** @param {string} key */
	entity = (key) => this.hass.states[this.ids.get(key) ?? ""];

	/** @param {string} setting */
	awaited = (setting) => this.attributes.pending?.find((each) => each.setting === setting)?.value;

	/** @param {State} entity @returns Each option with its name. */
	options = (entity) =>
		(entity.attributes.options ?? []).map((option) => {
			const name = this.hass.formatEntityState(entity, option);
			const isRawKey = name === option && /^[a-z0-9_]+$/.test(name);
			return [option, isRawKey ? this.texts.name(option) : name];
		});

	/** @param {string} key @returns Whether the remote has it, and this user may press it. */
	hasKey = (key) => this.ids.has("remote") && !!this.table?.keys.includes(key) && !this.table.locked.keys.includes(key);

	/** @type {Call<unknown>} Runs an action of one of its entities. */
	call = (action, data = {}, id = this.id) =>
		this.hass.callService(id.replace(/\..*/, ""), action, data, { entity_id: id }, false);

	/** @type {Call<boolean>} Does the same, shows any error, and says whether it worked. */
	act = (action, data, id) =>
		this.call(action, data, id).then(Boolean, (error) => {
			this.onError(error);
			return false;
		});

	/** @param {string} command */
	press = (command) => this.act("send_command", { command }, this.ids.get("remote"));
}
