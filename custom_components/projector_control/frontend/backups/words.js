// How backups and their values are named.

import { describeValue, line } from "../dialog/parts.js";
import { h } from "../shared/dom.js";
import { formatDate } from "../shared/formats.js";

export const UNDO = "undo";
const AUTOMATIC = "Automatic: ";

/** @type {(texts: Texts, name: string) => string} The integration gives two kinds of backup an English name. */
export function titleOf(texts, name) {
	if (name === UNDO) return texts.own("before_restore");
	return name.startsWith(AUTOMATIC) ? texts.own("automatic_name", { picture: name.slice(AUTOMATIC.length) }) : name;
}

/** @type {(projector: Projector, backup: Summary) => string} */
export function factsOf({ hass, texts }, { context, created, damaged, inputs, unfinished }) {
	const held = (inputs ?? [context]).flatMap(({ input }) => (input ? texts.value("input", input) : []));
	const facts = [
		created && formatDate(hass, created),
		held.length > 4 ? texts.own("many_inputs", { count: held.length }) : held.join(", "),
		damaged && texts.own("damaged"),
		unfinished && texts.own("unfinished"),
	];
	return facts.filter(Boolean).join(" · ");
}

/** @param {string} text The heading of a page, which takes the focus from the button that led there. */
export const heading = (text) =>
	h("h3", { class: "title", key: text, tabindex: -1, created: (own) => own.focus() }, text);

/** @type {(texts: Texts, setting: string, before: any, after: any) => string} Of a record, the fields that differ. */
function fromTo(texts, setting, before, after) {
	if (!after || typeof after !== "object") return `${texts.value(setting, before)} → ${texts.value(setting, after)}`;
	return Object.keys(after)
		.filter((field) => before?.[field] !== after[field])
		.map((field) => `${texts.name(field)}: ${fromTo(texts, field, before?.[field], after[field])}`)
		.join(", ");
}

/** @type {(texts: Texts, difference: Difference) => View} One changed value, or one that could not be restored. */
export function differenceLine(texts, { setting, field, input, mode, arguments: given, under, before, after, reason }) {
	const { input: _, video_memory: memory, ...others } = { ...given, ...under };
	const place = [
		input && texts.value("input", input),
		(mode ?? memory) && texts.value("picture_mode", mode ?? memory),
		describeValue(texts, "", others),
	];
	const name = field ? `${texts.name(setting)}, ${texts.name(field)}` : texts.name(setting);
	const failure = reason && texts.own(reason === "no_signal" ? "no_signal" : "not_restored");
	return line(
		name,
		place.filter(Boolean).join(" · "),
		h("p", {}, failure || fromTo(texts, field ?? setting, before, after)),
	);
}
