// The projectors that an overview covers, and what Home Assistant knows of each.

import { DOMAIN, isProjector, knownState } from "../shared/domain.js";
import { describeFaults, FAULT_SENSORS } from "../shared/faults.js";

const KEYS = [
	...FAULT_SENSORS,
	"power_state",
	"problem",
	"password_required",
	"lamp_hours",
	"light_hours",
	"filter_hours",
];

/** @param {string} name An area or a label may be given by its name or by its id. */
const fold = (name) => name.toLowerCase().replace(/[\s_-]+/g, "_");

/** @param {unknown} option */
const asList = (option) => [option ?? []].flat().map((each) => fold(String(each)));

/** @type {(hass: Hass, config: Config) => Member[]} */
export function findMembers(hass, config) {
	const [areas, labels] = [asList(config.area), asList(config.label)];
	/** @type {Map<string | undefined, Record<string, string>>} */
	const idsByDevice = new Map();
	const entities = Object.values(hass.entities).filter((each) => each.platform === DOMAIN);
	for (const { device_id: device, entity_id: id, translation_key: key = "" } of entities) {
		if (KEYS.includes(key)) idsByDevice.set(device, { ...idsByDevice.get(device), [key]: id });
	}
	return entities.flatMap((player) => {
		const device = hass.devices[player.device_id ?? ""];
		if (!device || !isProjector(hass, player.entity_id)) return [];
		const area = hass.areas[player.area_id ?? device.area_id ?? ""];
		const isInArea = area && [area.area_id, area.name].some((name) => areas.includes(fold(name)));
		const hasLabel = [player, device, area].some((each) => each?.labels?.some((label) => labels.includes(fold(label))));
		if (areas.length + labels.length > 0 && !isInArea && !hasLabel) return [];
		return { id: player.entity_id, device, room: area?.name ?? "", ids: idsByDevice.get(player.device_id) ?? {} };
	});
}

/** @type {(hass: Hass, member: Member) => (State | undefined)[]} Its row changes only when one of these does. */
export const statesOf = (hass, { id, ids }) => [id, ...Object.values(ids)].map((each) => hass.states[each]);

/** @type {(texts: Texts, member: Member) => Facts} */
export function factsOf(texts, { id, ids, device, room }) {
	const { hass } = texts.source;
	const entity = (/** @type {string} */ key) => hass.states[ids[key] ?? ""];
	const player = hass.states[id];
	const power = knownState(entity("power_state")) ? entity("power_state") : player;
	const phase = power?.state.replace("off", "standby") ?? "unavailable";
	const hours = (/** @type {State | undefined} */ counter) =>
		knownState(counter) ? Number(counter?.state) : undefined;
	return {
		id,
		device,
		phase,
		name: player?.attributes.friendly_name ?? id,
		room,
		power: power ? hass.formatEntityState(power) : "",
		input: (phase === "on" && player?.attributes.source) || "",
		faults: describeFaults(texts, entity),
		lamp: hours(entity("lamp_hours") ?? entity("light_hours")),
		filter: hours(entity("filter_hours")),
	};
}
