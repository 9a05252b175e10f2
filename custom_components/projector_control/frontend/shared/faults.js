// What a projector reports to be wrong with it.

import { DOMAIN } from "./domain.js";

/** The sensors whose faults the Problem sensor gathers. One code can mean something else in each. */
export const FAULT_SENSORS = ["error", "warning", "filter_warning"];

/** @type {(texts: Texts, entity: (key: string) => State | undefined) => string} Empty if all is well. */
export function describeFaults(texts, entity) {
	const names = (entity("problem")?.attributes.faults ?? []).map((fault) => {
		// A sensor that is disabled does not say whether it has the fault.
		const sensors = FAULT_SENSORS.filter((key) => entity(key)?.attributes.faults?.includes(fault) !== false);
		const paths = sensors.map((key) => `component.${DOMAIN}.entity.sensor.${key}.state.${fault}`);
		return paths.map((path) => texts.source.hass.localize(path)).find(Boolean) || texts.name(fault);
	});
	if (entity("password_required")?.state === "on") names.push(texts.name("password_required"));
	return names.join(", ");
}
