// Which rows of the table a user gets, in which section, and which words find them.

import { isAdmin } from "../dialog/parts.js";

export const SECTIONS = [
	"picture",
	"color",
	"screen",
	"sound",
	"input",
	"power",
	"installation",
	"service",
	"information",
];

const ON_THE_FACE = ["power", "power_state", "input"];

/** The rows that people know by other words. The text `card_also_<name>` lists those words. */
const OTHER_WORDS = {
	white_balance: /^(gain|bias)(_|$)|color_temperature|color_balance|white_balance/,
	convergence: /panel_(alignment|shift)|^(centering|size|linearity|skew|bow|pincushion|zone)(_|$)|keystone_green/,
	light: /lamp|light|dimming|eco|constant_brightness|dynamic_control/,
	flip: /image_flip|mounting/,
	hue: /^hue$/,
	color: /^color$/,
	geometry: /keystone|corner|linearity|pincushion|skew|^bow/,
	motion: /motionflow|film_mode|film_projection/,
	blank: /picture_mute|av_mute|shutter/,
	mode: /picture_mode|^video_memory$|my_memory/,
};

/** @type {(rows: Record<string, Row>) => [string, Row][]} Leave out what another row reaches too. */
export const withoutDoubles = (rows) => Object.entries(rows).filter(([, row]) => !row.same_as);

/** @param {Projector} projector @returns Each row that its user may see, with its key. */
export function shownRows(projector) {
	const { settings = {}, locked } = projector.table ?? {};
	return withoutDoubles(settings).filter(([key, row]) => {
		const isForbidden = locked?.settings.includes(key) || (row.guarded && !isAdmin(projector));
		const isEmpty = row.fields && withoutDoubles(row.fields).length === 0;
		return !(ON_THE_FACE.includes(key) || isForbidden || isEmpty);
	});
}

/** @type {(texts: Texts, key: string, row: Row) => string[]} The keys are English, so English words always work. */
export function wordsFor(texts, key, row) {
	const fields = withoutDoubles(row.fields ?? {}).flatMap(([field]) => [field, texts.name(field)]);
	const others = Object.entries(OTHER_WORDS)
		.filter(([, keys]) => keys.test(key))
		.flatMap(([name]) => [name, texts.own(`also_${name}`)]);
	return [key, texts.name(key), row.section ?? "", texts.own(`section_${row.section}`), ...fields, ...others];
}
