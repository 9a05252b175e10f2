// The forms in which the cards' options are edited.

import { cardText, DOMAIN } from "./shared/domain.js";

const PARTS = [
	"power",
	"inputs",
	"remote",
	"volume",
	"picture_mode",
	"lens_memory",
	"picture_mute",
	"freeze",
	"faults",
	"hours",
	"settings",
	"backups",
	"keys",
];

export const cardForm = {
	schema: [
		{
			name: "entity",
			required: true,
			selector: { entity: { filter: { integration: DOMAIN, domain: "media_player" } } },
		},
		{
			name: "parts",
			type: "expandable",
			flatten: true,
			schema: PARTS.map((part) => ({ name: `show_${part}`, default: true, selector: { boolean: {} } })),
		},
	],
	/** @type {FieldLabel} */
	computeLabel: ({ name }, localize) => cardText(localize, name === "entity" ? "name" : name),
};

export const overviewForm = {
	schema: [
		{ name: "title", selector: { text: {} } },
		{ name: "area", selector: { area: { multiple: true } } },
		{ name: "label", selector: { label: { multiple: true } } },
	],
	/** @type {FieldLabel} */
	computeLabel: ({ name }, localize) => cardText(localize, `option_${name}`),
};
