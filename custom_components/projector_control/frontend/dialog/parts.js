// What the dialog's pages share.

import { outage } from "../face/alerts.js";
import { h } from "../shared/dom.js";
import { DOMAIN } from "../shared/domain.js";
import { notice } from "../shared/notice.js";
import { edits } from "../shared/widgets.js";

// The frontend's list of actions could tell, but it is out of date during a restart.
const WITHOUT_RESPONSE = ["set_setting", "delete_backup"];

/** @type {Ask} Run one of the integration's own actions, and return its response. */
export async function ask({ hass, id }, action, data = {}) {
	const hasResponse = !WITHOUT_RESPONSE.includes(action);
	const { response } = await hass.callService(DOMAIN, action, data, { entity_id: id }, false, hasResponse);
	return response?.[id];
}

/** @param {Projector} projector */
export const isAdmin = ({ hass }) => !!hass.user?.is_admin;

/** @type {(projector: Projector, text: string) => Child} Say why a page can do little just now, if that is so. */
export const unlessOn = (projector, text) =>
	projector.phase !== "on" && (outage(projector) ?? notice("status", projector.texts.own(text)));

/** @type {Line} A name with a note beneath it, and what belongs to it. */
export const line = (name, note, ...rest) =>
	h(
		"div",
		{ class: "row line", role: "group", "aria-label": name },
		h("span", {}, name, h("small", {}, note)),
		...rest,
	);

/** @param {Field} field */
export const switchControl = (field) =>
	h("input", { ...edits(field, (box) => box.checked), type: "checkbox", role: "switch", checked: !!field.value });

/** @type {(texts: Texts, setting: string, value: Value, row?: Row) => string} Any value, a list or a record too. */
export function describeValue(texts, setting, value, row) {
	if (!value || typeof value !== "object") return texts.value(setting, value, row);
	if (Array.isArray(value)) return value.map((each) => texts.value(setting, each)).join(", ") || texts.own("none");
	return Object.entries(value)
		.map(([field, part]) => `${texts.name(field)}: ${texts.value(field, part, row?.fields?.[field])}`)
		.join(", ");
}
